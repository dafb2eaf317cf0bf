import { baseDsl } from '../../learner/base-dsl.js';
import { Learner } from '../../learner/learner.js';
import { isSolved } from '../../learner/outcome.js';
import type { Dsl } from '../../trees/grammar.js';
import type { Term } from '../../trees/term.js';
import type { JobKind } from '../jobs.js';
import { GAIN } from '../thresholds.js';
import { isSmall } from './corpus.js';
import { resplit } from './splits.js';

/** An instance, with one of the splits of its examples. */
export interface Episode {
  readonly index: number;
  readonly split: number;
}

/** How some DSLs fared on an episode. */
export interface Trial extends Episode {
  /** For each DSL. */
  readonly solved: readonly boolean[];
  readonly solutions: readonly Term[];
  readonly overfits: readonly Term[];
}

export interface ValidateInput {
  /** `null` is the base DSL. */
  readonly dsls: readonly (Dsl | null)[];
  readonly episodes: readonly Episode[];
  readonly steps: number;
}

/** Runs the exact checker. An episode that needs more steps counts as not solved. */
export const VALIDATE: JobKind<ValidateInput, { trials: Trial[] }> = {
  name: 'gain-validate',
  run({ dsls, episodes, steps }, output, { bench, set, budget }) {
    const checkers = bench.checkers(set);
    const { language, instances, goal, order, disabled } = checkers.task;
    const options = { verdictOnly: true, keep: GAIN.spellings.found };
    output.trials = [];
    for (const { index, split } of episodes) {
      const instance = resplit(instances[index], split);
      const learner = new Learner(language, instance, goal, order, disabled);
      const outcomes = dsls.map((dsl) =>
        learner.attempt(dsl ?? baseDsl(language, instance), budget, checkers.allowance(index, steps), options),
      );
      output.trials.push({
        index,
        split,
        solved: outcomes.map(({ status }) => isSolved(status, goal)),
        solutions: outcomes.flatMap(({ solutions }) => solutions).filter(isSmall),
        overfits: outcomes.flatMap(({ overfits }) => overfits).filter(isSmall),
      });
    }
  },
};
