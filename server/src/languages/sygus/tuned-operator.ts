import type { Kernel, Value } from '../language.js';

/** One operator on one store, with the hooks of `Algebra`. Here `wanted` is an exact value, defined everywhere. */
export interface TunedOperator {
  readonly kernel: Kernel;
  readonly reaches?: (wanted: Value, ...args: Value[]) => boolean;
  readonly yields?: (wanted: Value) => boolean;
  admits?(position: number): ((wanted: Value, arg: Value) => boolean) | undefined;
  residual?(position: number): ((wanted: Value, known: Value) => Value) | undefined;
}
