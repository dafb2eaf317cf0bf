import type { Budget } from '../../support/budget.js';
import type { PoolRule } from './pool.js';
import { next, ruleSetOf, type RuleSet } from './rule-set.js';
import type { Listing } from './listing.js';

/** Sets of a pool's rules that the search asks for again and again. */
export class RuleMasks {
  private readonly byListing = new WeakMap<Listing, { admitted: RuleSet; closing?: RuleSet; helping?: RuleSet }>();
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
  admitted(listing: Listing, budget: Budget): RuleSet {
    return this.masksOf(listing, budget).admitted;
  }

  /** Those after which it has room for no other. */
  closing(listing: Listing, budget: Budget): RuleSet {
    return (this.masksOf(listing, budget).closing ??= this.closingOf(listing, budget));
  }

  /** Rules that are no member become one only by one of these. */
  helping(listing: Listing, budget: Budget): RuleSet {
    return (this.masksOf(listing, budget).helping ??= this.where(({ kind }) => listing.isHelpedBy(kind), budget));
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

  private closingOf(listing: Listing, budget: Budget): RuleSet {
    return this.where(({ kind }) => {
      const after = listing.with(kind, budget);
      return after !== null && next(this.admitted(after, budget)) < 0;
    }, budget);
  }

  private masksOf(listing: Listing, budget: Budget): { admitted: RuleSet; closing?: RuleSet; helping?: RuleSet } {
    let masks = this.byListing.get(listing);
    if (!masks) {
      this.byListing.set(
        listing,
        (masks = { admitted: this.where(({ kind }) => listing.with(kind, budget) !== null, budget) }),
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
