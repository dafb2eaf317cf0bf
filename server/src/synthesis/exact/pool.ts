import { bindInstance, joinAlgebras, type JointAlgebra } from '../../learner/joint-algebra.js';
import { baseGrammar } from '../../learner/base-grammar.js';
import { Budget } from '../../support/budget.js';
import { entryOf } from '../../support/maps.js';
import { countCosts, eachCost, type CostRange } from '../../trees/cost-range.js';
import { costlessRulesBySize } from '../../trees/enumerate-rules.js';
import { costOf, withCost, type Dsl, type Rule } from '../../trees/grammar.js';
import { sizesOfBase } from '../../trees/keep-base.js';
import { ruleKindsOf, type RuleKind } from '../../trees/rule-kinds.js';
import { termSize } from '../../trees/term.js';
import { costsMatter, type Setting } from '../setting.js';
import { POOL } from '../thresholds.js';
import { ConsedTerms, Head, type ConsedTerm } from './consed-terms.js';
import { MOST_HELD_WORDS, TOO_LARGE, Values, type BaseRules, type Body } from './values.js';

/** A rule at one of its costs. */
export interface PoolRule extends Body {
  readonly index: number;
  /** The indexes from `first` to before `end` hold the same rule, by rising cost. */
  readonly first: number;
  readonly end: number;
  readonly rule: Rule;
  readonly size: number;
  readonly kind: RuleKind;
  readonly lhs: number;
  /** Bit sets of the DSL's nonterminals: those that it names, and those that must derive something for it to. */
  readonly mentions: number;
  readonly requires: number;
}

const STEPS_FOR_A_SYMBOL = 30;
/** What a caller of `bindSample` spends on it. */
export const STEPS_TO_BIND = 500;

/** The candidate rules of a meta-grammar, taken by growing size. */
export class Pool {
  readonly terms: ConsedTerms;
  readonly rules: PoolRule[] = [];
  /** Each rule once, at its lowest cost. */
  readonly cheapest: PoolRule[] = [];
  /** It stands for every rule of every DSL of at most this size. `Infinity` once it stands for all. */
  covers = 0;
  /** A limit stopped it from growing. */
  overflowed = false;
  private readonly source: Generator<Rule>;
  /** Never ends, because a generator that has thrown cannot go on. Its steps are passed on to the caller's budget. */
  private readonly meter = new Budget();
  private waiting?: Rule;
  private readonly seen = new Set<string>();
  private readonly twins = new Map<ConsedTerm, ConsedTerm>();
  private readonly grounds = new Map<string, ConsedTerm>();
  private readonly baseRules: BaseRules[] = [];
  private readonly needsEveryCost: boolean;
  private values?: Values[];

  /** With `merge`, a rule is left out if an earlier one of its kind and cost means the same on every instance. */
  constructor(
    readonly setting: Setting,
    private readonly merge: boolean,
  ) {
    this.terms = new ConsedTerms(setting.language.signature, setting.space.nonterminals);
    this.source = costlessRulesBySize(setting.space, this.meter);
    this.needsEveryCost = !merge || costsMatter(setting);
  }

  growTo(size: number, budget: Budget): void {
    while (this.covers < size && !this.overflowed) {
      const before = this.meter.spent;
      const rule: Rule | undefined = (this.waiting ??= this.source.next().value);
      const next = rule ? termSize(rule.rhs) : Infinity;
      this.covers = this.smallestDslWith(next) - 1;
      if (!rule || this.covers >= size) return;
      const costs = this.costsOf(rule);
      const count = countCosts(costs);
      this.overflowed = this.rules.length + count > POOL.mostRules || next > POOL.largestRule;
      if (this.overflowed) return;
      this.add(rule, next, costs, budget);
      this.waiting = undefined;
      budget.spend(this.meter.spent - before + (next + count - 1) * STEPS_FOR_A_SYMBOL);
    }
  }

  /** One of the rules must be for `start`. */
  dslOf(start: string, chosen: readonly PoolRule[]): Dsl {
    const rank = ({ rule, lhs }: PoolRule): number => (rule.lhs === start ? -1 : lhs);
    const rules = chosen.toSorted((a, b) => rank(a) - rank(b) || a.index - b.index).map(({ rule }) => rule);
    return { nonterminals: this.setting.space.nonterminals, rules };
  }

  bind(instance: number): Values {
    const { language, instances, goal } = this.setting;
    return this.valuesOf(instance, bindInstance(language, instances[instance], goal));
  }

