import type { Budget } from '../../support/budget.js';
import type { Setting } from '../setting.js';
import { EXACT, NOGOODS, POOL } from '../thresholds.js';
import { Choice } from './choice.js';
import type { ConsedTerm } from './consed-terms.js';
import { NO_CEILING, type Oracle, type Verdict } from './oracle.js';
import type { Pool, PoolRule } from './pool.js';
import { has, ruleSetOf, type RuleSet } from './rule-set.js';
import { usefulRules } from './useful-rules.js';

/**
 * A rule set that includes `antecedent` solves the instance only if it has a rule of `consequent`. The rules outside
 * `consequent` have no solution before the overfit of `antecedent` or, if that is empty, no solution at all.
 */
export interface Nogood {
  readonly instance: number;
  readonly antecedent: readonly PoolRule[];
  readonly consequent: RuleSet;
}

/** What holds of an instance for every DSL of a pool with one start. It is learned when the search has a use for it. */
export class NogoodLearner {
  readonly nogoods: Nogood[] = [];
  /** Some instance has a use for few of the rules. */
  isSelective = false;
  private spent = 0;
  private readonly useful: RuleSet[] = [];
  private readonly trial: Choice;
  private readonly rules: readonly PoolRule[];

  constructor(
    private readonly setting: Setting,
    private readonly pool: Pool,
    private readonly oracle: Oracle,
    private readonly start: ConsedTerm,
  ) {
    this.rules = [...pool.rules];
    this.trial = new Choice(setting.space.nonterminals.length, this.rules.length);
  }

  /** No other rule is in a parse of a solution. */
  usefulFor(instance: number, budget: Budget): RuleSet {
    return (this.useful[instance] ??= this.findUseful(instance, budget));
  }

  /** Turns one failure into a nogood, unless nogoods have had their share of the `searched` steps. */
  learn(rules: readonly PoolRule[], failures: readonly number[], searched: number, budget: Budget): void {
    if (this.spent > searched * NOGOODS.share || this.rules.length > POOL.listable) return;
    if (this.nogoods.length >= NOGOODS.most || this.setting.disabled.includes('nogoods')) return;
    const before = budget.spent;
    const failed = failures[this.nogoods.length % failures.length];
    const { instance, ceiling } = this.plainestFailure(rules, failed, budget);
    if (typeof ceiling === 'number') {
      const antecedent = ceiling === NO_CEILING ? [] : this.antecedentOf([...rules], instance, ceiling, budget);
      this.nogoods.push({ instance, antecedent, consequent: this.consequentFor(rules, instance, ceiling, budget) });
    }
    this.spent += budget.spent - before;
  }

  private findUseful(instance: number, budget: Budget): RuleSet {
    const { setting, pool, start } = this;
    const rules = setting.disabled.includes('usefulRules') ? pool.rules : usefulRules(instance, pool, start, budget);
    this.isSelective ||= rules.length < pool.rules.length * EXACT.selectiveShare;
    return ruleSetOf(rules, pool.rules.length);
  }

  private plainestFailure(
    rules: readonly PoolRule[],
    failed: number,
    budget: Budget,
  ): { instance: number; ceiling: Verdict } {
    const total = this.setting.instances.length;
    let plainest = { instance: failed, ceiling: this.ceilingOf(rules, failed, NO_CEILING, budget) };
    // Where some instances may fail, it is this one's failure that is missing from the count.
    const others = this.setting.require === 'all' ? Math.min(total, NOGOODS.otherInstances) : 0;
    for (let step = 1; step < others; step++) {
      const instance = (failed + step) % total;
      const below =
        typeof plainest.ceiling !== 'number'
          ? NOGOODS.lowCeiling + 1
          : Math.min(plainest.ceiling, NOGOODS.lowCeiling + 1);
      const ceiling = this.ceilingOf(rules, instance, below, budget);
      if (typeof ceiling === 'number' && ceiling < below) plainest = { instance, ceiling };
    }
    return plainest;
  }

  /** Drops the rules that the overfit does not need. */
  private antecedentOf(
    rules: readonly PoolRule[],
    instance: number,
    ceiling: number,
    budget: Budget,
  ): readonly PoolRule[] {
    return rules.reduce((antecedent, rule) => {
      const fewer = antecedent.filter((other) => other !== rule);
      return this.ceilingOf(fewer, instance, ceiling + 1, budget) === ceiling ? fewer : antecedent;
    }, rules);
  }

  /** Adds each rule that still leaves no solution up to the ceiling. The consequent is the rules that could not be added. */
  private consequentFor(rules: readonly PoolRule[], instance: number, ceiling: number, budget: Budget): RuleSet {
    const { trial } = this;
    const useful = this.usefulFor(instance, budget);
    trial.reset(rules.filter(({ index }) => has(useful, index)));
    const sample = this.oracle.sampleAgainst(trial.lists, instance, ceiling, NOGOODS.work, budget);
    for (const rule of this.rules) {
      if (!has(useful, rule.index) || has(trial.implied, rule.index)) continue;
      // Whether anything fits does not depend on costs, and the cheapest implies the rest.
      if (ceiling === NO_CEILING && rule.index !== rule.first) continue;
      trial.push(rule);
      const work = NOGOODS.work + trial.rules.length * NOGOODS.workForARule;
      if (this.oracle.hasSolution(trial.lists, sample, ceiling, work, budget) !== false) trial.pop();
    }
    return useful.map((bits, word) => bits & ~trial.implied[word]);
  }

  private ceilingOf(rules: readonly PoolRule[], instance: number, atMost: number, budget: Budget): Verdict {
    this.trial.reset(rules);
    return this.oracle.boundedCheck(this.trial.lists, instance, atMost, NOGOODS.work, budget);
  }
}
