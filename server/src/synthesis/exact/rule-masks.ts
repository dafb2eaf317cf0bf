import type { Budget } from '../../support/budget.js';
import { entryOf } from '../../support/maps.js';
import type { Listing } from './listing.js';
import type { PoolRule } from './pool.js';
import { next, ruleSetOf, type RuleSet } from './rule-set.js';

/** Sets of a pool's rules that the search asks for again and again. */
export class RuleMasks {
  private readonly admittedBy = new WeakMap<Listing, RuleSet>();
  private readonly closingFor = new WeakMap<Listing, RuleSet>();
  private readonly helpingFor = new WeakMap<Listing, RuleSet>();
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
    const hasRoom = ({ kind }: PoolRule): boolean => listing.with(kind, budget) !== null;
    return entryOf(this.admittedBy, listing, () => this.where(hasRoom, budget));
  }

  /** Those after which it has room for no other. */
  closing(listing: Listing, budget: Budget): RuleSet {
    const closes = ({ kind }: PoolRule): boolean => {
      const after = listing.with(kind, budget);
      return after !== null && next(this.admitted(after, budget)) < 0;
    };
    return entryOf(this.closingFor, listing, () => this.where(closes, budget));
  }

  /** Rules that are no member become one only by one of these. */
  helping(listing: Listing, budget: Budget): RuleSet {
    return entryOf(this.helpingFor, listing, () => this.where(({ kind }) => listing.isHelpedBy(kind), budget));
  }

  /** The rules of some nonterminals, given as a bit set. */
  of(nonterminals: number, budget: Budget): RuleSet {
    const belongs = ({ lhs }: PoolRule): boolean => (nonterminals & (1 << lhs)) !== 0;
    return entryOf(this.byReachable, nonterminals, () => this.where(belongs, budget));
  }

  /** The rules that need no other nonterminals than these. */
  over(nonterminals: number, budget: Budget): RuleSet {
    const needsNoOther = ({ requires }: PoolRule): boolean => (requires & ~nonterminals) === 0;
    return entryOf(this.byProductive, nonterminals, () => this.where(needsNoOther, budget));
  }

  private where(test: (rule: PoolRule) => boolean, budget: Budget): RuleSet {
    budget.spend(this.rules.length);
    return ruleSetOf(this.rules.filter(test), this.rules.length);
  }
}
