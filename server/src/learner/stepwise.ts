import type { Instance, Language } from '../languages/language.js';
import type { Budget } from '../support/budget.js';
import type { Dsl } from '../trees/grammar.js';
import { evaluate } from './kernels.js';
import { Learner } from './learner.js';
import type { Outcome } from './outcome.js';

const STEPS_TO_BIND_AN_EXAMPLE = 16;

/**
 * Counterexample-guided synthesis: test examples join the training only as overfits fail them, as there may be thousands.
 * It yields each check, of which only the last can have solutions, and adds to `counterexamples`, which index the test.
 */
export function* checkStepwise(
  language: Language,
  instance: Instance,
  dsl: Dsl,
  keep: number,
  counterexamples: number[],
  budget: Budget,
): Generator<Outcome> {
  for (;;) {
    const train = [...instance.train, ...counterexamples.map((index) => instance.test[index])];
    const learner = new Learner(language, { ...instance, train }, 'generalizing', 'size');
    const outcome = learner.check(dsl, budget, { keep, verdictOnly: true });
    yield outcome;
    const { solutions, overfits } = outcome;
    if (solutions.length > 0 || overfits.length === 0) return;
    const test = language.bind(instance, instance.test);
    budget.spend((instance.test.length + test.weight) * STEPS_TO_BIND_AN_EXAMPLE);
    const failed = [overfits[0], overfits.at(-1)!].map((overfit) => test.firstWrong(evaluate(test, overfit)));
    counterexamples.push(...new Set(failed));
  }
}
