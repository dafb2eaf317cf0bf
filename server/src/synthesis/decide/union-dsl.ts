import { reachable } from '../../support/graph.js';
import { memoized } from '../../support/maps.js';
import type { Dsl, Nonterminal, Rule, Signature, Sort } from '../../trees/grammar.js';
import { startsOf, type RuleSpace } from '../../trees/meta-grammar.js';
import { ruleKindsOf } from '../../trees/rule-kinds.js';
import { parameterIndex, parameterSymbol, term, type Term } from '../../trees/term.js';

/** No name in a spec begins like this. */
const OWN_PREFIX = '@';

/**
 * One DSL that derives every expression that any DSL of the space does, and perhaps more. It has all the rules at
 * once, with a nonterminal for each term state, so its costs mean nothing. The space must not be empty.
 */
export const unionDsl = memoized((space: RuleSpace): Dsl => {
  const { slots, transitions } = ruleKindsOf(space);
  const declared = new Map(space.nonterminals.map((nonterminal) => [nonterminal.name, nonterminal]));
  const below = (state: number): number[] => space.terms[state].alternatives.flatMap(({ args }) => args);
  const above = space.terms.map((): number[] => []);
  for (const { state, args } of transitions) for (const arg of args) above[arg].push(state);
  const withParameter = transitions.filter(({ symbol }) => parameterIndex(symbol) >= 0).map(({ state }) => state);
  const open = reachable(withParameter, (state) => above[state]);

  const nonterminals: Nonterminal[] = [...space.nonterminals];
  const starts = startsOf(space);
  const start = { ...declared.get(starts[0])!, name: `${OWN_PREFIX}start` };
  const rules: Rule[] = starts.map((name) => ({ lhs: start.name, rhs: term(name) }));
  const defined = new Set<string>();
  for (const { lhs, body } of slots) {
    const paramsOf = (state: number): readonly Sort[] => (open.has(state) ? declared.get(lhs)!.params : []);
    const nameOf = (state: number): string => `${OWN_PREFIX}${state}${open.has(state) ? lhs : ''}`;
    const callOf = (state: number): Term =>
      term(nameOf(state), ...paramsOf(state).map((_, index) => term(parameterSymbol(index))));
    rules.push({ lhs, rhs: callOf(body) });
    for (const state of reachable([body], (each) => (defined.has(nameOf(each)) ? [] : below(each)))) {
      if (defined.size === defined.add(nameOf(state)).size) continue;
      const { sort, alternatives } = space.terms[state];
      nonterminals.push({ name: nameOf(state), params: paramsOf(state), sort });
      for (const { symbol, args } of alternatives) {
        rules.push({ lhs: nameOf(state), rhs: term(symbol, ...args.map(callOf)) });
      }
    }
  }
  return { nonterminals: [start, ...nonterminals], rules };
});

/** It derives all that `unionDsl` does, and has no macros to make it slow: every expression over the space's symbols. */
export function flatDsl(space: RuleSpace, signature: Signature): Dsl {
  const used = new Set(ruleKindsOf(space).transitions.map(({ symbol }) => symbol));
  const symbols = [...signature.operators, ...signature.nonterminals].filter(({ name }) => used.has(name));
  const sorts = new Set([signature.sort, ...symbols.flatMap(({ sort, params }) => [sort, ...params])]);
  const any = (sort: Sort): Term => term(OWN_PREFIX + sort);
  const start = `${OWN_PREFIX}${OWN_PREFIX}start`;
  return {
    nonterminals: [
      { name: start, params: [], sort: signature.sort },
      ...[...sorts].map((sort) => ({ name: any(sort).symbol, params: [], sort })),
    ],
    rules: [
      { lhs: start, rhs: any(signature.sort) },
      ...symbols.map(({ name, params, sort }) => ({ lhs: any(sort).symbol, rhs: term(name, ...params.map(any)) })),
    ],
  };
}
