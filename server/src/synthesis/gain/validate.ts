import { baseDsl } from '../../learner/base-dsl.js';
import { Learner } from '../../learner/learner.js';
import { isSolved, type Goal, type Outcome } from '../../learner/outcome.js';
import { entryOf } from '../../support/maps.js';
import type { Dsl } from '../../trees/grammar.js';
import type { Term } from '../../trees/term.js';
import { allowance } from '../checkers.js';
import type { JobKind } from '../jobs.js';
import { GAIN } from '../thresholds.js';
import { isSmall } from './corpus.js';
import { resplit } from './splits.js';

export interface Mark {
  readonly solved: boolean;
  readonly unknown: boolean;
  /** 1 if it is solved. For a tie, roughly the chance that a cheapest expression taken at random is a solution. */
  readonly chance: number;
}

/** How some DSLs fared on an episode: an instance, with one of the splits of its examples. */
export interface Trial {
  readonly index: number;
  readonly split: number;
  /** One for each DSL. */
  readonly marks: readonly Mark[];
  readonly solutions: readonly Term[];
  readonly overfits: readonly Term[];
}

export interface ValidateInput {
  /** `null` is the base DSL. */
  readonly dsls: readonly (Dsl | null)[];
  readonly indexes: readonly number[];
  readonly split: number;
  readonly steps: number;
}

/** Runs the exact checker. An episode that needs more steps counts as not solved. */
export const VALIDATE: JobKind<ValidateInput, { trials: Trial[] }> = {
  name: 'gain-validate',
  run({ dsls, indexes, split, steps }, output, { bench, set, budget }) {
    const { language, instances, goal, order, disabled } = bench.task(set);
    const options = { verdictOnly: true, keep: GAIN.spellings.found };
    // Recipes often agree.
    const texts = dsls.map((dsl) => JSON.stringify(dsl));
    output.trials = [];
    for (const index of indexes) {
      const instance = resplit(instances[index], split);
      const learner = new Learner(language, instance, goal, order, disabled);
      const known = new Map<string, Outcome>();
      const outcomes = dsls.map((dsl, at) =>
        entryOf(known, texts[at], () =>
          learner.attempt(dsl ?? baseDsl(language, instance), budget, allowance(instance, steps), options),
        ),
      );
      output.trials.push({
        index,
        split,
        marks: outcomes.map((outcome) => markOf(outcome, goal)),
        solutions: outcomes.flatMap(({ solutions }) => solutions).filter(isSmall),
        overfits: outcomes.flatMap(({ overfits }) => overfits).filter(isSmall),
      });
    }
  },
};

function markOf({ status, solutions, overfits }: Outcome, goal: Goal): Mark {
  const solved = isSolved(status, goal);
  const isTie = !solved && status === 'tied';
  const chance = isTie ? solutions.length / (solutions.length + overfits.length) : Number(solved);
  return { solved, unknown: status === 'unknown', chance };
}
