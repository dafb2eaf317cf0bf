import type { Budget } from '../../support/budget.js';
import type { Dsl } from '../../trees/grammar.js';
import { termSize } from '../../trees/term.js';
import type { Setting } from '../setting.js';
import type { Knowledge } from './knowledge.js';
import { ShapeParser } from './shape-parser.js';
import { NO_PARSE } from './shapes.js';

/** How a DSL would fare if the known solutions and overfits were all there is. It guides the search and proves nothing. */
export interface Forecast {
  /** For each instance, the cost of its solution if that wins, and otherwise 0. */
  readonly costs: readonly number[];
  readonly solved: number;
  readonly size: number;
  /** What the annealing raises, in units of solved instances. */
  readonly merit: number;
}

/** A solution that loses is a step towards one that wins, and the more so the closer it comes. */
const CREDIT_FOR_A_NEAR_MISS = 0.3;
/** The dearer the solution, the more overfits may hide below it. */
const CHARGE_FOR_COST = 0.004;
const CHARGE_FOR_A_SYMBOL = 0.02;
const FACTS_IN_A_STEP = 12;

export class Forecaster {
  /** For each instance, the cost from which a check has run out of steps. A solution so dear cannot be confirmed. */
  readonly horizons: number[];
  private readonly parser: ShapeParser;

  constructor(private readonly setting: Setting, private readonly knowledge: Knowledge, private readonly budget: Budget) {
    this.parser = new ShapeParser(setting, knowledge.shapes, budget);
    this.horizons = setting.instances.map(() => NO_PARSE);
  }

  forecast(dsl: Dsl): Forecast | undefined {
    const shapeCosts = this.parser.parse(dsl)?.get(dsl.rules[0].lhs);
    if (!shapeCosts) return undefined;
    const { solutions, overfits, facts } = this.knowledge;
    this.budget.spend(Math.ceil(facts / FACTS_IN_A_STEP) + solutions.length);
    const margin = this.setting.goal === 'strict' ? 1 : 0;
    const size = dsl.rules.reduce((sum, { rhs }) => sum + termSize(rhs), 0);
    let merit = -CHARGE_FOR_A_SYMBOL * size;
    let solved = 0;
    const costs = solutions.map((shapes, instance) => {
      const cost = cheapest(shapes, shapeCosts);
      if (cost >= NO_PARSE) return 0;
      const excess = Math.max(cost + margin - cheapest(overfits[instance], shapeCosts), cost + 1 - this.horizons[instance]);
      if (excess > 0) {
        merit += CREDIT_FOR_A_NEAR_MISS / excess;
        return 0;
      }
      merit += 1 - CHARGE_FOR_COST * Math.min(cost, 100);
      solved++;
      return cost;
    });
    return { costs, solved, size, merit };
  }
}

function cheapest(shapes: readonly number[], costs: Int32Array): number {
  let least = NO_PARSE;
  for (let i = 0; i < shapes.length; i++) if (costs[shapes[i]] < least) least = costs[shapes[i]];
  return least;
}
