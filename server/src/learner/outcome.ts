import type { Term } from '../trees/term.js';

export type Goal = 'adequate' | 'generalizing' | 'strict';
export type Order = 'depth' | 'size';
export type Status = 'generalizes' | 'tied' | 'overfits' | 'unsolved' | 'unknown';

/** A base-language expression, with the indexes of the DSL's rules in one of its parses at the instance's cost. */
export interface Witness {
  readonly expression: Term;
  readonly rules: readonly number[];
}

/** The values that first appear at one cost. */
export interface Row {
  readonly cost: number;
  readonly size: number;
  readonly samples: readonly Term[];
}

/** How one DSL fares on one instance. */
export interface Outcome {
  readonly status: Status;
  /** The lowest cost at which anything fits, if that is known. */
  readonly cost: number | null;
  /** Nothing fits below this cost, even if the status is `unknown`. */
  readonly costAtLeast: number;
  /** The status is `unknown` because a value is larger than the language allows, so more steps would not help. */
  readonly tooLarge?: true;
  readonly solution: Witness | null;
  readonly overfit: Witness | null;
  /** The fitting expressions that were kept, the two witnesses among them. See `CheckOptions.keep`. */
  readonly solutions: readonly Term[];
  readonly overfits: readonly Term[];
  /** The start's rows that have values, and the last that was built. Empty without `CheckOptions.samples`. */
  readonly rows: readonly Row[];
}

export function isSolved(status: Status, goal: Goal): boolean {
  return status === 'generalizes' || (status === 'tied' && goal === 'generalizing');
}
