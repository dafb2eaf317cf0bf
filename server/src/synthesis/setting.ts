import { countCostlessRules, countRules } from '../trees/enumerate-rules.js';
import type { Dsl } from '../trees/grammar.js';
import type { RuleSpace } from '../trees/meta-grammar.js';
import type { CheckedTask } from './checkers.js';

/**
 * The input of the paper's problem of DSL synthesis or, under `goal adequate`, of adequate DSL synthesis, made runnable.
 * It has no holdout, so no search can look at one.
 */
export interface Setting extends CheckedTask {
  readonly space: RuleSpace;
  readonly require: 'all' | 'most' | 'gain';
  /** Under `gain` with no meta-grammar: any DSL that keeps the base will do, whether or not `space` has it. */
  readonly freeForm?: true;
}

/** A rule counts once for each of its costs, if those matter. */
export function hasAtMostRules(setting: Setting, most: number): boolean {
  const count = (costsMatter(setting) ? countRules : countCostlessRules)(setting.space);
  return (typeof count === 'bigint' ? count : Infinity) <= most;
}

/** Costs only decide whether a solution or an overfit comes first, and there are no overfits without a test. */
export function costsMatter({ goal, instances }: CheckedTask): boolean {
  return goal !== 'adequate' && instances.some(({ test }) => test.length > 0);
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
