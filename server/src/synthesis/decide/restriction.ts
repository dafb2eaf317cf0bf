import { startsOf, type RuleSpace } from '../../trees/meta-grammar.js';
import { trimSpace } from '../../trees/trim-space.js';

/** The listings that neither define nor use any nonterminal but a start. They are far quicker to search. */
export function withoutHelpers(space: RuleSpace): RuleSpace | undefined {
  const starts = startsOf(space);
  const helpers = new Set(space.nonterminals.flatMap(({ name }) => (starts.includes(name) ? [] : name)));
  if (helpers.size === 0) return undefined;
  const terms = space.terms.map((state) => ({
    ...state,
    alternatives: state.alternatives.filter(({ symbol }) => !helpers.has(symbol)),
  }));
  const lists = space.lists.map((state) => ({ ...state, edges: state.edges.filter(({ lhs }) => !helpers.has(lhs)) }));
  const nonterminals = space.nonterminals.filter(({ name }) => !helpers.has(name));
  const restricted = trimSpace({ ...space, nonterminals, terms, lists });
  return startsOf(restricted).length > 0 ? restricted : undefined;
}
