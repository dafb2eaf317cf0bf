import type { Term } from '../trees/term.js';

export type Goal = 'adequate' | 'generalizing' | 'strict';
export type Order = 'depth' | 'size';
export type Status = 'generalizes' | 'tied' | 'overfits' | 'unsolved' | 'unknown';

/** A base-language expression, with the indexes of the DSL's rules in one of its parses at the instance's cost. */
export interface Witness {
  readonly expression: Term;
  readonly rules: readonly number[];
}

/** How one DSL fares on one instance. */
export interface Outcome {
  readonly status: Status;
  /** The lowest cost at which anything fits, if that is known. */
  readonly cost: number | null;
  /** Nothing fits below this cost, even if the status is `unknown`. */
  readonly costAtLeast: number;
  readonly solution: Witness | null;
  readonly overfit: Witness | null;
  /** How many new values the start gained at cost 1, 2, ..., for the rows that were built. */
  readonly rowSizes: readonly number[];
}

export function isSolved(status: Status, goal: Goal): boolean {
  return status === 'generalizes' || (status === 'tied' && goal === 'generalizing');
}
