import type { Instance, LanguageDefinition } from '../languages/language.js';
import type { Goal, Order } from '../learner/outcome.js';
import type { Disabled } from '../support/optimizations.js';
import type { Dsl } from '../trees/grammar.js';
import type { MetaGrammar } from '../trees/meta-grammar.js';

/** In seconds, for a task that names none. */
export const DEFAULT_TIMEOUT = 60;

interface TaskData {
  readonly task: string;
  readonly language: LanguageDefinition;
  readonly instances: readonly Instance[];
  readonly holdout?: readonly Instance[];
  readonly goal: Goal;
  readonly order: Order;
  /** In seconds. Only the host reads it: the engine has no clock. */
  readonly timeout: number;
  readonly disabled?: Disabled;
  /** Also score the holdout on other numbers of training examples. */
  readonly plot?: boolean;
}

export interface CheckProblem extends TaskData {
  readonly kind: 'check';
  readonly dsl: Dsl;
  readonly meta?: MetaGrammar;
  /** How many instances the DSL must solve. The default is all. */
  readonly require?: number;
}

export interface SynthesisProblem extends TaskData {
  readonly kind: 'synthesize';
  readonly meta: MetaGrammar;
  readonly require: 'all' | 'most' | 'gain';
  /** A `gain` task that names no meta-grammar, so the search chooses nonterminals and costs. `meta` does not bind it. */
  readonly freeForm?: true;
  /** List this many smallest DSLs. */
  readonly solutions?: number;
  /** Build a meta-grammar of all solutions. */
  readonly solutionSet?: boolean;
  /** Cross-validate over this many folds of the instances. */
  readonly folds?: number;
  /** Deals the folds another way. The usual deal is 0. */
  readonly shuffle?: number;
}

/** One task of a spec as plain data. It holds no source positions, so equal JSON means equal meaning. */
export type Problem = CheckProblem | SynthesisProblem;
