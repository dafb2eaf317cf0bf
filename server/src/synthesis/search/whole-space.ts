import { memoized } from '../../support/maps.js';
import { costlessRulesBySize, countCostlessRules } from '../../trees/enumerate-rules.js';
import type { Dsl, Rule } from '../../trees/grammar.js';
import { startsOf, type RuleSpace } from '../../trees/meta-grammar.js';
import { parameterIndex, term } from '../../trees/term.js';
import { POOL } from '../thresholds.js';

const START = '<start>';

/**
 * One grammar that derives whatever any DSL of the space does, for finding solutions that the meta-grammar can express.
 * With macros it may derive more. `undefined` if the space is empty.
 */
export const wholeSpaceDsl = memoized((space: RuleSpace): Dsl | undefined => {
  const starts = startsOf(space);
  if (starts.length === 0) return undefined;
  const listable =
    Number(countCostlessRules(space)) <= POOL.listable && space.nonterminals.every(({ params }) => params.length === 0);
  const rules = [
    ...starts.map((name) => ({ lhs: START, rhs: term(name) })),
    ...(listable ? costlessRulesBySize(space) : stateRules(space)),
  ];
  // The checker never looks at a nonterminal's sort.
  const names = new Set([...rules.map(({ lhs }) => lhs), ...space.nonterminals.map(({ name }) => name)]);
  return { nonterminals: [...names].map((name) => ({ name, params: [], sort: '' })), rules };
});

/** A nonterminal for each term state. A parameter derives any argument of its sort. */
function stateRules({ terms, lists, nonterminals }: RuleSpace): Rule[] {
  const stateName = (state: number): string => `<state ${state}>`;
  const argumentName = (state: number): string => `<argument ${terms[state].sort}>`;
  const macros = new Set(nonterminals.filter(({ params }) => params.length > 0).map(({ name }) => name));
  const rules = new Map<string, Rule>();
  const link = (lhs: string, rhs: string): unknown => rules.set(`${lhs} ${rhs}`, { lhs, rhs: term(rhs) });
  for (const { edges } of lists) for (const { lhs, body } of edges) link(lhs, stateName(body));
  const operatorRules = terms.flatMap(({ alternatives }, state) =>
    alternatives.flatMap(({ symbol, args }) => {
      if (parameterIndex(symbol) >= 0) {
        link(stateName(state), argumentName(state));
        link(argumentName(state), argumentName(state));
      } else if (macros.has(symbol)) {
        link(stateName(state), symbol);
        for (const arg of args) link(argumentName(arg), stateName(arg));
      } else {
        return [{ lhs: stateName(state), rhs: term(symbol, ...args.map((arg) => term(stateName(arg)))) }];
      }
      return [];
    }),
  );
  return [...rules.values(), ...operatorRules];
}
