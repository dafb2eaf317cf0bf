import { reachable } from '../../support/graph.js';
import { groupBy, memoized } from '../../support/maps.js';
import type { RuleSpace } from '../../trees/meta-grammar.js';
import { ruleKindsOf } from '../../trees/rule-kinds.js';

/**
 * True only if each DSL of the space has a listing without repeats, so that the smallest listing is the smallest DSL.
 * It checks that an edge whose nonterminal may have been listed before can be left out: that its source simulates
 * its target.
 */
export const needsNoRepeats = memoized((space: RuleSpace): boolean => {
  const { lists } = space;
  const { edgeSlots } = ruleKindsOf(space);
  const targets = (state: number): number[] => lists[state].edges.map(({ to }) => to);
  const edges = lists.flatMap(({ edges: own }, from) => own.map(({ lhs, to }) => ({ lhs, from, to })));
  const repeating = [...groupBy(edges, ({ lhs }) => lhs).values()].flatMap((group) => {
    const later = reachable(
      group.map(({ to }) => to),
      targets,
    );
    return group.filter(({ from }) => later.has(from));
  });
  const skippable = new Map(repeating.map((edge) => [`${edge.from} ${edge.to}`, edge]));
  const simulates = (from: number, to: number): boolean => {
    if (lists[to].accepting && !lists[from].accepting) return false;
    const offers = groupBy(lists[from].edges.keys(), (at) => edgeSlots[from][at]);
    return targets(to).every((wanted, at) => {
      const offered = (offers.get(edgeSlots[to][at]) ?? []).map((own) => lists[from].edges[own].to);
      return offered.some((state) => state === wanted || skippable.has(`${state} ${wanted}`));
    });
  };
  return [...skippable.values()].every(({ from, to }) => simulates(from, to));
});
