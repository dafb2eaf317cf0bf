import type { Budget } from '../support/budget.js';
import { entryOf, groupBy } from '../support/maps.js';
import type { Sort, SortedSymbol } from './grammar.js';
import { ANY, type TermAlternative, type TermState } from './meta-grammar.js';
import type { Head, MetaPatterns, Pattern } from './meta-patterns.js';
import { largestSizes, smallestTerms, splits } from './term-sizes.js';
import { parameterSymbol, term } from './term.js';

/** Budget steps for one alternative that is built. Looking at a size costs one. */
const ALTERNATIVE_STEPS = 8;

/** The right sides that one `rules` line or one `@lhs` asks for. */
export interface BodyRequest {
  readonly pattern: Pattern;
  readonly sort: Sort;
  readonly params: readonly Sort[];
  readonly size?: number;
}

export interface Bodies {
  /** Each alternative derives something. A state may have none, or be of no use. */
  readonly terms: readonly TermState[];
  /** The state for each request. */
  readonly roots: readonly number[];
}

/** The automaton of the well-sorted terms that the patterns derive. */
export function buildBodies(
  patterns: MetaPatterns,
  symbols: readonly SortedSymbol[],
  requests: readonly BodyRequest[],
  budget: Budget,
): Bodies {
  const sorted = sortPatterns(patterns, symbols, requests, budget);
  return limitSizes({ terms: dropBarren(sorted.terms), roots: sorted.roots }, requests, budget);
}

/** Drops the alternatives that derive nothing. */
export function dropBarren(terms: readonly TermState[]): TermState[] {
  const smallest = smallestTerms(terms);
  return terms.map((state) => ({
    ...state,
    alternatives: state.alternatives.filter(({ args }) => args.every((arg) => smallest[arg])),
  }));
}

function sortPatterns(
  patterns: MetaPatterns,
  symbols: readonly SortedSymbol[],
  requests: readonly BodyRequest[],
  budget: Budget,
): Bodies {
  const byName = new Map(symbols.map((symbol) => [symbol.name, symbol]));
  const bySort = groupBy(symbols, ({ sort }) => sort);
  const any = patterns.of(term(ANY));
  const ids = new Map<string, number>();
  const pending: BodyRequest[] = [];
  const stateOf = (pattern: Pattern, sort: Sort, inScope: readonly Sort[]): number => {
    const params = patterns.usesParameters(pattern) ? inScope : [];
    return entryOf(ids, [pattern.id, sort, ...params].join('\n'), () => pending.push({ pattern, sort, params }) - 1);
  };
  const roots = requests.map(({ pattern, sort, params }) => stateOf(pattern, sort, params));

  const terms: TermState[] = [];
  for (const { pattern, sort, params } of pending) {
    const parameters = params.map((param, index) => ({ name: parameterSymbol(index), params: [], sort: param }));
    const everything = (): Head[] =>
      [...parameters, ...(bySort.get(sort) ?? [])].map((symbol) => ({
        symbol: symbol.name,
        args: symbol.params.map(() => any),
      }));
    const written = patterns.heads(pattern);
    const heads = written.some(({ symbol }) => symbol === ANY) ? everything() : written;
    budget.spend(heads.length * ALTERNATIVE_STEPS);
    const alternatives = heads.flatMap(({ symbol, args }): TermAlternative[] => {
      const declared: SortedSymbol | undefined = byName.get(symbol) ?? parameters.find(({ name }) => name === symbol);
      if (declared?.sort !== sort || declared.params.length !== args.length) return [];
      return [{ symbol, args: args.map((arg, index) => stateOf(arg, declared.params[index], params)) }];
    });
    terms.push({ sort, name: pattern.name, alternatives });
  }
  return { terms, roots };
}

/** Gives each request with a `size` a state of its own, over states that each hold the terms of one exact size. */
function limitSizes({ terms, roots }: Bodies, requests: readonly BodyRequest[], budget: Budget): Bodies {
  if (requests.every(({ size }) => size === undefined)) return { terms, roots };
  const least = smallestTerms(terms).map((smallest) => smallest?.size ?? Infinity);
  const most = largestSizes(terms);
  const allows = (state: number, size: number): boolean => {
    budget.spend(1);
    return least[state] <= size && size <= most[state];
  };
  const ids = new Map<string, number>();
  const pending: { state: number; from: number; to: number }[] = [];
  const between = (state: number, from: number, to: number): number => {
    if (from <= least[state] && most[state] <= to) return state;
    return entryOf(ids, `${state} ${from} ${to}`, () => terms.length + pending.push({ state, from, to }) - 1);
  };
  const limitedRoots = roots.map((root, index) => between(root, 1, requests[index].size ?? Infinity));

  const limited = [...terms];
  for (const { state, from, to } of pending) {
    const alternatives: TermAlternative[] = [];
    for (let size = from; size <= to; size++) {
      budget.spend(terms[state].alternatives.length);
      for (const { symbol, args } of terms[state].alternatives) {
        for (const sizes of splits(args, size - 1, allows)) {
          budget.spend(ALTERNATIVE_STEPS);
          alternatives.push({ symbol, args: args.map((arg, index) => between(arg, sizes[index], sizes[index])) });
        }
      }
    }
    limited.push({ ...terms[state], alternatives });
  }
  return { terms: dropBarren(limited), roots: limitedRoots };
}
