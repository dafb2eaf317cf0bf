import type { Instance, Language } from '../../languages/language.js';
import { baseDsl } from '../../learner/base-dsl.js';
import { canCompose, composeFitting } from '../../learner/compose.js';
import { checkStepwise } from '../../learner/stepwise.js';
import type { Budget } from '../../support/budget.js';
import type { Dsl } from '../../trees/grammar.js';
import type { Term } from '../../trees/term.js';
import { allowance } from '../checkers.js';
import type { JobKind } from '../jobs.js';
import { smallCovers } from '../small-cover.js';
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
  /** Whether to cover the examples with small formulas, in place of the exact search. */
  readonly byCovering?: boolean;
  readonly instances: readonly Solving[];
}

/** Looks for solutions on all of each instance's examples. It gives only those that it found itself. */
export const SOLVE: JobKind<SolveInput, { solvings: Solving[] }> = {
  name: 'gain-solve',
  run({ guide, steps, byCovering, instances }, output, { bench, set, budget }) {
    const { language, instances: all } = bench.task(set);
    output.solvings = [];
    for (const { index, counterexamples: known, solutions: earlier } of instances) {
      const instance = all[index];
      const dsl = guide ?? baseDsl(language, instance);
      const counterexamples = [...known];
      const allowed = allowance(instance, steps);
      const exact = (part: Budget): readonly Term[] | undefined =>
        [...checkStepwise(language, instance, dsl, GAIN.spellings.found, counterexamples, part)].at(-1)?.solutions;
      const composed = (): Term[] =>
        earlier.length > 0 ? [] : composedSolutions(language, instance, dsl, allowed, budget);
      const solutions = byCovering
        ? smallCovers(language, instance, dsl, allowed, budget)
        : (budget.attempt(allowed, exact) ?? composed());
      output.solvings.push({ index, counterexamples, solutions: solutions.filter(isSmall) });
    }
  },
};

/** A solution that is not proved the cheapest. */
function composedSolutions(language: Language, instance: Instance, dsl: Dsl, steps: number, budget: Budget): Term[] {
  if (!canCompose(language, instance)) return [];
  const composed = budget.attempt(steps, (part) => composeFitting(language, instance, dsl, part));
  return composed ? [composed.expression] : [];
}
