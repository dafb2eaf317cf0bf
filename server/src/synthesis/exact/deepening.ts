import type { Budget } from '../../support/budget.js';
import { mostRules } from '../../trees/meta-analysis.js';
import { startsOf } from '../../trees/meta-grammar.js';
import { hasAtMostRules, type Setting } from '../setting.js';
import { EXACT, POOL } from '../thresholds.js';
import { sizeAllowed, type Bound } from './bound.js';
import { BranchAndBound } from './branch-and-bound.js';
import { passLimits } from './pass-limits.js';
import { Pool, type PoolRule } from './pool.js';

/** A DSL that had a check which did not end, with the search that can check it again. */
interface Doubt {
  readonly search: BranchAndBound;
  readonly rules: readonly PoolRule[];
}

/**
 * The complete search, in passes over ever larger DSLs. Only finitely many DSLs are below any size, so it serves
 * infinite meta-grammars too. A pass that its budget cuts off starts over at the next call.
 */
export class Deepening {
  private readonly pool: Pool;
  private searches: BranchAndBound[] = [];
  private searchedRules = -1;
  /** The size up to which the last whole pass went, and what it left. A pass that is cut off changes neither. */
  private passed = 0;
  private doubts: readonly Doubt[] = [];
  /** The steps that one check may take. One that needs more waits until all others have had their turn. */
  private checkSteps: number;

  /**
   * To find `every` DSL it goes up one size at a time, and tries rules that mean the same too.
   * `steps` is roughly how many the whole search will get.
   */
  constructor(
    private readonly setting: Setting,
    private readonly bound: Bound,
    private readonly wanted: 'best' | 'every',
    steps: number,
  ) {
    this.checkSteps = Math.ceil(Math.sqrt(Math.min(steps, EXACT.mostPlannedSteps) * EXACT.checkStepsScale));
    this.pool = new Pool(setting, wanted === 'best' && !setting.disabled.includes('mergeRules'));
  }

  /** Every DSL up to this size that clears the bound has been offered to it. */
  get cleared(): number {
    return this.doubts.reduce((size, { rules }) => Math.min(size, totalSize(rules) - 1), this.passed);
  }

  get hasDoubts(): boolean {
    return this.doubts.length > 0;
  }

  /** No DSL of any size is left. */
  get isComplete(): boolean {
    return this.cleared >= this.largestOfInterest();
  }

  /** `advance` would achieve nothing. */
  get isStuck(): boolean {
    return this.isComplete || (!this.canDeepen() && !this.hasDoubts);
  }

  advance(budget: Budget): void {
    if (this.canDeepen()) {
      this.deepen(budget);
    } else {
      const checkSteps = this.checkSteps * EXACT.retryGrowth;
      this.doubts = this.doubts.filter(({ search, rules }) => !search.retry(rules, checkSteps, budget));
      this.checkSteps = checkSteps;
    }
  }

  private canDeepen(): boolean {
    return this.passed < Math.min(this.largestOfInterest(), this.pool.overflowed ? this.pool.covers : Infinity);
  }

  private deepen(budget: Budget): void {
    const { setting, pool, bound } = this;
    pool.growTo(hasAtMostRules(setting, POOL.listable) ? Infinity : this.passed + 1, budget);
    const limit = this.nextLimit();
    if (limit > pool.covers) return;
    if (this.searchedRules !== pool.rules.length) {
      this.searchedRules = pool.rules.length;
      this.searches = startsOf(setting.space).map((start) => new BranchAndBound(setting, pool, start, bound));
    }
    this.doubts = this.searches.flatMap((search) =>
      search.run(limit, this.checkSteps, budget).map((rules) => ({ search, rules })),
    );
    this.passed = limit;
  }

  private nextLimit(): number {
    const { pool, passed } = this;
    if (this.wanted === 'every' || pool.covers < Infinity) return passed + 1;
    return passLimits(pool.rules, mostRules(this.setting.space), this.largestOfInterest()).find(
      (limit) => limit > passed,
    )!;
  }

  private largestOfInterest(): number {
    const { pool, setting, bound } = this;
    const largest = pool.covers === Infinity ? totalSize(pool.cheapest.slice(-mostRules(setting.space))) : Infinity;
    return Math.min(largest, sizeAllowed(bound, Infinity));
  }
}

function totalSize(rules: readonly { readonly size: number }[]): number {
  return rules.reduce((total, { size }) => total + size, 0);
}
