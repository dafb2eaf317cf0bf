import type { Value } from './value.js';

/** What the search asks of a part of an expression, such as "a prefix of the outputs". Equal demands are one object. */
export interface Demand {
  /**
   * The value if it meets the demand, and otherwise `NO_VALUE`. It may blank out what the demand does not look at, such
   * as the examples that a conditional leaves to its other branch, so that values that differ only there become one.
   */
  admit(value: Value): Value;
  /** At most this many values come out of `admit`. */
  readonly capacity: number;
}

/** The choice of one argument. */
export interface Choice {
  readonly position: number;
  /**
   * What the argument must meet if the result is to meet `demand`, or `undefined` if none will do. `args` holds the
   * earlier choices. Asking for too little only costs time, since each result is computed and tested.
   */
  needs(demand: Demand, args: readonly Value[]): Demand | undefined;
}

/**
 * An order in which to choose all arguments of an operator. A position may come twice: first with an easier demand of
 * capacity 1, whose answer only shows what the argument costs at least.
 */
export interface Route {
  readonly choices: readonly Choice[];
  /** Another route, with the first and last positions swapped. The search starts with whichever argument is cheaper. */
  readonly mirror?: readonly Choice[];
}

/** Lets the checker work from the outputs to the inputs, as FlashMeta's witness functions do. */
export interface Inverses {
  /** Admits just the right values. */
  readonly right: Demand;
  /** For an operator with parameters. Together the routes must lead to all arguments whose result meets the demand. */
  routes(symbol: string, demand: Demand): readonly Route[];
  /**
   * Whether the routes narrow the arguments at this position down to few. If a language says this, its inverses are
   * used only for grammars in which they spare the search something.
   */
  narrows?(symbol: string, position: number): boolean;
}

export const ANYTHING: Demand = { admit: (value) => value, capacity: Infinity };

export function anything(position: number): Choice {
  return { position, needs: () => ANYTHING };
}
