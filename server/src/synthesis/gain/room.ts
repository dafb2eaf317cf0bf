import type { CostRange } from '../../trees/cost-range.js';
import type { Dsl, Nonterminal, Rule, Sort } from '../../trees/grammar.js';
import type { Fit, Model } from './model.js';
import type { Proposal } from './drafts.js';

/** The DSLs that the search may choose from. */
export interface Room {
  /** The base DSL as a member would spell it, if the room has one. */
  readonly base?: Dsl;
  /** Drafts to start from. There is one unless the room is empty. */
  readonly beginnings: readonly Dsl[];
  /** Whether any rule has a choice of costs. */
  readonly hasCosts: boolean;
  /** The draft with any further rules that a member must have, or `undefined` if no member has its rules. */
  admit(draft: Dsl): Dsl | undefined;
  /** Some member with the rules of an admitted draft. */
  member(draft: Dsl): Dsl;
  /** Nonterminals of this sort that the draft does not use yet. */
  spare(draft: Dsl, sort: Sort): Nonterminal[];
  costs(rule: Rule): readonly CostRange[];
  /** Changes that only this room needs. */
  covers(model: Model, fit: Fit): Proposal[];
  /** Whether a DSL with costs is a member. */
  contains(dsl: Dsl): boolean;
  /** A member as it is shown, with the same order of expressions. */
  present(dsl: Dsl): Dsl;
}
