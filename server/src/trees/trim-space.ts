import { reachable } from '../support/graph.js';
import type { ListEdge, ListState, RuleSpace } from './meta-grammar.js';
import { dropBarren } from './term-states.js';

/** The list states from which some path accepts. */
function liveLists(lists: readonly ListState[]): Set<number> {
  const before = lists.map((): number[] => []);
  lists.forEach(({ edges }, from) => edges.forEach(({ to }) => before[to].push(from)));
  return reachable(
    lists.flatMap(({ accepting }, state) => (accepting ? [state] : [])),
    (state) => before[state],
  );
}

/** The same listings, without the states, alternatives and edges that none of them needs. */
export function trimSpace(space: RuleSpace): RuleSpace {
  const terms = dropBarren(space.terms);
  const lists = space.lists.map(({ accepting, edges }) => ({
    accepting,
    edges: edges.filter(({ body }) => terms[body].alternatives.length > 0),
  }));
  const live = liveLists(lists);
  const edgesOf = (state: number): ListEdge[] => lists[state].edges.filter(({ to }) => live.has(to));

  const keptLists = [...reachable([0], (state) => edgesOf(state).map(({ to }) => to))];
  const bodies = keptLists.flatMap((state) => edgesOf(state).map(({ body }) => body));
  const keptTerms = [...reachable(bodies, (state) => terms[state].alternatives.flatMap(({ args }) => args))];
  const listIndex = new Map(keptLists.map((state, index) => [state, index]));
  const termIndex = new Map(keptTerms.map((state, index) => [state, index]));
  return {
    ...space,
    terms: keptTerms.map((state) => ({
      ...terms[state],
      alternatives: terms[state].alternatives.map(({ symbol, args }) => ({
        symbol,
        args: args.map((arg) => termIndex.get(arg)!),
      })),
    })),
    lists: keptLists.map((state) => ({
      accepting: lists[state].accepting,
      edges: edgesOf(state).map((edge) => ({ ...edge, body: termIndex.get(edge.body)!, to: listIndex.get(edge.to)! })),
    })),
  };
}
