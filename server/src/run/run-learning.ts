import { createLanguage } from '../languages/create-language.js';
import { baseDsl } from '../learner/base-dsl.js';
import { learn } from '../learner/learn.js';
import { leastUntriedCost, provesUnsolved } from '../learner/sampling.js';
import { Budget, type Interruption } from '../support/budget.js';
import type { Gauge } from '../synthesis/host.js';
import { printTerm } from '../trees/term.js';
import type { LearningProblem } from './protocol.js';

/** The cheapest expression that is right on all examples of one instance. */
export interface LearnedResult {
  readonly name: string;
  /** `none` is a proof that no expression of the DSL fits. */
  readonly verdict: 'found' | 'none' | 'unknown';
  /** Where the DSL came from: the spec, the data file, or neither. Absent if the run was killed. */
  readonly grammar?: 'dsl' | 'data' | 'base';
  readonly expression: string | null;
  /** The expression in the field's own notation, if the language has one. */
  readonly notation?: string;
  readonly cost: number | null;
  /** Proved: nothing cheaper fits. */
  readonly cheapest: boolean;
  /** A few other expressions that fit at the same cost. */
  readonly ties: readonly string[];
  /** Proved: there are no more of them. */
  readonly allTies: boolean;
  /** Why a proof is missing, if the language offers only some of the expressions that the data file allows. */
  readonly untried?: string;
  readonly stopped?: Interruption;
}

export function runLearning(problem: LearningProblem, gauge: Gauge): LearnedResult {
  const { instance, order } = problem;
  const language = createLanguage(problem.language);
  const ownDsl = problem.dsl ? undefined : language.ownDsl?.(instance);
  const dsl = problem.dsl ?? ownDsl ?? baseDsl(language, instance);
  const budget = new Budget(Infinity, () => gauge.interruption(1));
  const { status, expression, cost, cheapest, ties, allTies, stopped } = learn(language, instance, dsl, order, budget);
  const given = problem.dsl ?? (ownDsl ? 'data' : 'base');
  const untriedFrom = leastUntriedCost(language, instance, given, order);
  const isNone = status === 'unsolved' && provesUnsolved(language, instance, given, order);
  const reach = cost ?? Infinity;
  return {
    name: instance.name,
    verdict: isNone ? 'none' : status === 'found' ? status : 'unknown',
    grammar: problem.dsl ? 'dsl' : ownDsl ? 'data' : 'base',
    expression: expression && printTerm(expression),
    notation: expression ? language.notation?.(expression, instance) : undefined,
    cost,
    cheapest: cheapest && reach <= untriedFrom,
    ties: ties.map(printTerm),
    allTies: allTies && reach < untriedFrom,
    ...(!isNone && reach > untriedFrom && { untried: `Its file ${language.vocabulary(instance).sampling!.reason}.` }),
    stopped,
  };
}
