import type { Instance, Language } from '../languages/language.js';
import { Learner } from '../learner/learner.js';
import type { Goal, Order } from '../learner/outcome.js';
import { entryOf, memoized } from '../support/maps.js';
import type { Disabled } from '../support/optimizations.js';

export interface CheckedTask {
  readonly language: Language;
  readonly instances: readonly Instance[];
  readonly goal: Goal;
  readonly order: Order;
  readonly disabled: Disabled;
}

/** A limit on steps is meant for instances with at most about this many examples. */
const USUAL_EXAMPLES = 400;

const learnersOf = memoized<Language, WeakMap<Instance, Map<string, Learner>>>(() => new WeakMap());

/** The one cache of learners. Searches can share it, since a check's steps do not depend on earlier checks. */
export function learnerFor({ language, goal, order, disabled }: CheckedTask, instance: Instance): Learner {
  const learners = entryOf(learnersOf(language), instance, () => new Map<string, Learner>());
  const create = (): Learner => new Learner(language, instance, goal, order, disabled);
  return entryOf(learners, `${goal} ${order} ${disabled}`, create);
}

/** Scales a limit on steps, so that an instance is not left `unknown` merely for having a large test. */
export function allowance({ train, test }: Instance, steps: number): number {
  return Math.ceil(steps * Math.max(1, Math.sqrt((train.length + test.length) / USUAL_EXAMPLES)));
}
