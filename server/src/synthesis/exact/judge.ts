import { Learner } from '../../learner/learner.js';
import { isSolved } from '../../learner/outcome.js';
import type { Budget } from '../../support/budget.js';
import type { Dsl } from '../../trees/grammar.js';
import type { Setting } from '../setting.js';
import type { Form } from './forms.js';
import type { Pool } from './pool.js';
import { Samples } from './samples.js';
import { MOST_COST, ValueTable, type FormColumn, type RuleLists } from './value-table.js';
import { Fit, type Values } from './values.js';

/**
 * How some rules fare on an instance: `SOLVED`, `UNDECIDED`, or else a ceiling. A ceiling says that they do not solve
 * it, and that more rules can do so only by a solution of at most this cost, as their overfit stays.
 */
export type Verdict = number;
export const SOLVED = -1;
export const UNDECIDED = -2;
/** The ceiling where nothing fits. */
export const NO_CEILING = 2 ** 29;
/** The ceiling of an instance that no more rules can solve. */
export const LOST = 0;

/** Checks rule sets of one pool from one start. An instance is bound only when it is first asked about. */
export class Judge {
  private readonly table: ValueTable;
  private readonly samples: Samples[];
  private readonly learners: Learner[] = [];
  private readonly strict: boolean;
  private readonly trainingFirst: boolean;

  constructor(
    private readonly setting: Setting,
    pool: Pool,
    private readonly start: Form,
  ) {
    this.table = new ValueTable(pool.forms, setting.order);
    this.samples = setting.instances.map((_, instance) => new Samples(setting, pool, instance));
    this.trainingFirst = !setting.disabled.includes('trainingFirst');
    this.strict = setting.goal === 'strict';
  }

  /** A quick check, given the ceiling of a subset of the rules. It is `UNDECIDED` if `work` is too little. */
  glance(rules: RuleLists, instance: number, ceiling: number, work: number, budget: Budget): Verdict {
    const samples = this.samples[instance];
    if (this.trainingFirst && samples.hasTest) {
      const fits = this.hasSolution(rules, samples.training(), ceiling, work, budget);
      if (!fits) return fits === undefined ? UNDECIDED : ceiling;
    }
    const start = this.table.begin(this.start, rules, samples.whole(), work, budget);
    this.table.decisive = this.strict ? Fit.Overfit : Fit.Solution;
    const cost = this.climb(start, ceiling, Fit.Overfit | Fit.Solution);
    const { seen, decisive } = this.table;
    if (cost === UNDECIDED) return UNDECIDED;
    if (!(seen & (Fit.Overfit | Fit.Solution))) return ceiling;
    return seen & Fit.Solution && !(seen & decisive & Fit.Overfit) ? SOLVED : this.ceilingAfterOverfit(cost);
  }

  /** Whether the rules have a solution of a cost up to `ceiling`, or `undefined` if `work` is too little to tell. */
  hasSolution(rules: RuleLists, values: Values, ceiling: number, work: number, budget: Budget): boolean | undefined {
    const start = this.table.begin(this.start, rules, values, work, budget);
    this.table.decisive = Fit.Solution;
    return this.climb(start, ceiling, Fit.Solution) === UNDECIDED ? undefined : (this.table.seen & Fit.Solution) !== 0;
  }

  /** Few of the instance's examples, on which the rules still have no solution up to `ceiling`. */
  sampleAgainst(rules: RuleLists, instance: number, ceiling: number, work: number, budget: Budget): Values {
    const samples = this.samples[instance];
    if (this.setting.disabled.includes('samples')) return samples.whole();
    return samples.smallestThat((values) => this.hasSolution(rules, values, ceiling, work, budget) === false, budget);
  }

  /** A glance by the learner, which is better at large tables and at macros that nest without end. */
  study(dsl: Dsl, instance: number, ceiling: number, steps: number, budget: Budget): Verdict {
    const { language, instances, goal, order, disabled } = this.setting;
    const learner = (this.learners[instance] ??= new Learner(language, instances[instance], goal, order, disabled));
    const maxCost = ceiling === NO_CEILING ? Infinity : ceiling;
    const { status, cost, costAtLeast } = learner.attempt(dsl, budget, steps, { maxCost, verdictOnly: true });
    if (isSolved(status, goal)) return SOLVED;
    if (status === 'unknown') return costAtLeast > maxCost ? ceiling : UNDECIDED;
    return cost === null ? ceiling : this.ceilingAfterOverfit(cost);
  }

  /** Builds rows until one has a `wanted` value, no later one can, or the ceiling is reached. Returns the last cost. */
  private climb(start: FormColumn, ceiling: number, wanted: number): number {
    const { table } = this;
    let cost = 0;
    for (let size = -1; cost < ceiling && !(table.seen & wanted) && !table.stopped && cost <= MOST_COST;) {
      if (start.size === size && table.isComplete()) break;
      size = start.size;
      if (++cost <= MOST_COST) table.fill(start, cost);
    }
    table.end();
    return cost > MOST_COST || (table.stopped && !(table.seen & table.decisive)) ? UNDECIDED : cost;
  }

  private ceilingAfterOverfit(cost: number): number {
    return this.strict ? cost - 1 : cost;
  }
}
