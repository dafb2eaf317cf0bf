import { withCost, type Dsl, type Nonterminal, type Signature, type Sort } from '../../trees/grammar.js';
import { baseRules } from '../../trees/keep-base.js';
import { subterms, term } from '../../trees/term.js';
import { withRules } from './drafts.js';

/** A draft in which each of `general` has a rule for every operator of its sort, and `start` falls back on its own. */
export function generalDraft(signature: Signature, start: Nonterminal, general: readonly Nonterminal[]): Dsl {
  const nameFor = (sort: Sort): string => general.find((nonterminal) => nonterminal.sort === sort)?.name ?? '';
  const fallback = { lhs: start.name, rhs: term(nameFor(start.sort)) };
  const draft = { nonterminals: [...new Set([start, ...general])], rules: [fallback] };
  // If no expression has the start's sort, the draft derives nothing.
  return withRules(draft, [fallback, ...baseRules(signature, nameFor)]) ?? emptyDraft(start);
}

function emptyDraft(start: Nonterminal): Dsl {
  return { nonterminals: [start], rules: [{ lhs: start.name, rhs: term(start.name) }] };
}

/**
 * Costs under which a general draft orders expressions as the base DSL does. There a leaf costs what an operator does,
 * but a DSL reaches an instance's leaf through a base nonterminal, which costs 1 more.
 */
export function withBaseCosts(signature: Signature, draft: Dsl, operatorCost: number): Dsl {
  const isBase = (symbol: string): boolean => signature.nonterminals.some(({ name }) => name === symbol);
  const isOperator = (symbol: string): boolean => signature.operators.some(({ name }) => name === symbol);
  const rules = draft.rules.map((rule) =>
    withCost(rule, isBase(rule.rhs.symbol) ? operatorCost - 1 : isOperator(rule.rhs.symbol) ? operatorCost : 1),
  );
  return { ...draft, rules };
}

/** The least cost of an operator that `withBaseCosts` can take. */
export function leastOperatorCost({ nonterminals }: Signature, { rules }: Dsl): number {
  const symbols = new Set(rules.flatMap(({ rhs }) => subterms(rhs).map(({ symbol }) => symbol)));
  return nonterminals.some(({ name }) => symbols.has(name)) ? 2 : 1;
}
