import { reachable, stronglyConnected } from '../../support/graph.js';
import { groupBy, memoized } from '../../support/maps.js';
import { printRange } from '../../trees/cost-range.js';
import type { RuleSpace } from '../../trees/meta-grammar.js';
import { ruleKindsOf } from '../../trees/rule-kinds.js';

/** The edges whose nonterminal may have been listed before. */
export function laterEdges({ lists }: RuleSpace): { lhs: string; from: number; to: number }[] {
  const edges = lists.flatMap(({ edges: own }, from) => own.map(({ lhs, to }) => ({ lhs, from, to })));
  return [...groupBy(edges, ({ lhs }) => lhs).values()].flatMap((group) => {
    const targets = group.map(({ to }) => to);
    const later = reachable(targets, (state) => lists[state].edges.map(({ to }) => to));
    return group.filter(({ from }) => later.has(from));
  });
}

/** No listing has more rules of this nonterminal. It may be `Infinity`. */
export function mostRulesOf({ lists }: RuleSpace, name: string): number {
  const { members, of } = stronglyConnected(lists.map(({ edges }) => edges.map(({ to }) => to)));
  const most = members.map(() => 0);
  members.forEach((states, own) => {
    for (const { lhs, to } of states.flatMap((state) => lists[state].edges)) {
      const added = lhs !== name ? 0 : of[to] === own ? Infinity : 1;
      most[own] = Math.max(most[own], most[of[to]] + added);
    }
  });
  return most[of[0]];
}

/**
 * True only if each DSL of the space has a listing without repeats, so that the smallest listing is the smallest DSL.
 * It checks that an edge whose nonterminal may have been listed before can be left out: that its source simulates
 * its target.
 */
export const needsNoRepeats = memoized((space: RuleSpace): boolean => {
  const { lists } = space;
  const { edgeSlots, slots } = ruleKindsOf(space);
  // A repeat may be the cheaper, and then its cost must suit the rule's first place too.
  const ranges = new Set(slots.map(({ lhs, cost }) => `${printRange(cost)} ${lhs}`));
  if (ranges.size > new Set(slots.map(({ lhs }) => lhs)).size) return false;
  const skippable = new Map(laterEdges(space).map((edge) => [`${edge.from} ${edge.to}`, edge]));
  const simulates = (from: number, to: number): boolean => {
    if (lists[to].accepting && !lists[from].accepting) return false;
    const offers = groupBy(lists[from].edges.keys(), (at) => edgeSlots[from][at]);
    return lists[to].edges.every(({ to: wanted }, at) => {
      const offered = (offers.get(edgeSlots[to][at]) ?? []).map((own) => lists[from].edges[own].to);
      return offered.some((state) => state === wanted || skippable.has(`${state} ${wanted}`));
    });
  };
  return [...skippable.values()].every(({ from, to }) => simulates(from, to));
});
