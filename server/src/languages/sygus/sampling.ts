import type { Dsl, Sort } from '../../trees/grammar.js';
import { subterms, type Term } from '../../trees/term.js';
import type { Sampling } from '../language.js';
import { helperName, type Config } from './config.js';
import { constantNamed } from './constant.js';
import { constantNonterminal } from './names.js';
import { symbolsOf, type Task } from './task.js';

/** The sorts of which a SyGuS file allows any constant. Without a grammar, those are all of the language's `sorts`. */
export function openSorts({ name, grammar }: Task, sorts: readonly Sort[]): Sort[] {
  if (name === undefined) return [];
  if (!grammar) return [...sorts];
  const own = new Set(grammar.nonterminals.map(({ sort }) => sort));
  return [...own].filter((sort) => symbolsOf(grammar).includes(constantNonterminal(sort)));
}

/** Where the language offers less than the instance's SyGuS file allows. */
export function samplingOf(config: Config, task: Task, sorts: readonly Sort[]): Sampling | undefined {
  const { grammar, helpers = [] } = task;
  const constants = openSorts(task, sorts).map(constantNonterminal);
  const partial = [
    ...(grammar?.rules ?? []).flatMap(({ rhs }) => riskyDivisions(rhs, grammar)),
    ...helpers.flatMap((helper) =>
      riskyDivisions(helper.body).length > 0 ? (helperName(config.helpers, helper) ?? []) : [],
    ),
  ];
  const causes = [
    ...(constants.length === 0
      ? []
      : [grammar ? 'allows any constant, of which only some were tried' : 'allows any term, as it has no grammar']),
    ...(partial.length === 0 ? [] : ['may divide by zero, which SMT-LIB leaves open']),
  ];
  if (causes.length === 0) return undefined;
  return { symbols: [...constants, ...new Set(partial)], reason: causes.join(', and ') };
}

/** A division by zero is undefined here. In SMT-LIB it is some integer, so `(or (= b 0) (= (mod a b) 0))` may fit. */
function riskyDivisions(rhs: Term, grammar?: Dsl): string[] {
  const isNonzero = ({ symbol }: Term): boolean => Boolean(constantNamed(symbol)?.value);
  const isSafe = (divisor: Term): boolean => {
    const rules = grammar?.rules.filter(({ lhs }) => lhs === divisor.symbol) ?? [];
    return rules.length > 0 ? rules.every((rule) => isNonzero(rule.rhs)) : isNonzero(divisor);
  };
  return subterms(rhs)
    .filter(({ symbol, args }) => (symbol === 'div' || symbol === 'mod') && !isSafe(args[1]))
    .map(({ symbol }) => symbol);
}
