import type { Budget } from '../../support/budget.js';
import { refusedAmong } from '../../support/chunks.js';
import { keepsBase } from '../../trees/keep-base.js';
import type { RuleSpace } from '../../trees/meta-grammar.js';
import { term } from '../../trees/term.js';
import { Head } from './consed-terms.js';
import type { PoolRule } from './pool.js';
import { has, ruleSetOf, type RuleSet } from './rule-set.js';

const STEPS_TO_TEST_A_RULE = 40;

/**
 * `keep base` as cores: sets of rules of which every DSL needs one. No added rule spoils the test, so the rules outside
 * a largest set that fails it are a core.
 */
export class BaseCores {
  private readonly cores: RuleSet[] = [];
  private readonly passed = new Set<string>();
  /** The rules that the test looks at, each at one cost. */
  private readonly relevant: readonly PoolRule[];

  constructor(
    private readonly space: RuleSpace,
    private readonly start: string,
    private readonly rules: readonly PoolRule[],
  ) {
    this.relevant = space.keepBase ? rules.filter((rule) => rule.index === rule.first && isRelevant(rule)) : [];
  }

  /** Cores of which the chosen rules have none. There are none only if they keep the base, or need not. */
  unmetBy(chosen: readonly PoolRule[], budget: Budget): RuleSet[] {
    if (!this.space.keepBase) return [];
    budget.spend(this.cores.length + chosen.length);
    const unmet = this.cores.filter((core) => !chosen.some(({ index }) => has(core, index)));
    if (unmet.length > 0) return unmet;
    const given = chosen.filter(isRelevant);
    const key = given.map(({ first }) => first).join();
    if (this.passed.has(key)) return [];
    const learned = this.disjointCores(given, budget);
    if (learned.length === 0) this.passed.add(key);
    this.cores.push(...learned);
    return learned;
  }

  /** Each core is granted whole before the next is sought, so that together they bound the size. */
  private disjointCores(given: readonly PoolRule[], budget: Budget): RuleSet[] {
    const cores: RuleSet[] = [];
    for (let granted = given; !this.passes(granted, budget);) {
      let failing = granted;
      const needed = refusedAmong(this.relevant, (more) => {
        if (this.passes([...failing, ...more], budget)) return false;
        failing = [...failing, ...more];
        return true;
      });
      const atAnyCost = needed.flatMap(({ first, end }) => this.rules.slice(first, end));
      cores.push(ruleSetOf(atAnyCost, this.rules.length));
      if (needed.length === 0) break;
      granted = [...granted, ...needed];
    }
    return cores;
  }

  private passes(rules: readonly PoolRule[], budget: Budget): boolean {
    const { space, start } = this;
    budget.spend(STEPS_TO_TEST_A_RULE * (rules.length + space.nonterminals.length));
    // The first rule only names the start.
    const all = [{ lhs: start, rhs: term(start) }, ...rules.map(({ rule }) => rule)];
    return keepsBase({ nonterminals: space.nonterminals, rules: all }, space.keepBase!);
  }
}

/** One symbol, with nonterminals for any arguments. */
function isRelevant({ size, term: { args } }: PoolRule): boolean {
  return size === 1 + args.length && args.every(({ head }) => head === Head.Call);
}
