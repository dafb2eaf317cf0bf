import type { Budget } from '../../support/budget.js';
import { entryOf } from '../../support/maps.js';
import { filledSlots, hasListing, type Census } from '../../trees/listing-search.js';
import type { RuleSpace } from '../../trees/meta-grammar.js';
import { ruleKindsOf, type RuleKind } from '../../trees/rule-kinds.js';

/** Where each rule is a kind of its own, hardly any listing comes twice. */
const MOST_KEPT_LISTINGS = 50_000;
const STEPS_FOR_A_LISTING = 200;

/** What the meta-grammar sees of a set of rules in any order: how many it has of each kind. Some DSL has at least these. */
export class Listing {
  /** Whether the rules are a DSL of the meta-grammar as they are. */
  readonly isMember: boolean;
  private readonly filled: ReadonlySet<number>;
  private readonly successors: (Listing | null | undefined)[] = [];

  /** The listing of no rules at all. */
  static empty(space: RuleSpace, start: string, budget: Budget): Listing {
    return new Listing(space, start, new Map(), new Map(), budget);
  }

  private constructor(
    private readonly space: RuleSpace,
    private readonly start: string,
    private readonly census: Census,
    private readonly known: Map<string, Listing | null>,
    budget: Budget,
  ) {
    this.filled = filledSlots(census);
    this.isMember = hasListing(space, start, census, this.filled, budget);
  }

  /** The listing with one more rule of this kind, or `null` if no DSL has room for it. */
  with(kind: RuleKind, budget: Budget): Listing | null {
    const successor = this.successors[kind.id];
    return successor === undefined ? this.findSuccessor(kind, budget) : successor;
  }

  /** Rules that are no member become one only by a rule for a slot that none of them fills. */
  isHelpedBy(kind: RuleKind): boolean {
    return !this.isMember && kind.fills.some((slot) => !this.filled.has(slot));
  }

  private findSuccessor(kind: RuleKind, budget: Budget): Listing | null {
    const { space, start, known } = this;
    const census = new Map(this.census).set(kind, (this.census.get(kind) ?? 0) + 1);
    const make = (): Listing | null => {
      budget.spend(STEPS_FOR_A_LISTING);
      const hasRoom = hasListing(space, start, census, new Set(ruleKindsOf(space).slots.keys()), budget);
      return hasRoom ? new Listing(space, start, census, known, budget) : null;
    };
    if (known.size >= MOST_KEPT_LISTINGS) return make();
    const key = [...census]
      .map(([{ id }, count]) => `${id}:${count}`)
      .sort()
      .join();
    return (this.successors[kind.id] = entryOf(known, key, make));
  }
}
