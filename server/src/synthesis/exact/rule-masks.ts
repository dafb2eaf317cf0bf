import type { Budget } from '../../support/budget.js';
import type { PoolRule } from './pool.js';
import { next, ruleSetOf, type RuleSet } from './rule-set.js';
import type { Shape } from './shape.js';

/** Sets of a pool's rules that the search asks for again and again. */
export class RuleMasks {
  private readonly byShape = new WeakMap<Shape, { admitted: RuleSet; closing?: RuleSet; helping?: RuleSet }>();
  private readonly byReachable = new Map<number, RuleSet>();
  private readonly byProductive = new Map<number, RuleSet>();
  private readonly counts: number[] = [];

  /** `rules` are in order of size. */
  constructor(private readonly rules: readonly PoolRule[]) {
    for (const { size, index } of rules) while (this.counts.length < size) this.counts.push(index);
  }

  /** How many rules have at most this size. */
  countUpTo(size: number): number {
    return size < 0 ? 0 : size < this.counts.length ? this.counts[size] : this.rules.length;
  }

  /** The rules for which the meta-grammar still has room. */
  admitted(shape: Shape, budget: Budget): RuleSet {
    return this.masksOf(shape, budget).admitted;
  }

  /** Those after which it has room for no other. */
  closing(shape: Shape, budget: Budget): RuleSet {
    return (this.masksOf(shape, budget).closing ??= this.closingOf(shape, budget));
  }

  /** Rules that are no member become one only by one of these. */
  helping(shape: Shape, budget: Budget): RuleSet {
    return (this.masksOf(shape, budget).helping ??= this.where(({ kind }) => shape.isHelpedBy(kind), budget));
  }

  /** The rules of some nonterminals, given as a bit set. */
  of(nonterminals: number, budget: Budget): RuleSet {
    return (
      this.byReachable.get(nonterminals) ??
      this.keep(this.byReachable, nonterminals, ({ lhs }) => (nonterminals & (1 << lhs)) !== 0, budget)
    );
  }

  /** The rules that need no other nonterminals than these. */
  over(nonterminals: number, budget: Budget): RuleSet {
    return (
      this.byProductive.get(nonterminals) ??
      this.keep(this.byProductive, nonterminals, ({ requires }) => (requires & ~nonterminals) === 0, budget)
    );
  }

  private closingOf(shape: Shape, budget: Budget): RuleSet {
    return this.where(({ kind }) => {
      const after = shape.with(kind, budget);
      return after !== null && next(this.admitted(after, budget)) < 0;
    }, budget);
  }

  private masksOf(shape: Shape, budget: Budget): { admitted: RuleSet; closing?: RuleSet; helping?: RuleSet } {
    let masks = this.byShape.get(shape);
    if (!masks) {
      this.byShape.set(
        shape,
        (masks = { admitted: this.where(({ kind }) => shape.with(kind, budget) !== null, budget) }),
      );
    }
    return masks;
  }

  private keep(store: Map<number, RuleSet>, key: number, test: (rule: PoolRule) => boolean, budget: Budget): RuleSet {
    return store.set(key, this.where(test, budget)).get(key)!;
  }

  private where(test: (rule: PoolRule) => boolean, budget: Budget): RuleSet {
    budget.spend(this.rules.length);
    return ruleSetOf(this.rules.filter(test), this.rules.length);
  }
}
