import type { Instance, Language } from '../languages/language.js';
import type { Goal, Order } from '../learner/outcome.js';
import type { Disabled } from '../support/optimizations.js';
import { countRules } from '../trees/enumerate-rules.js';
import type { Dsl } from '../trees/grammar.js';
import type { RuleSpace } from '../trees/meta-grammar.js';

/** A synthesis problem made runnable. It has no holdout, so no search can look at one. */
export interface Setting {
  readonly language: Language;
  readonly instances: readonly Instance[];
  readonly space: RuleSpace;
  readonly goal: Goal;
  readonly order: Order;
  readonly require: 'all' | 'most';
  readonly disabled: Disabled;
}

export function hasAtMostRules({ space }: Pick<Setting, 'space'>, most: number): boolean {
  const count = countRules(space);
  return (typeof count === 'bigint' ? count : Infinity) <= most;
}

/** A DSL of the meta-grammar, with the number of instances that the checker says it solves. */
export interface Candidate {
  readonly dsl: Dsl;
  readonly solved: number;
}

/** What a complete search achieved within its budget. */
export interface Proof {
  /** A DSL that meets `require`, and beats the one that the search was given. */
  readonly best?: Candidate;
  /** Proved: nothing beats `best` or the given DSL. With neither, no DSL will do. */
  readonly complete: boolean;
  /** More budget would not help. */
  readonly exhausted: boolean;
  /** What was proved on the way, in sentences. */
  readonly ruledOut: readonly string[];
}
