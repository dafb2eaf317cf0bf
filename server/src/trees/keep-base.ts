import { reachable } from '../support/graph.js';
import { groupBy, memoized } from '../support/maps.js';
import type { Dsl, Nonterminal, Rule, Signature, Sort, SortedSymbol } from './grammar.js';
import { term, type Term } from './term.js';

/**
 * What a universal nonterminal must have a rule for: the base nonterminals that derive an instance's own leaves, and
 * the operators that can be applied at all, since each of their parameters has a sort with some expression.
 */
export const baseSymbols = memoized(({ operators, nonterminals, rules }: Signature): readonly SortedSymbol[] => {
  const sources = nonterminals.filter(({ name, redundant }) => !redundant && !rules.some(({ lhs }) => lhs === name));
  const symbols: SortedSymbol[] = [...sources, ...operators];
  const inhabited = new Set<Sort>();
  for (;;) {
    const usable = symbols.filter(({ params }) => params.every((sort) => inhabited.has(sort)));
    if (usable.every(({ sort }) => inhabited.has(sort))) return usable;
    for (const { sort } of usable) inhabited.add(sort);
  }
});

/** Those of the `baseSymbols` that an expression of the language's sort can have. */
export function neededSymbols(signature: Signature): SortedSymbol[] {
  const symbols = baseSymbols(signature);
  const paramsOf = (sort: Sort): Sort[] => symbols.flatMap((each) => (each.sort === sort ? each.params : []));
  const sorts = reachable([signature.sort], paramsOf);
  return symbols.filter(({ sort }) => sorts.has(sort));
}

/** The rules by which a DSL keeps the base have at least `least` symbols together, and each at most `widest`. */
export const sizesOfBase = memoized((signature: Signature): { least: number; widest: number } => {
  const given = new Set([
    ...signature.nonterminals.map(({ name }) => name),
    ...signature.rules.map(({ rhs }) => rhs.symbol),
  ]);
  const own = signature.start === undefined ? neededSymbols(signature).filter(({ name }) => !given.has(name)) : [];
  return {
    least: own.reduce((size, { params }) => size + 1 + params.length, 0),
    widest: signature.operators.reduce((size, { params }) => Math.max(size, 1 + params.length), 1),
  };
});

/** Whether the DSL passes the test of `keep base`, and so derives every answer that the base DSL does. */
export function keepsBase(dsl: Dsl, signature: Signature): boolean {
  return dsl.rules.length > 0 && missingFromBase(dsl, signature) === undefined;
}

/** A nonterminal that would have to be universal, and the symbol for which it has no rule over universal ones. */
export interface BaseGap {
  readonly nonterminal: string;
  readonly symbol: SortedSymbol;
}

/**
 * Finds the greatest set of universal nonterminals: each of them, itself or through rules that only name a nonterminal,
 * has a rule `f(U1, ..., Un)` over universal ones for each of the `baseSymbols` of its sort. The start must be one,
 * or lead to the language's `start` in that way. The DSL must have a rule.
 */
export function missingFromBase(dsl: Dsl, signature: Signature): BaseGap | undefined {
  const plain = [...dsl.nonterminals, ...signature.nonterminals].filter(({ params }) => params.length === 0);
  const byLhs = groupBy([...dsl.rules, ...signature.rules], ({ lhs }) => lhs);
  const bodiesOf = (name: string): Term[] => (byLhs.get(name) ?? []).map(({ rhs }) => rhs);
  const offers = new Map(
    plain.map(({ name }) => {
      const named = reachable([name], (each) =>
        bodiesOf(each).flatMap(({ symbol, args }) => (args.length ? [] : symbol)),
      );
      const bodies = [term(name), ...[...named].flatMap(bodiesOf)];
      return [name, groupBy(bodies, ({ symbol }) => symbol)];
    }),
  );
  const start = dsl.rules[0].lhs;
  if (signature.start !== undefined && offers.get(start)?.has(signature.start)) return undefined;

  const needs = groupBy(baseSymbols(signature), ({ sort }) => sort);
  const gaps = new Map<string, BaseGap>();
  const isUniversal = ({ symbol }: Term): boolean => offers.has(symbol) && !gaps.has(symbol);
  const gapOf = ({ name, sort }: Nonterminal): BaseGap | undefined => {
    const offered = (symbol: SortedSymbol): Term[] => offers.get(name)!.get(symbol.name) ?? [];
    const symbol = needs.get(sort)?.find((each) => !offered(each).some(({ args }) => args.every(isUniversal)));
    if (!symbol) return undefined;
    // Where only an argument is at fault, its gap is the one to close.
    const own = ({ symbol: arg }: Term): boolean => offers.has(arg) && dsl.rules.some(({ lhs }) => lhs === arg);
    const nearMiss = offered(symbol).find(({ args }) => args.every(own));
    return nearMiss?.args.map((arg) => gaps.get(arg.symbol)).find(Boolean) ?? { nonterminal: name, symbol };
  };
  for (let known = -1; known < gaps.size;) {
    known = gaps.size;
    for (const nonterminal of plain) {
      const gap = gaps.has(nonterminal.name) ? undefined : gapOf(nonterminal);
      if (gap) gaps.set(nonterminal.name, gap);
    }
  }
  return gaps.get(start);
}

/** Rules that make each of these nonterminals universal, given one for each sort that `baseSymbols` mention. */
export function baseRules(signature: Signature, nonterminalFor: (sort: Sort) => string): Rule[] {
  return baseSymbols(signature).map(({ name, params, sort }) => ({
    lhs: nonterminalFor(sort),
    rhs: term(name, ...params.map((param) => term(nonterminalFor(param)))),
  }));
}
