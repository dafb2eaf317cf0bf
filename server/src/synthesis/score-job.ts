import type { Instance } from '../languages/language.js';
import { withLeavesOf } from '../learner/apply.js';
import { baseDsl } from '../learner/base-dsl.js';
import { canCompose } from '../learner/compose.js';
import { evaluate } from '../learner/kernels.js';
import { learn } from '../learner/learn.js';
import type { Outcome } from '../learner/outcome.js';
import { Budget, LimitReached } from '../support/budget.js';
import type { Dsl } from '../trees/grammar.js';
import { allowance, learnerFor, type CheckedTask } from './checkers.js';
import { describeOutcome } from './describe.js';
import type { JobKind } from './jobs.js';
import type { InstanceResult } from './result.js';
import { withTraining } from './training-size.js';

export interface Scoring {
  /** Without a DSL, the base DSL is scored. */
  readonly dsl?: Dsl;
  readonly indexes: readonly number[];
  readonly steps: number;
  /** Also find out whether the answer of `learn` passes the test. */
  readonly answers?: boolean;
  /** Train on this many examples instead of the instance's own number. */
  readonly train?: number;
}

const SAMPLES_IN_A_ROW = 4;
/** `learn` may build the table again to break a tie, and first tries other ways. */
const STEPS_TO_ANSWER = 4;

export const SCORE: JobKind<Scoring, { results: InstanceResult[] }> = {
  name: 'score',
  run: (scoring, output, { bench, set, budget }) =>
    scoreInstances(scoring, bench.task(set), budget, (output.results = [])),
};

/** Adds a result for each instance, so that those before an interruption are kept. */
function scoreInstances(scoring: Scoring, task: CheckedTask, budget: Budget, results: InstanceResult[]): void {
  const { indexes, steps, answers, train } = scoring;
  const { language, instances } = task;
  for (const index of indexes) {
    const instance = train === undefined ? instances[index] : withTraining(instances[index], train);
    const dsl = scoring.dsl ?? baseDsl(language, instance);
    const before = budget.spent;
    const outcome = learnerFor(task, instance).attempt(dsl, budget, allowance(instance, steps), {
      samples: train === undefined ? SAMPLES_IN_A_ROW : 0,
    });
    const result = { ...describeOutcome(language, instance, outcome), steps: budget.spent - before };
    results.push(answers ? { ...result, right: answersRight(task, instance, dsl, outcome, steps, budget) } : result);
  }
}

/** Most statuses say what `learn` would do with the training examples. For the others it is run. */
function answersRight(
  { language, goal, order }: CheckedTask,
  instance: Instance,
  dsl: Dsl,
  { status, cost }: Outcome,
  steps: number,
  budget: Budget,
): boolean {
  if (status === 'unknown') {
    if (cost === null && !canCompose(language, instance)) return false;
  } else if (goal === 'adequate' ? status !== 'generalizes' : status !== 'tied') {
    return status === 'generalizes';
  }
  const part = new Budget(allowance(instance, steps) * (cost === null ? 1 : STEPS_TO_ANSWER), budget.interrupt);
  const { expression, stopped } = learn(withLeavesOf(language, instance), { ...instance, test: [] }, dsl, order, part);
  if (stopped) throw new LimitReached(stopped);
  budget.spend(part.spent);
  if (!expression) return false;
  const test = language.bind(instance, instance.test);
  return test.right(evaluate(test, expression));
}
