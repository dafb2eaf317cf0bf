import type { Budget } from '../../support/budget.js';
import type { Dsl } from '../../trees/grammar.js';
import { rankOf, type Rank } from '../ranking.js';
import { improve } from '../search/improve.js';
import { Knowledge } from '../search/knowledge.js';
import type { Setting } from '../setting.js';
import { ANNEALING, GAIN } from '../thresholds.js';
import type { Corpus } from './corpus.js';

/**
 * The DSL that the anytime search finds to solve the most of the corpus. A tight meta-grammar leaves no room to
 * memorize, and no path of small steps for induction, so there this is often the best guess for new instances too.
 */
export function cover(setting: Setting, { shapes, entries }: Corpus, budget: Budget): Dsl | undefined {
  if (entries.length === 0) return undefined;
  const part: Setting = {
    ...setting,
    require: 'most',
    instances: entries.map(({ index }) => setting.instances[index]),
  };
  const knowledge = Knowledge.from({ shapes, solutions: entries.map(({ solutions }) => solutions), overfits: [] });
  const { rounds, steps, checkSteps } = GAIN.covering;
  let best: { dsl: Dsl; rank: Rank } | undefined;
  for (let seed = 1; seed <= rounds; seed++) {
    const rules = seed % ANNEALING.roundsForARestart === 0 ? undefined : best?.dsl.rules;
    const round = { seed, rules, rank: best?.rank, steps: budget.spent + steps, checkSteps };
    improve(part, knowledge, round, budget, (dsl, outcomes) => {
      best = { dsl, rank: rankOf(dsl, outcomes, part) };
    });
  }
  return best?.dsl;
}
