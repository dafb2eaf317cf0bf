import type { Value } from '../../languages/language.js';
import { combineCosts } from '../../learner/cost-model.js';
import type { JointAlgebra } from '../../learner/joint-algebra.js';
import type { Goal, Order } from '../../learner/outcome.js';
import { LimitReached } from '../../support/budget.js';
import { entryOf } from '../../support/maps.js';
import { costOf, type Rule } from '../../trees/grammar.js';
import { parameterIndex, type Term } from '../../trees/term.js';
import { DECIDING } from '../thresholds.js';
import type { Allowance } from './allowance.js';
import { cached, EMPTY, ValueSets, type SetOperator, type ValueSet } from './value-sets.js';

const { mostValues, mostCost, mostOpenCalls } = DECIDING.fixedHelpers;
const CALL_STEPS = 30;
const CALL_BYTES = 200;

/** The rules of each of the DSL's nonterminals but the start. */
export type Helpers = ReadonlyMap<string, readonly Rule[]>;

interface Call {
  readonly rules: readonly Rule[];
  readonly args: readonly ValueSet[];
  set: ValueSet;
}

const valueOf = (priced: number): Value => priced % mostValues;
const priceOf = (priced: number): number => Math.floor(priced / mostValues);

/**
 * What right sides derive on one instance once the helpers are fixed: a set of values, each with its least cost unless
 * the goal is `adequate`. It throws `LimitReached` if the values, the costs or the calls of one fixpoint grow too many.
 */
export class Derivations {
  readonly sets: ValueSets;
  private readonly calls = new Map<string, Call>();
  /** The calls whose sets may still grow. */
  private open: Call[] = [];
  private readonly operations = new Map<string, SetOperator>();

  constructor(
    private readonly algebra: JointAlgebra,
    private readonly helpers: Helpers,
    private readonly goal: Goal,
    order: Order,
    private readonly allowance: Allowance,
  ) {
    const kernel = (symbol: string): ((...args: number[]) => number) => {
      const plain = algebra.kernel(symbol);
      return (...args) => {
        const cost = args.reduce((sum, arg) => combineCosts(order, sum, priceOf(arg)), 0);
        return withPrice(plain(...args.map(valueOf)), cost);
      };
    };
    this.sets = new ValueSets({ ...algebra, kernel }, goal, allowance);
  }

  /** For an operator or a helper. */
  operation(symbol: string, arity: number): SetOperator {
    return entryOf(this.operations, symbol, () => {
      if (this.helpers.has(symbol))
        return cached(arity, (args) => this.settled(symbol, Array.from(args).slice(0, arity)));
      const operator = this.sets.operator(symbol, arity);
      return this.goal === 'adequate' ? operator : cached(arity, (args) => this.cheapest(operator(args)));
    });
  }

  /** Whether a DSL that derives just this would solve the instance. */
  solves(set: ValueSet): boolean {
    const fitting = this.sets.valuesOf(set).filter((priced) => this.algebra.fits(valueOf(priced)));
    const least = Math.min(...fitting.map(priceOf));
    const verdicts = fitting.flatMap((priced) => (priceOf(priced) > least ? [] : this.algebra.solves(valueOf(priced))));
    return verdicts.includes(true) && (this.goal !== 'strict' || !verdicts.includes(false));
  }

  /** The least fixpoint of a call and of all that it leads to. */
  private settled(name: string, args: readonly ValueSet[]): ValueSet {
    const wanted = this.call(name, args);
    for (let hasGrown = true; hasGrown;) {
      hasGrown = false;
      for (const call of this.open) {
        let { set } = call;
        for (const rule of call.rules)
          set = this.sets.union(set, this.charged(this.evaluate(rule.rhs, call.args), rule));
        set = this.cheapest(set);
        hasGrown ||= set !== call.set;
        call.set = set;
      }
    }
    this.open = [];
    return wanted.set;
  }

  private call(name: string, args: readonly ValueSet[]): Call {
    this.allowance.budget.spend(CALL_STEPS);
    return entryOf(this.calls, `${args} ${name}`, () => {
      this.allowance.keep(CALL_BYTES);
      const call = { rules: this.helpers.get(name)!, args, set: EMPTY };
      if (this.open.push(call) > mostOpenCalls) throw new LimitReached('value');
      return call;
    });
  }

  private evaluate({ symbol, args }: Term, given: readonly ValueSet[]): ValueSet {
    if (parameterIndex(symbol) >= 0) return given[parameterIndex(symbol)];
    const below = args.map((arg) => this.evaluate(arg, given));
    return this.helpers.has(symbol) ? this.call(symbol, below).set : this.operation(symbol, args.length)(below);
  }

  private charged(set: ValueSet, rule: Rule): ValueSet {
    if (this.goal === 'adequate') return set;
    return this.sets.of(this.sets.valuesOf(set).map((each) => withPrice(valueOf(each), priceOf(each) + costOf(rule))));
  }

  private cheapest(set: ValueSet): ValueSet {
    const members = this.sets.valuesOf(set);
    if (this.goal === 'adequate' || members.length < 2) return set;
    this.allowance.budget.spend(2 * members.length);
    const least = new Map<Value, number>();
    for (const each of members) least.set(valueOf(each), Math.min(each, least.get(valueOf(each)) ?? each));
    return least.size === members.length ? set : this.sets.of(least.values());
  }
}

function withPrice(value: Value, cost: number): number {
  if (value >= mostValues || cost > mostCost) throw new LimitReached('value');
  return cost * mostValues + value;
}
