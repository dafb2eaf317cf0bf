import type { Value } from './value.js';

/**
 * An expression with one part left open. It tells which values in that place make the whole right, so that a learner
 * can work from the top down. It spends from the budget that the outermost hole was made with.
 */
export interface Hole {
  /** The argument of a unary operator that stands here. `undefined` if no argument can do. */
  under(symbol: string): Hole | undefined;
  /** The argument at `position` of a binary operator that stands here, with `sibling` as its other argument. */
  beside(symbol: string, position: number, sibling: Value): Hole;
  /** Exactly those of the values that make the whole right, in their order. */
  select(values: Int32Array): Int32Array;
  /** At least those of the values that make the whole right at `position` of a binary operator, with some sibling. */
  sieve(symbol: string, position: number, values: Int32Array): Int32Array;
}
