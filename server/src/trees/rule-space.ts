import { Budget, unlessLimited } from '../support/budget.js';
import { InputError } from '../support/input-error.js';
import type { Nonterminal, Signature, SortedSymbol } from './grammar.js';
import { buildListings } from './list-states.js';
import { ANY, type MetaGrammar, type RuleSpace } from './meta-grammar.js';
import { MetaPatterns } from './meta-patterns.js';
import { buildBodies } from './term-states.js';
import { term } from './term.js';
import { trimSpace } from './trim-space.js';

/** Enough for about 100,000 alternatives and edges, once sorts, `size` and the limits on rules are spelled out. */
export const COMPILE_STEPS = 1_000_000;

/** Throws `InputError` if the automata would be too large. What is ill-sorted or undeclared derives nothing. */
export function compileMeta(meta: MetaGrammar, signature: Signature): RuleSpace {
  const space = unlessLimited(() => compile(meta, signature, new Budget(COMPILE_STEPS)));
  if (space) return space;
  throw new InputError(
    'This meta-grammar is too large: spelled out, it has more than about 100,000 alternatives. ' +
      'Lower or leave out a `size`, or write `*` for a very high limit on the number of rules.',
  );
}

function compile(meta: MetaGrammar, signature: Signature, budget: Budget): RuleSpace {
  const patterns = new MetaPatterns(meta.productions, budget);
  const { lists, requests } = buildListings(meta, patterns, budget);
  const { terms, roots } = buildBodies(patterns, symbolsOf(meta, signature), requests, budget);
  const starts = new Set(
    meta.nonterminals
      .filter(({ sort, params }) => sort === signature.sort && params.length === 0)
      .map(({ name }) => name),
  );
  return trimSpace({
    nonterminals: meta.nonterminals,
    ...(meta.keepBase && { keepBase: signature }),
    terms,
    lists: lists.map(({ accepting, edges }, state) => ({
      accepting,
      edges: edges
        .filter(({ lhs }) => state > 0 || starts.has(lhs))
        .map((edge) => ({ ...edge, body: roots[edge.body] })),
    })),
  });
}

/** All that can head a term in a rule, parameters apart. */
export function symbolsOf(meta: Pick<MetaGrammar, 'nonterminals'>, signature: Signature): SortedSymbol[] {
  return [...signature.operators, ...signature.nonterminals, ...meta.nonterminals];
}

/** One nonterminal for each sort, with names that the signature does not use. The first is a fit start. */
function sortNonterminals(signature: Signature): Nonterminal[] {
  const symbols = symbolsOf({ nonterminals: [] }, signature);
  const sorts = new Set([signature.sort, ...symbols.flatMap(({ sort, params }) => [sort, ...params])]);
  const taken = new Set(symbols.map(({ name }) => name));
  return [...sorts].map((sort) => {
    const words = sort.match(/[A-Za-z][A-Za-z0-9]*/g) ?? ['Sort'];
    const stem = sort === signature.sort ? 'S' : words.map((word) => word[0].toUpperCase() + word.slice(1)).join('');
    let name = stem;
    for (let suffix = 2; taken.has(name); suffix++) name = `${stem}${suffix}`;
    taken.add(name);
    return { name, params: [], sort };
  });
}

/** One nonterminal for each sort, and any rules at all. */
export function defaultMeta(signature: Signature): MetaGrammar {
  const nonterminals = sortNonterminals(signature);
  const lines = nonterminals.map(({ name }, index) => ({
    lhs: name,
    min: index === 0 ? 1 : 0,
    max: null,
    from: [term(ANY)],
  }));
  return { nonterminals, lines, productions: [] };
}
