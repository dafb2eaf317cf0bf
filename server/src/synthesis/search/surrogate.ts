import { typicalCost } from '../../learner/cost-model.js';
import { unfoldMacros } from '../../learner/unfold.js';
import type { Budget } from '../../support/budget.js';
import type { Dsl } from '../../trees/grammar.js';
import { termSize } from '../../trees/term.js';
import { descriptionLengthOf } from '../description-length.js';
import type { Rank } from '../ranking.js';
import type { Setting } from '../setting.js';
import { ANNEALING } from '../thresholds.js';
import type { Knowledge } from './knowledge.js';
import { ShapeParser } from './shape-parser.js';
import { NO_PARSE } from './shapes.js';

/** The surrogate objective: how a DSL would fare if the known solutions and overfits were all. It proves nothing. */
export interface SurrogateScore extends Rank {
  /** For each instance, the cost of its solution if that wins, and otherwise 0. */
  readonly costs: readonly number[];
  /** What the annealing raises, in units of solved instances. */
  readonly merit: number;
}

const FACTS_IN_A_STEP = 12;
const STEPS_TO_UNFOLD_A_RULE = 100;
const STEPS_TO_COUNT_A_RULE = 20;

export class Surrogate {
  /** For each instance, the cost in typical rules from which a check has run out of steps. */
  private readonly horizons: number[];
  private readonly parser: ShapeParser;
  private readonly hasMacros: boolean;

  constructor(
    private readonly setting: Setting,
    private readonly knowledge: Knowledge,
    private readonly budget: Budget,
  ) {
    this.hasMacros = setting.space.nonterminals.some(({ params }) => params.length > 0);
    this.parser = new ShapeParser(setting, knowledge.shapes, budget);
    this.horizons = setting.instances.map(() => NO_PARSE);
  }

  /** A solution this dear cannot be confirmed. */
  noteHorizon(instance: number, dsl: Dsl, cost: number): void {
    this.horizons[instance] = cost / typicalCost(dsl.rules);
  }

  score(dsl: Dsl): SurrogateScore | undefined {
    const plain = this.hasMacros ? this.unfold(dsl) : dsl;
    if (!plain) return undefined;
    const shapeCosts = this.parser.parse(plain).get(dsl.rules[0].lhs) as Float64Array;
    const { solutions, overfits, facts } = this.knowledge;
    this.budget.spend(
      Math.ceil(facts / FACTS_IN_A_STEP) + solutions.length + STEPS_TO_COUNT_A_RULE * plain.rules.length,
    );
    const margin = this.setting.goal === 'strict' ? 1 : 0;
    const size = dsl.rules.reduce((sum, { rhs }) => sum + termSize(rhs), 0);
    const unit = typicalCost(dsl.rules);
    let credit = 0;
    const costs = solutions.map((shapes, instance) => {
      const cost = cheapest(shapes, shapeCosts);
      if (cost >= NO_PARSE) return 0;
      const excess = Math.max(
        cost + margin - cheapest(overfits[instance], shapeCosts),
        cost + 1 - Math.round(this.horizons[instance] * unit),
      );
      if (excess > 0) credit += ANNEALING.creditForANearMiss / (1 + (excess - 1) / unit);
      return excess > 0 ? 0 : cost;
    });
    const winning = costs.filter((cost) => cost > 0);
    const bits = descriptionLengthOf(this.setting).bits(plain, size, winning);
    return {
      costs,
      solved: winning.length,
      size,
      bits,
      merit: winning.length + credit - ANNEALING.chargeForABit * bits,
    };
  }

  private unfold(dsl: Dsl): Dsl | undefined {
    const plain = unfoldMacros(dsl, { calls: ANNEALING.mostCalls, depth: Infinity });
    this.budget.spend(STEPS_TO_UNFOLD_A_RULE * (plain?.rules.length ?? 2 * ANNEALING.mostCalls));
    return plain;
  }
}

function cheapest(shapes: readonly number[], costs: Float64Array): number {
  let least = NO_PARSE;
  for (let i = 0; i < shapes.length; i++) if (costs[shapes[i]] < least) least = costs[shapes[i]];
  return least;
}
