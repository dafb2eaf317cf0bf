import { startsOf, type RuleSpace, type TermState } from '../../trees/meta-grammar.js';
import { trimSpace } from '../../trees/trim-space.js';

/** The listings that neither define nor use any nonterminal but a start. They are far quicker to search. */
export function withoutHelpers(space: RuleSpace): RuleSpace | undefined {
  const starts = startsOf(space);
  const helpers = space.nonterminals.flatMap(({ name }) => (starts.includes(name) ? [] : name));
  if (helpers.length === 0) return undefined;
  const terms = termsWithout(space, helpers);
  const lists = space.lists.map((state) => ({
    ...state,
    edges: state.edges.filter(({ lhs }) => !helpers.includes(lhs)),
  }));
  const nonterminals = space.nonterminals.filter(({ name }) => !helpers.includes(name));
  const restricted = trimSpace({ ...space, nonterminals, terms, lists });
  return startsOf(restricted).length > 0 ? restricted : undefined;
}

/** The same states, of which some may then derive nothing. */
export function termsWithout({ terms }: RuleSpace, symbols: readonly string[]): TermState[] {
  return terms.map((state) => ({
    ...state,
    alternatives: state.alternatives.filter(({ symbol }) => !symbols.includes(symbol)),
  }));
}
