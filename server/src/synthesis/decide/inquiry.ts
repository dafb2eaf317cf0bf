import type { Budget } from '../../support/budget.js';
import type { Rule } from '../../trees/grammar.js';
import type { Setting } from '../setting.js';
import { Allowance } from './allowance.js';
import { BranchSearch } from './branch-search.js';
import { smallestRules } from './branch.js';
import { whyOpen } from './decidability.js';
import { lacksSolution, solutionsAllOverfit } from './relaxations.js';

/** `none-small` says only that no listing within the limit on size will do. */
export type Finding = readonly Rule[] | 'none' | 'none-small';

/** The part of an attempt's steps that each shortcut to `none` may take. */
const SHORTCUT_SHARE = 1 / 4;
/** Each round of the search by size should take about this many times the steps of the one before. */
const WANTED_GROWTH = 3;

/** Whether one DSL solves all the instances of a setting. An attempt that runs out of steps can be taken up again. */
export class Inquiry {
  /** No listing up to this size solves them all. */
  searchedUpTo = 0;
  /** Each is true only if no DSL solves them all. Those that turn out false are dropped. */
  private shortcuts: ((budget: Budget) => boolean)[] = [];

  constructor(private readonly setting: Setting, private readonly maxSize: number) {
    const { instances, goal } = setting;
    if (instances.length === 1) this.shortcuts.push((budget) => lacksSolution(setting, instances[0], budget));
    else if (goal === 'strict') this.shortcuts.push((budget) => solutionsAllOverfit(setting, budget));
    if (whyOpen(setting)) {
      const adequacy = new Inquiry({ ...setting, goal: 'adequate' }, Infinity);
      this.shortcuts.push((budget) => adequacy.search(budget) === 'none');
    }
  }

  /** `undefined` if about `steps` of the budget were too few. */
  attempt(budget: Budget, steps: number): Finding | undefined {
    // A small DSL is often found sooner than a shortcut can fail.
    const early = budget.attempt(steps * SHORTCUT_SHARE ** 4, (part) => this.search(part));
    if (early) return early;
    for (const shortcut of this.shortcuts) {
      const proved = budget.attempt(steps * SHORTCUT_SHARE, shortcut);
      if (proved) return 'none';
      if (proved === false) this.shortcuts = this.shortcuts.filter((other) => other !== shortcut);
    }
    return budget.attempt(steps, (part) => this.search(part));
  }

  /** Searches under a growing limit on size, so that small DSLs come first, until the limit leaves nothing out. */
  private search(budget: Budget): Finding {
    const { setting } = this;
    const allowance = new Allowance(budget);
    const search = new BranchSearch(setting, setting.instances.length, allowance, !setting.disabled.includes('commutativity'));
    let stride = 1;
    let lastSteps = 1;
    while (this.searchedUpTo < this.maxSize) {
      const before = budget.spent;
      allowance.maxSize = Math.min(this.searchedUpTo + stride, this.maxSize);
      allowance.cut = false;
      for (const branch of search.solvingBranches()) return smallestRules(branch);
      if (!allowance.cut) return 'none';
      this.searchedUpTo = allowance.maxSize;
      const steps = budget.spent - before;
      const paced = stride * Math.log(WANTED_GROWTH) / Math.log(Math.max(steps / lastSteps, 1.001));
      stride = Math.max(1, Math.floor(Math.min(paced, 2 * stride, this.searchedUpTo / 4)));
      lastSteps = steps;
    }
    return 'none-small';
  }
}
