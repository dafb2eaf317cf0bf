import type { Budget } from '../../support/budget.js';
import type { Setting } from '../setting.js';
import { Choice } from './choice.js';
import { Constraints } from './constraints.js';
import type { Form } from './forms.js';
import { NO_CEILING, type Judge } from './judge.js';
import type { Pool, PoolRule } from './pool.js';
import { has, ruleSetOf, type RuleSet } from './rule-set.js';
import { usefulRules } from './useful-rules.js';

/** Learning one constraint takes a check for each rule. */
const MOST_RULES_FOR_CONSTRAINTS = 2048;
const MOST_CONSTRAINTS = 20_000;
/** The part of all steps that may go into constraints. */
const SHARE = 0.3;
const WORK = 800;
const WORK_FOR_A_RULE = 30;
/** An overfit this cheap has few rules behind it and few cures, so it is worth looking for on other instances. */
const LOW_CEILING = 3;
const MOST_OTHER_INSTANCES = 16;
const SELECTIVE_SHARE = 0.25;

/** What holds of an instance for every DSL of a pool with one start. It is learned when the search has a use for it. */
export class Lessons {
  readonly constraints: Constraints;
  /** Some instance has a use for few of the rules. */
  isSelective = false;
  private spent = 0;
  private readonly useful: RuleSet[] = [];
  private readonly trial: Choice;
  /** The rules, those first that were most often found to cure nothing. */
  private readonly order: PoolRule[];
  private readonly futile: number[];

  constructor(
    private readonly setting: Setting,
    private readonly pool: Pool,
    private readonly judge: Judge,
    private readonly start: Form,
  ) {
    this.order = [...pool.rules];
    this.constraints = new Constraints(this.order.length > MOST_RULES_FOR_CONSTRAINTS ? 0 : this.order.length);
    this.trial = new Choice(pool.lists.length, this.order.length);
    this.futile = this.order.map(() => 0);
  }

  /** No other rule is in a parse of a solution. */
  usefulFor(instance: number, budget: Budget): RuleSet {
    return (this.useful[instance] ??= this.findUseful(instance, budget));
  }

  /** Turns one failure into a constraint, unless constraints have had their share of the `searched` steps. */
  learn(rules: readonly PoolRule[], failures: readonly number[], searched: number, budget: Budget): void {
    if (this.spent > searched * SHARE || this.order.length > MOST_RULES_FOR_CONSTRAINTS) return;
    if (this.constraints.count >= MOST_CONSTRAINTS || this.setting.disabled.includes('constraints')) return;
    const before = budget.spent;
    const failed = failures[this.constraints.count % failures.length];
    const { instance, ceiling } = this.plainestFailure(rules, failed, budget);
    if (ceiling >= 0) {
      const cause = ruleSetOf(
        ceiling === NO_CEILING ? [] : this.causeOf(rules, instance, ceiling, budget),
        this.order.length,
      );
      this.constraints.add({ instance, cause, cure: this.cureFor(rules, instance, ceiling, budget) });
    }
    this.spent += budget.spent - before;
  }

  private findUseful(instance: number, budget: Budget): RuleSet {
    const {
      setting: { instances, disabled },
      pool,
      start,
    } = this;
    const { train, test } = instances[instance];
    const rules = disabled.includes('usefulRules')
      ? pool.rules
      : usefulRules(instance, train.length + test.length, pool, start, budget);
    this.isSelective ||= rules.length < pool.rules.length * SELECTIVE_SHARE;
    return ruleSetOf(rules, pool.rules.length);
  }

  private plainestFailure(
    rules: readonly PoolRule[],
    failed: number,
    budget: Budget,
  ): { instance: number; ceiling: number } {
    const total = this.setting.instances.length;
    let plainest = { instance: failed, ceiling: this.ceilingOf(rules, failed, NO_CEILING, budget) };
    // Where some instances may fail, it is this one's failure that is missing from the count.
    const others = this.setting.require === 'all' ? Math.min(total, MOST_OTHER_INSTANCES) : 0;
    for (let step = 1; step < others; step++) {
      const instance = (failed + step) % total;
      const below = plainest.ceiling < 0 ? LOW_CEILING + 1 : Math.min(plainest.ceiling, LOW_CEILING + 1);
      const ceiling = this.ceilingOf(rules, instance, below, budget);
      if (ceiling >= 0 && ceiling < below) plainest = { instance, ceiling };
    }
    return plainest;
  }

  /** Drops the rules that the overfit does not need. */
  private causeOf(rules: readonly PoolRule[], instance: number, ceiling: number, budget: Budget): readonly PoolRule[] {
    return rules.reduce((cause, rule) => {
      const fewer = cause.filter((other) => other !== rule);
      return this.ceilingOf(fewer, instance, ceiling + 1, budget) === ceiling ? fewer : cause;
    }, rules);
  }

  /** Adds each rule that still leaves no solution up to the ceiling. The cure is the rules that could not be added. */
  private cureFor(rules: readonly PoolRule[], instance: number, ceiling: number, budget: Budget): RuleSet {
    const { trial, order, futile } = this;
    const useful = this.usefulFor(instance, budget);
    trial.reset(rules.filter(({ index }) => has(useful, index)));
    const sample = this.judge.sampleAgainst(trial.lists, instance, ceiling, WORK, budget);
    for (const rule of order) {
      if (!has(useful, rule.index) || has(trial.set, rule.index)) continue;
      trial.push(rule);
      const work = WORK + trial.rules.length * WORK_FOR_A_RULE;
      if (this.judge.hasSolution(trial.lists, sample, ceiling, work, budget) === false) futile[rule.index]++;
      else trial.pop();
    }
    order.sort((a, b) => futile[b.index] - futile[a.index]);
    return useful.map((bits, word) => bits & ~trial.set[word]);
  }

  private ceilingOf(rules: readonly PoolRule[], instance: number, atMost: number, budget: Budget): number {
    this.trial.reset(rules);
    return this.judge.glance(this.trial.lists, instance, atMost, WORK, budget);
  }
}