  /** Binds some examples, counted from the training on into the test. Whatever is right on them passes for a solution. */
  bindSample(instance: number, indexes: readonly number[]): Values {
    const { language, instances } = this.setting;
    const { train, test } = instances[instance];
    const examples = indexes.map((index) => (index < train.length ? train[index] : test[index - train.length]));
    return this.valuesOf(instance, joinAlgebras(language.bind(instances[instance], examples), undefined));
  }

  /** Under `keep base`, a rule too large to be one of the base's comes on top of those. */
  private smallestDslWith(ruleSize: number): number {
    const { keepBase } = this.setting.space;
    return keepBase && ruleSize > sizesOfBase(keepBase).widest ? ruleSize + sizesOfBase(keepBase).least : ruleSize;
  }

  /** Where costs change no status, one is enough of those that the meta-grammar cannot tell apart. */
  private costsOf(rule: Rule): CostRange[] {
    const kinds = ruleKindsOf(this.setting.space);
    if (this.needsEveryCost) return kinds.costsOf(rule);
    return kinds.typicalCosts(rule.lhs, kinds.statesOf(rule.rhs)).map((cost) => ({ min: cost, max: cost }));
  }

  private valuesOf(instance: number, algebra: JointAlgebra): Values {
    return new Values(algebra, this.terms, (this.baseRules[instance] ??= this.baseRulesOf(instance)));
  }

  private baseRulesOf(instance: number): BaseRules {
    const { terms, setting } = this;
    const { rules } = baseGrammar(setting.language, setting.instances[instance]);
    const bodies = new Array<Body[] | undefined>(terms.nonterminals.size).fill(undefined);
    for (const rule of rules) {
      (bodies[terms.nonterminals.get(rule.lhs)!] ??= []).push({ term: terms.of(rule.rhs), cost: costOf(rule) });
    }
    return bodies;
  }

  private add(rule: Rule, size: number, costs: readonly CostRange[], budget: Budget): void {
    const { space } = this.setting;
    const term = this.terms.of(rule.rhs, this.merge ? (ground) => this.twinOf(ground, budget) : undefined);
    // `keep base` asks for each leaf by name, whatever it means.
    const meaning = space.keepBase && size === 1 ? `(${rule.rhs.symbol})` : term.id;
    const priced = [...eachCost(costs)]
      .map((cost) => withCost(rule, cost))
      .map((each) => ({ rule: each, cost: costOf(each), kind: ruleKindsOf(space).kindOf(each) }))
      .filter(({ cost, kind }) => !this.merge || this.seen.size < this.seen.add(`${kind.id} ${cost} ${meaning}`).size);
    const lhs = this.terms.nonterminals.get(rule.lhs)!;
    const [mentions, requires] = [true, false].map((inCalls) => this.callsIn(term, inCalls));
    const [first, end] = [this.rules.length, this.rules.length + priced.length];
    for (const { rule: each, cost, kind } of priced) {
      const added = {
        index: this.rules.length,
        first,
        end,
        rule: each,
        cost,
        size,
        kind,
        lhs,
        term,
        mentions,
        requires,
      };
      if (added.index === first) this.cheapest.push(added);
      this.rules.push(added);
    }
  }

  /** The first ground term with the same sort and the same value on every instance. */
  private twinOf(ground: ConsedTerm, budget: Budget): ConsedTerm {
    return entryOf(this.twins, ground, () => {
      const values = (this.values ??= this.setting.instances.map((_, instance) => this.bind(instance)));
      if (values.reduce((held, each) => held + each.held, 0) > MOST_HELD_WORDS) return ground;
      const operator = this.terms.operators[ground.symbol];
      const { sort } = this.setting.language.signature.operators.find(({ name }) => name === operator)!;
      budget.spend(values.length * 2);
      const results = values.map((each) => each.constant(ground, budget));
      if (results.includes(TOO_LARGE)) return ground;
      return entryOf(this.grounds, `${results.join()} ${sort}`, () => ground);
    });
  }

  /** Past 32 nonterminals some share a bit, which only lets more rules pass for reachable or productive. */
  private callsIn(term: ConsedTerm, inCalls: boolean): number {
    const isCall = term.head === Head.Call;
    const own = isCall && term.symbol < this.setting.space.nonterminals.length ? 1 << term.symbol : 0;
    if (term.head === Head.Ground || (isCall && !inCalls)) return own;
    return term.args.reduce((calls, arg) => calls | this.callsIn(arg, inCalls), own);
  }
}
