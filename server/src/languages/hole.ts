import type { Value } from './value.js';

export interface HoleOptions {
  /** From values that fail. */
  readonly learns: boolean;
  /** Holes that an algebraic law makes equal, such as those of `F(_)` and `F(F(_))`, are then one object. */
  readonly usesLaws: boolean;
}

export interface Sieve {
  /** Those of the values from index `from` to before `to` that pass, in their order. */
  select(values: ArrayLike<Value>, from: number, to: number): readonly Value[];
}

/**
 * An expression with one part left open, so that a learner can work from the top down. It selects exactly the values
 * that make the whole right in that place. It spends from the budget that the outermost hole was made with.
 */
export interface Hole extends Sieve {
  /** The argument of a unary operator that stands here. `undefined` if no argument can do. */
  under(symbol: string): Hole | undefined;
  /** The argument at `position` of a binary operator that stands here, with `sibling` as its other argument. */
  beside(symbol: string, position: number, sibling: Value): Hole;
  /**
   * Passes at least the values that make the whole right at `position` of a binary operator, with some sibling.
   * `undefined` if it would pass all.
   */
  sieve(symbol: string, position: number): Sieve | undefined;
}
