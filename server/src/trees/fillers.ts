import type { Budget } from '../support/budget.js';
import { refusedAmong } from '../support/chunks.js';
import { entryOf } from '../support/maps.js';
import { MinHeap } from '../support/min-heap.js';
import { determinize } from './determinize.js';
import { withCost, type Rule } from './grammar.js';
import { filledSlots, hasListing, type Census } from './listing-search.js';
import { hasCosts, type RuleSpace } from './meta-grammar.js';
import { ruleKindsOf, type RuleKind } from './rule-kinds.js';
import { smallestTerms } from './term-sizes.js';

/** A rule that is added only because the meta-grammar asks for one. */
interface Filler {
  readonly rule: Rule;
  readonly size: number;
  readonly kind: Pick<RuleKind, 'slots' | 'fills'>;
}

const fillers = new WeakMap<RuleSpace, readonly Filler[]>();

/** The rules of least total size that complete a listing, if any do: best-first search over the slots they fill. */
export function cheapestFillers(space: RuleSpace, start: string, census: Census, budget: Budget): Filler[] | undefined {
  if (!hasListing(space, start, census, new Set(ruleKindsOf(space).slots.keys()), budget)) return undefined;
  const pending = new MinHeap<Filler[]>();
  const seen = new Set<string>();
  const costed = hasCosts(space);
  pending.push(0, []);
  for (;;) {
    const size = pending.leastKey;
    const chosen = pending.pop();
    const usable = new Set([...filledSlots(census), ...chosen.flatMap(({ kind }) => kind.fills)]);
    const places = costed ? chosen.map(({ kind }) => kind.slots.join('+')).sort() : [];
    if (seen.size === seen.add(`${[...usable].sort()} ${places}`).size) continue;
    if (hasListing(space, start, census, usable, budget)) {
      if (!costed || hasListing(space, start, withFillers(space, census, chosen), usable, budget)) return chosen;
      // The listing has only dearer repeats of some filler, and the same filler at that cost is yet to come.
      continue;
    }
    const needed = new Set(neededSlots(space, start, census, usable, budget));
    for (const filler of entryOf(fillers, space, () => findFillers(space, budget))) {
      if (filler.kind.fills.some((slot) => needed.has(slot))) pending.push(size + filler.size, [...chosen, filler]);
    }
  }
}

function withFillers(space: RuleSpace, census: Census, chosen: readonly Filler[]): Census {
  const widened = new Map(census);
  for (const { rule } of chosen) {
    const kind = ruleKindsOf(space).kindOf(rule);
    widened.set(kind, (widened.get(kind) ?? 0) + 1);
  }
  return widened;
}

/** Slots of which every listing must fill one, given that the `usable` ones are too few for any. */
export function neededSlots(
  space: RuleSpace,
  start: string,
  census: Census,
  usable: ReadonlySet<number>,
  budget: Budget,
): number[] {
  // It takes in slots, many at a time, for as long as they are still too few. The rest are the needed ones.
  let tooFew = usable;
  const others = [...ruleKindsOf(space).slots.keys()].filter((slot) => !usable.has(slot));
  return refusedAmong(others, (slots) => {
    const widened = new Set([...tooFew, ...slots]);
    if (hasListing(space, start, census, widened, budget)) return false;
    tooFew = widened;
    return true;
  });
}

/** A smallest rule of each kind. One rule that fills two slots can be cheaper than the smallest for each. */
function findFillers(space: RuleSpace, budget: Budget): Filler[] {
  const kinds = ruleKindsOf(space);
  const owners = new Set(kinds.slots.map(({ lhs }) => lhs));
  if (owners.size === kinds.slots.length) {
    const smallest = smallestTerms(space.terms);
    return kinds.slots.map(({ lhs, body, cost }, slot) => ({
      rule: withCost({ lhs, rhs: smallest[body]!.term }, cost.min),
      size: smallest[body]!.size,
      kind: { slots: [slot], fills: [slot] },
    }));
  }
  const classes = determinize(space, budget);
  const best = new Map<RuleKind, Filler>();
  smallestTerms(classes).forEach((smallest, index) => {
    const { term: rhs, size } = smallest!;
    for (const lhs of owners) {
      for (const cost of kinds.typicalCosts(lhs, classes[index].set)) {
        const kind = kinds.kindOfSet(lhs, classes[index].set, cost);
        if (size < (best.get(kind)?.size ?? Infinity))
          best.set(kind, { rule: withCost({ lhs, rhs }, cost), size, kind });
      }
    }
  });
  return [...best.values()];
}
