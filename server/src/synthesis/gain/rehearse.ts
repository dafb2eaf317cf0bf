import { Learner } from '../../learner/learner.js';
import type { Budget } from '../../support/budget.js';
import { entryOf } from '../../support/maps.js';
import type { Dsl } from '../../trees/grammar.js';
import { printTerm, type Term } from '../../trees/term.js';
import { ShapeReader } from '../search/shape-reader.js';
import type { Setting } from '../setting.js';
import { GAIN, REHEARSAL } from '../thresholds.js';
import { compact, isSmall, type Corpus } from './corpus.js';
import type { Fit } from './model.js';
import { resplit } from './splits.js';
import { tune } from './tune.js';

/** One split of an instance's examples. */
interface Episode {
  readonly learner: Learner;
  readonly read: (expression: Term) => number;
  readonly overfits: Set<number>;
}

/**
 * Hard-negative mining: checks the corpus's own instances under the costs so far, tunes against the overfits that turn
 * up, and checks again. Costs can move far, since whatever a move makes too cheap is a rival in the next round. Where
 * checks are too dear for that, it gives the bits as they were.
 */
export function rehearse(
  { language, instances, goal, order, disabled }: Setting,
  corpus: Corpus,
  fit: Fit,
  price: (bits: readonly number[]) => Dsl,
  budget: Budget,
): readonly number[] {
  const { shapes, entries } = compact(corpus.shapes, corpus.entries.slice(0, REHEARSAL.mostInstances));
  const pages = entries.map((entry) => ({ entry, solutions: new Set(entry.solutions), episodes: [] as Episode[] }));
  const episodeOf = (index: number, split: number): Episode => {
    const instance = resplit(instances[index], split);
    // Each split has leaves of its own.
    const reader = new ShapeReader(language, instance, 'size');
    const known = new Map<string, number>();
    return {
      learner: new Learner(language, instance, goal, order, disabled),
      read: (expression) => entryOf(known, printTerm(expression), () => reader.read(expression, shapes)),
      overfits: new Set(),
    };
  };

  let { bits } = fit;
  for (let round = 0; round < REHEARSAL.rounds; round++) {
    const dsl = price(bits);
    const start = budget.spent;
    let checks = 0;
    for (let split = 0; split < REHEARSAL.splits; split++) {
      for (const { entry, solutions, episodes } of pages) {
        const { learner, read, overfits } = (episodes[split] ??= episodeOf(entry.index, split));
        const outcome = learner.attempt(dsl, budget, REHEARSAL.steps.most, { keep: GAIN.spellings.found });
        for (const solution of outcome.solutions.filter(isSmall)) solutions.add(read(solution));
        for (const overfit of outcome.overfits.filter(isSmall)) overfits.add(read(overfit));
        const allowed = Math.max(++checks, REHEARSAL.fewestChecks) * REHEARSAL.steps.mean;
        if (round === 0 && budget.spent - start > allowed) return fit.bits;
      }
    }
    const rehearsed = pages.map(({ entry, solutions, episodes }) => ({
      ...entry,
      solutions: [...solutions],
      overfits: episodes.map(({ overfits }) => [...overfits]),
    }));
    bits = tune(
      language.signature,
      order,
      { ...corpus, shapes: shapes.all, entries: rehearsed },
      fit,
      budget,
      REHEARSAL,
    );
  }
  return bits;
}
