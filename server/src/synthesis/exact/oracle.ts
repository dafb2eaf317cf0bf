import { isSolved } from '../../learner/outcome.js';
import type { Budget } from '../../support/budget.js';
import type { Dsl } from '../../trees/grammar.js';
import { learnerFor } from '../checkers.js';
import { costsMatter, type Setting } from '../setting.js';
import type { ConsedTerm } from './consed-terms.js';
import type { Pool } from './pool.js';
import { Samples } from './samples.js';
import { MOST_COST, ValueTable, type TermColumn, type RuleLists } from './value-table.js';
import { Fit, type Values } from './values.js';

/**
 * That some rules do not solve an instance, and that more rules can do so only by a solution of at most this cost.
 * Their overfit, the paper's non-generalizing expression, stays.
 */
export type Ceiling = number;
/** Where nothing fits. */
export const NO_CEILING: Ceiling = Infinity;
/** No solution is this cheap, so no more rules can solve the instance. */
export const LOST: Ceiling = 0;

export type Verdict = 'solved' | 'undecided' | Ceiling;

/** Checks rule sets of one pool from one start. An instance is bound only when it is first asked about. */
export class Oracle {
  private readonly table: ValueTable;
  private readonly samples: Samples[];
  private readonly strict: boolean;
  private readonly trainingFirst: boolean;
  private readonly costsMatter: boolean;

  constructor(
    private readonly setting: Setting,
    pool: Pool,
    private readonly start: ConsedTerm,
  ) {
    this.table = new ValueTable(pool.terms, setting.order);
    this.samples = setting.instances.map((_, instance) => new Samples(setting, pool, instance));
    this.trainingFirst = !setting.disabled.includes('trainingFirst');
    this.costsMatter = costsMatter(setting);
    this.strict = setting.goal === 'strict';
  }

  /** A quick check, given the ceiling of a subset of the rules. It is undecided if `work` is too little. */
  boundedCheck(rules: RuleLists, instance: number, ceiling: Ceiling, work: number, budget: Budget): Verdict {
    const samples = this.samples[instance];
    if (this.trainingFirst && samples.isMostlyTest) {
      const fits = this.hasSolution(rules, samples.training(), ceiling, work, budget);
      if (!fits) return fits === undefined ? 'undecided' : ceiling;
    }
    const start = this.table.begin(this.start, rules, samples.whole(), work, budget);
    this.table.hasCosts = this.costsMatter;
    this.table.decisive = this.strict ? Fit.Overfit : Fit.Solution;
    const cost = this.climb(start, ceiling, Fit.Overfit | Fit.Solution);
    const { seen, decisive } = this.table;
    if (cost === 'undecided') return 'undecided';
    if (!(seen & (Fit.Overfit | Fit.Solution))) return ceiling;
    return seen & Fit.Solution && !(seen & decisive & Fit.Overfit) ? 'solved' : this.ceilingAfterOverfit(cost);
  }

  /** Whether the rules have a solution of a cost up to `ceiling`, or `undefined` if `work` is too little to tell. */
  hasSolution(rules: RuleLists, values: Values, ceiling: Ceiling, work: number, budget: Budget): boolean | undefined {
    const start = this.table.begin(this.start, rules, values, work, budget);
    this.table.hasCosts = ceiling !== NO_CEILING;
    this.table.decisive = Fit.Solution;
    return this.climb(start, ceiling, Fit.Solution) === 'undecided'
      ? undefined
      : (this.table.seen & Fit.Solution) !== 0;
  }

  /** Few of the instance's examples, on which the rules still have no solution up to `ceiling`. */
  sampleAgainst(rules: RuleLists, instance: number, ceiling: Ceiling, work: number, budget: Budget): Values {
    const samples = this.samples[instance];
    if (this.setting.disabled.includes('samples')) return samples.whole();
    return samples.smallestThat((values) => this.hasSolution(rules, values, ceiling, work, budget) === false, budget);
  }

  /** The same question for the checker, which is better at large tables and at macros that nest without end. */
  fullCheck(dsl: Dsl, instance: number, ceiling: Ceiling, steps: number, budget: Budget): Verdict {
    const learner = learnerFor(this.setting, this.setting.instances[instance]);
    const { status, cost, costAtLeast } = learner.attempt(dsl, budget, steps, { maxCost: ceiling, verdictOnly: true });
    if (isSolved(status, this.setting.goal)) return 'solved';
    if (status === 'unknown') return costAtLeast > ceiling ? ceiling : 'undecided';
    return cost === null ? ceiling : this.ceilingAfterOverfit(cost);
  }

  /** Builds rows until one has a `wanted` value, no later one can, or the ceiling is reached. Returns the last cost. */
  private climb(start: TermColumn, ceiling: Ceiling, wanted: number): number | 'undecided' {
    const { table } = this;
    let cost = 0;
    for (let size = -1; cost < ceiling && !(table.seen & wanted) && !table.stopped && cost <= MOST_COST;) {
      if (start.size === size && table.isComplete()) break;
      size = start.size;
      if (++cost <= MOST_COST) table.fill(start, cost);
    }
    table.end();
    return cost > MOST_COST || (table.stopped && !(table.seen & table.decisive)) ? 'undecided' : cost;
  }

  private ceilingAfterOverfit(cost: number): Ceiling {
    return this.strict ? cost - 1 : cost;
  }
}
