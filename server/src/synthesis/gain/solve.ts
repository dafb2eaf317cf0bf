import type { Instance, Language } from '../../languages/language.js';
import { baseDsl } from '../../learner/base-dsl.js';
import { canCompose, composeFitting } from '../../learner/compose.js';
import { evaluate } from '../../learner/kernels.js';
import { Learner } from '../../learner/learner.js';
import { Budget } from '../../support/budget.js';
import type { Dsl } from '../../trees/grammar.js';
import type { Term } from '../../trees/term.js';
import type { JobKind } from '../jobs.js';
import { GAIN } from '../thresholds.js';
import { isSmall } from './corpus.js';

/** How far the search for an instance's solutions has come. */
export interface Solving {
  readonly index: number;
  /** The indexes of the test examples that candidates have failed. A later search starts with them. */
  readonly counterexamples: readonly number[];
  /** Expressions that are right on every example. */
  readonly solutions: readonly Term[];
}

export interface SolveInput {
  /** The DSL to search in. The default is the base DSL. */
  readonly guide?: Dsl;
  readonly steps: number;
  readonly instances: readonly Solving[];
}

/** Looks for solutions on all of each instance's examples. It gives only those that it found itself. */
export const SOLVE: JobKind<SolveInput, { solvings: Solving[] }> = {
  name: 'gain-solve',
  run({ guide, steps, instances }, output, { bench, set, budget }) {
    const checkers = bench.checkers(set);
    const { language } = bench;
    output.solvings = [];
    for (const { index, counterexamples: known, solutions: earlier } of instances) {
      const instance = checkers.task.instances[index];
      const dsl = guide ?? baseDsl(language, instance);
      const counterexamples = [...known];
      const allowed = checkers.allowance(index, steps);
      const solutions =
        budget.attempt(allowed, (part) => cheapestSolutions(language, instance, dsl, counterexamples, part)) ??
        (earlier.length > 0 ? [] : composedSolutions(language, instance, dsl, allowed, budget));
      output.solvings.push({ index, counterexamples, solutions: solutions.filter(isSmall) });
    }
  },
};

/** Counterexample-guided synthesis: test examples join the training only as overfits fail them, as there may be many. */
function cheapestSolutions(
  language: Language,
  instance: Instance,
  dsl: Dsl,
  counterexamples: number[],
  budget: Budget,
): readonly Term[] {
  for (;;) {
    const train = [...instance.train, ...counterexamples.map((index) => instance.test[index])];
    const learner = new Learner(language, { ...instance, train }, 'generalizing', 'size');
    const { solutions, overfits } = learner.check(dsl, budget, { keep: GAIN.spellings.found, verdictOnly: true });
    if (solutions.length > 0 || overfits.length === 0) return solutions;
    const test = language.bind(instance, instance.test);
    budget.spend((instance.test.length + test.weight) * 16);
    const failed = [overfits[0], overfits.at(-1)!].map((overfit) => test.firstWrong(evaluate(test, overfit)));
    counterexamples.push(...new Set(failed));
  }
}

/** A solution that is not proved the cheapest. */
function composedSolutions(language: Language, instance: Instance, dsl: Dsl, steps: number, budget: Budget): Term[] {
  if (!canCompose(language, instance)) return [];
  const part = new Budget(steps, budget.interrupt);
  const composed = composeFitting(language, instance, dsl, part);
  budget.spend(part.spent);
  return composed ? [composed.expression] : [];
}
