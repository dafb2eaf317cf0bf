import { bindInstance, joinAlgebras, type JointAlgebra } from '../../learner/joint-algebra.js';
import { baseGrammar } from '../../learner/base-grammar.js';
import { Budget } from '../../support/budget.js';
import { entryOf } from '../../support/maps.js';
import { rulesBySize } from '../../trees/enumerate-rules.js';
import type { Dsl, Rule } from '../../trees/grammar.js';
import { ruleKindsOf, type RuleKind } from '../../trees/rule-kinds.js';
import { termSize } from '../../trees/term.js';
import type { Setting } from '../setting.js';
import { Forms, Head, type Form } from './forms.js';
import { MOST_HELD_WORDS, TOO_LARGE, Values, type BaseRules } from './values.js';

export interface PoolRule {
  readonly index: number;
  readonly rule: Rule;
  readonly size: number;
  readonly kind: RuleKind;
  readonly lhs: number;
  readonly form: Form;
  /** Bit sets of the DSL's nonterminals: those that it names, and those that must derive something for it to. */
  readonly mentions: number;
  readonly requires: number;
}

/** Past these the pool stops growing, to bound memory and the depth of recursion. */
const MOST_RULES = 200_000;
const LARGEST_RULE = 500;
const STEPS_FOR_A_SYMBOL = 30;
/** What a caller of `bindSample` spends on it. */
export const STEPS_TO_BIND = 500;

/** The candidate rules of a meta-grammar, taken by growing size. */
export class Pool {
  readonly forms: Forms;
  readonly rules: PoolRule[] = [];
  /** The same rules, for each of the DSL's nonterminals. */
  readonly lists: PoolRule[][];
  /** It stands for every rule of at most this size. `Infinity` once it stands for all. */
  covers = 0;
  /** A limit stopped it from growing. */
  overflowed = false;
  private readonly source: Generator<Rule>;
  /** Never ends, because a generator that has thrown cannot go on. Its steps are passed on to the caller's budget. */
  private readonly meter = new Budget();
  private waiting?: Rule;
  private readonly seen = new Set<string>();
  private readonly twins = new Map<Form, Form>();
  private readonly grounds = new Map<string, Form>();
  private readonly baseRules: BaseRules[] = [];
  private values?: Values[];

  /** With `merge`, a rule is left out if an earlier one of its kind means the same on every instance. */
  constructor(
    private readonly setting: Setting,
    private readonly merge: boolean,
  ) {
    this.forms = new Forms(setting.language.signature, setting.space.nonterminals);
    this.lists = setting.space.nonterminals.map(() => []);
    this.source = rulesBySize(setting.space, this.meter);
  }

  growTo(size: number, budget: Budget): void {
    while (this.covers < size && !this.overflowed) {
      const before = this.meter.spent;
      const rule: Rule | undefined = (this.waiting ??= this.source.next().value);
      const next = rule ? termSize(rule.rhs) : Infinity;
      this.covers = next - 1;
      if (!rule || next > size) return;
      this.overflowed = this.rules.length >= MOST_RULES || next > LARGEST_RULE;
      if (this.overflowed) return;
      this.add(rule, next, budget);
      this.waiting = undefined;
      budget.spend(this.meter.spent - before + next * STEPS_FOR_A_SYMBOL);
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

  private valuesOf(instance: number, algebra: JointAlgebra): Values {
    return new Values(algebra, this.forms, (this.baseRules[instance] ??= this.baseRulesOf(instance)));
  }

  private baseRulesOf(instance: number): BaseRules {
    const { forms, setting } = this;
    const { rules } = baseGrammar(setting.language, setting.instances[instance]);
    const bodies = new Array<Form[] | undefined>(forms.nonterminals.size).fill(undefined);
    for (const { lhs, rhs } of rules) (bodies[forms.nonterminals.get(lhs)!] ??= []).push(forms.of(rhs));
    return bodies;
  }

  private add(rule: Rule, size: number, budget: Budget): void {
    const kind = ruleKindsOf(this.setting.space).kindOf(rule);
    const form = this.forms.of(rule.rhs, this.merge ? (ground) => this.twinOf(ground, budget) : undefined);
    if (this.merge && this.seen.size === this.seen.add(`${kind.id} ${form.id}`).size) return;
    const lhs = this.forms.nonterminals.get(rule.lhs)!;
    const [mentions, requires] = [true, false].map((inCalls) => this.callsIn(form, inCalls));
    const added = { index: this.rules.length, rule, size, kind, lhs, form, mentions, requires };
    this.rules.push(added);
    this.lists[lhs].push(added);
  }

  /** The first ground form with the same sort and the same value on every instance. */
  private twinOf(ground: Form, budget: Budget): Form {
    return entryOf(this.twins, ground, () => {
      const values = (this.values ??= this.setting.instances.map((_, instance) => this.bind(instance)));
      if (values.reduce((held, each) => held + each.held, 0) > MOST_HELD_WORDS) return ground;
      const operator = this.forms.operators[ground.symbol];
      const { sort } = this.setting.language.signature.operators.find(({ name }) => name === operator)!;
      budget.spend(values.length * 2);
      const results = values.map((each) => each.constant(ground, budget));
      if (results.includes(TOO_LARGE)) return ground;
      return entryOf(this.grounds, `${results.join()} ${sort}`, () => ground);
    });
  }

  /** Past 32 nonterminals some share a bit, which only lets more rules pass for reachable or productive. */
  private callsIn(form: Form, inCalls: boolean): number {
    const isCall = form.head === Head.Call;
    const own = isCall && form.symbol < this.lists.length ? 1 << form.symbol : 0;
    if (form.head === Head.Ground || (isCall && !inCalls)) return own;
    return form.args.reduce((calls, arg) => calls | this.callsIn(arg, inCalls), own);
  }
}
