import type { Outcome } from '../../learner/outcome.js';
import type { Budget } from '../../support/budget.js';
import { Random } from '../../support/random.js';
import { printRuleWithCost, type Dsl, type Rule } from '../../trees/grammar.js';
import type { JobKind } from '../jobs.js';
import { confirmed, isPreferred, rankOf, type Confirmed, type Rank } from '../ranking.js';
import type { Setting } from '../setting.js';
import { ANNEALING } from '../thresholds.js';
import { Annealer, type Rated } from './anneal.js';
import { WitnessFinder } from './witness-finder.js';
import { Surrogate } from './surrogate.js';
import { Knowledge, type KnowledgeData } from './knowledge.js';
import { Moves } from './moves.js';

export interface Round {
  readonly seed: number;
  /** Where the annealing begins. Without them it begins afresh. */
  readonly rules?: readonly Rule[];
  /** The rank to beat. */
  readonly rank?: Rank;
  readonly steps: number;
  /** What one check of one instance may take. */
  readonly checkSteps: number;
}

export const IMPROVE: JobKind<Round & { knowledge: KnowledgeData }, { knowledge: KnowledgeData; best: Confirmed }> = {
  name: 'improve',
  run(round, output, { bench, set, budget }) {
    const setting = bench.setting(set);
    const knowledge = Knowledge.from(round.knowledge);
    let best: { dsl: Dsl; outcomes: readonly Outcome[] } | undefined;
    try {
      improve(setting, knowledge, round, budget, (dsl, outcomes) => (best = { dsl, outcomes }));
      output.knowledge = knowledge.toData();
    } finally {
      output.best = best && confirmed(best.dsl, best.outcomes, setting);
    }
  },
};

/**
 * One round of the anytime search: anneal on what is known, check the outcome exactly, learn from the check, and again.
 * It reports each DSL that the checker ranks above all before it.
 */
export function improve(
  setting: Setting,
  knowledge: Knowledge,
  round: Round,
  budget: Budget,
  report: (dsl: Dsl, outcomes: readonly Outcome[]) => void,
): void {
  const random = new Random(round.seed);
  const moves = new Moves(setting, knowledge, random, budget);
  const surrogate = new Surrogate(setting, knowledge, budget);
  const annealer = new Annealer(moves, surrogate, random);
  const finder = new WitnessFinder(setting, knowledge, budget);
  const examined = new Set<string>();
  let { rank } = round;

  /** Gives whether the check bore the score out. */
  const examine = ({ design: { dsl }, score }: Rated): boolean => {
    const key = dsl.rules.map(printRuleWithCost).sort().join('\n');
    if (examined.has(key)) return true;
    examined.add(key);
    const outcomes = finder.examine(dsl, score, round.checkSteps);
    outcomes.forEach(({ status, costAtLeast }, instance) => {
      const cost = score.costs[instance];
      if (status === 'unknown' && cost > 0) surrogate.noteHorizon(instance, dsl, Math.max(cost, costAtLeast));
    });
    const found = rankOf(dsl, outcomes, setting);
    if (isPreferred(found, rank)) {
      rank = found;
      report(dsl, outcomes);
    }
    return found.solved >= score.solved;
  };

  let current: Rated | undefined;
  let length: number = ANNEALING.leastMoves;
  for (let rules = round.rules; budget.spent < round.steps; rules = undefined) {
    current = annealer.rate(current?.design ?? moves.begin(rules));
    if (!current) continue;
    const previous = current;
    current = annealer.anneal(current, random.pick(ANNEALING.temperatures), length);
    // With nothing to climb, checks of fresh DSLs are the only source of solutions.
    if (current === previous && current.score.solved === 0) current = annealer.rate(moves.begin(undefined)) ?? current;
    // While checks keep refuting the scores, it is knowledge that is lacking and not annealing.
    const borneOut = examine(current.score.solved > 0 ? annealer.trim(current) : current);
    length = borneOut
      ? Math.min(ANNEALING.mostMoves, length * 2)
      : Math.max(ANNEALING.leastMoves, Math.ceil(length * 0.8));
  }
}
