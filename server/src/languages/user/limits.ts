import { LimitReached } from '../../support/budget.js';

/** The most elements and characters in one value, counted at every level. */
export const MAX_VALUE_SIZE = 1_000_000;
/** The most steps that one operator may take on one example. */
export const MAX_WORK = 10_000_000;
/** How deep an expression may nest, counting the helpers that it calls. Each link of a chain is a level. */
export const MAX_NESTING = 1200;
/** The levels that a call of a helper counts for, since it takes that much more of the stack. */
export const CALL_NESTING = 4;
/** The most parts in one sort, with aliases written out. */
export const MAX_SORT_SIZE = 500;
/** The most expressions that the sort checker visits in one body. */
export const MAX_BODY_SIZE = 200_000;

/** A value past our limit is still defined, so it must end the search with `unknown` rather than be passed over. */
export function requireSize(size: number): void {
  if (size > MAX_VALUE_SIZE) throw new LimitReached('value');
}
