import type { Budget } from '../../support/budget.js';
import type { Rule } from '../../trees/grammar.js';
import { isFiniteSpace } from '../../trees/meta-analysis.js';
import { hasMacros } from '../../trees/meta-grammar.js';
import type { Setting } from '../setting.js';
import { DECIDING } from '../thresholds.js';
import { Allowance } from './allowance.js';
import { BranchSearch } from './branch-search.js';
import { smallestRules } from './branch.js';
import { whyOpen } from './decidability.js';
import { relaxationFor } from './relaxations.js';
import { withoutHelpers } from './restriction.js';
import { flatDsl, unionDsl } from './union-dsl.js';

const { shortcutShare, roundGrowth, flatGrowth } = DECIDING;

/** `none-small` says only that no listing within the limit on size will do. */
export type Finding =
  { readonly verdict: 'found'; readonly rules: readonly Rule[] } | { readonly verdict: 'none' | 'none-small' };

/** Whether one DSL solves all the instances of a setting. An attempt that runs out of steps can be taken up again. */
export class SubsetSearch {
  /** No listing up to this size solves them all. */
  searchedUpTo = 0;
  private probedUpTo = 0;
  /** Each is true only if no DSL solves them all. Those that turn out false are dropped. */
  private shortcuts: ((budget: Budget) => boolean)[] = [];
  /** Among some of the DSLs, until it is known that none of those will do. */
  private restricted?: SubsetSearch;

  constructor(
    private readonly setting: Setting,
    private readonly maxSize: number,
  ) {
    const { space, language, disabled } = setting;
    const relaxation = relaxationFor(setting);
    if (relaxation) {
      const flat = hasMacros(space) && !disabled.includes('flatUnion') ? [flatDsl(space, language.signature)] : [];
      this.shortcuts = [...flat, unionDsl(space)].map((union) => (budget) => relaxation(setting, union, budget));
    }
    const plainer = maxSize === Infinity && !isFiniteSpace(space) ? withoutHelpers(space) : undefined;
    this.restricted = plainer && new SubsetSearch({ ...setting, space: plainer }, maxSize);
    if (whyOpen(setting)) {
      const adequacy = new SubsetSearch({ ...setting, goal: 'adequate' }, Infinity);
      this.shortcuts.push((budget) => adequacy.search(budget).verdict === 'none');
    }
  }

  /** `undefined` if about `steps` of the budget were too few. */
  attempt(budget: Budget, steps: number): Finding | undefined {
    // A small DSL is often found sooner than a shortcut can fail.
    const early = budget.attempt(steps * shortcutShare ** 4, (part) => this.search(part));
    if (early) return early;
    for (const shortcut of this.shortcuts) {
      const proved = budget.attempt(steps * shortcutShare, shortcut);
      if (proved) return { verdict: 'none' };
      if (proved === false) this.shortcuts = this.shortcuts.filter((other) => other !== shortcut);
    }
    const plain = this.restricted?.attempt(budget, steps * shortcutShare * 2);
    if (plain?.verdict === 'found') return plain;
    if (plain) this.restricted = undefined;
    const probed = budget.attempt(steps * shortcutShare, (part) => this.probe(part));
    return probed ?? budget.attempt(steps, (part) => this.search(part));
  }

  /**
   * Searches greedily, under a growing limit on the size of a rule. It hardly branches, so it reaches far larger DSLs
   * than the full search does. It proves nothing.
   */
  private probe(budget: Budget): Finding | undefined {
    if (this.probedUpTo === Infinity) return undefined;
    const search = this.newSearch(budget);
    const { allowance } = search;
    allowance.maxSize = this.maxSize;
    while (this.probedUpTo < this.maxSize) {
      allowance.maxRuleSize = this.probedUpTo + 1 + (this.probedUpTo >> 3);
      allowance.cut = false;
      for (const branch of search.solvingBranches(true)) return { verdict: 'found', rules: smallestRules(branch) };
      this.probedUpTo = allowance.cut ? allowance.maxRuleSize : Infinity;
    }
    return undefined;
  }

  /** Searches under a growing limit on size, so that small DSLs come first, until the limit leaves nothing out. */
  private search(budget: Budget): Finding {
    const search = this.newSearch(budget);
    let stride = 1;
    let lastSteps = 1;
    let lastLeap = 0;
    while (this.searchedUpTo < this.maxSize) {
      const before = budget.spent;
      const size = Math.min(this.searchedUpTo + stride, this.maxSize);
      const finding = searchUpTo(size, search);
      if (finding.verdict !== 'none-small') return finding;
      this.searchedUpTo = size;
      const steps = budget.spent - before;
      const growth = Math.max(steps / lastSteps, 1.001) ** (1 / stride);
      if (growth < flatGrowth && size < this.maxSize && budget.spent > 2 * lastLeap) {
        // Few behaviours are left to turn up, so the whole search may cost little more than this round.
        const leap = budget.attempt(budget.spent, (part) => searchUpTo(this.maxSize, this.newSearch(part)));
        if (leap) return leap;
        lastLeap = budget.spent;
      }
      stride = Math.max(1, Math.floor(Math.min(Math.log(roundGrowth) / Math.log(growth), 2 * stride, size / 4)));
      lastSteps = steps;
    }
    return { verdict: 'none-small' };
  }

  private newSearch(budget: Budget): BranchSearch {
    const { setting } = this;
    const skipMirrors = !setting.disabled.includes('commutativity');
    return new BranchSearch(setting, setting.instances.length, new Allowance(budget), skipMirrors);
  }
}

function searchUpTo(size: number, search: BranchSearch): Finding {
  const { allowance } = search;
  allowance.maxSize = size;
  allowance.cut = false;
  for (const branch of search.solvingBranches()) return { verdict: 'found', rules: smallestRules(branch) };
  return { verdict: allowance.cut ? 'none-small' : 'none' };
}
