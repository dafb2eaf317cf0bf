import type { Value } from './value.js';

/** One way to reach a wanted result: take all arguments but one from the table, and search for that one. */
export interface Guess {
  /** The position that is left open. */
  readonly open: number;
  /** Whether an argument is worth trying at another position. */
  suits?(wanted: Value, position: number, arg: Value): boolean;
  /** Values at the open position that give `wanted` with these other arguments. They need not be all. */
  candidates(wanted: Value, args: readonly Value[]): readonly Value[];
  /** For a binary operator: values of the other argument that are worth a search of their own. */
  partners?(wanted: Value): readonly Value[];
  /** Roughly the size of an expression for a value at the open position. */
  difficulty(value: Value): number;
}

/** Advice on taking an algebra's `target` apart. It steers `composeFitting`, and proves nothing. */
export interface Guide {
  /** Roughly the size of an expression for the target. */
  readonly difficulty: number;
  guesses(symbol: string): readonly Guess[];
  /**
   * For an operator that gives its second or third argument as its first decides: whether a condition picks the second,
   * on each example. Conditions that pick alike give the same array, and one that is undefined somewhere gives none.
   */
  chooses(symbol: string): ((condition: Value) => readonly boolean[] | undefined) | undefined;
  /** Whether a value of the expressions' sort is right, on each example. */
  rightOn(value: Value): boolean[];
}
