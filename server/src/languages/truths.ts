import type { Value } from './value.js';

/** Some labelled points of the examples. A value is right just if it agrees with the label at each. */
export interface Truths {
  readonly labels: readonly boolean[];
  /** Sets the bit of each point at which the value is true. Returns false if it is neither true nor false at some. */
  write(value: Value, into: Int32Array): boolean;
}
