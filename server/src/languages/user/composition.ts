import type { Sort } from '../../trees/grammar.js';
import { parameterSymbol, substitute, term, termSize, usesEveryParameter, type Term } from '../../trees/term.js';
import type { CheckedFunction, Code } from './code.js';

/** Helpers that each use a parameter twice make a term of exponential size. */
const MAX_SIZE = 200;

/**
 * The body as a term over the built-in's operators and `$1`, `$2`, ..., if it is nothing more. It must use every
 * parameter and no lenient operator, so that an undefined value spreads as it does when the body runs on one example.
 */
export function compositionOf(callee: CheckedFunction): Term | undefined {
  const composition = termOf(callee.body, callee.result.sort, callee);
  if (!composition) return undefined;
  const usesAll = usesEveryParameter(composition, callee.params.length);
  return usesAll && termSize(composition) <= MAX_SIZE ? composition : undefined;
}

const known = new WeakMap<CheckedFunction, Term | undefined>();

function termOf(code: Code, sort: Sort, owner: CheckedFunction): Term | undefined {
  if (code.kind === 'local') {
    return owner.params[code.slot].sort === sort ? term(parameterSymbol(code.slot)) : undefined;
  }
  if (code.kind === 'built-in' && code.operator.sort === sort && !code.operator.lenient) {
    const args = termsOf(code.args, code.operator.params, owner);
    return args && { symbol: code.operator.name, args };
  }
  if (code.kind !== 'call' || code.callee.result.sort !== sort) return undefined;
  if (!known.has(code.callee)) known.set(code.callee, compositionOf(code.callee));
  const body = known.get(code.callee);
  const args =
    body &&
    termsOf(
      code.args,
      code.callee.params.map((param) => param.sort),
      owner,
    );
  const expanded = body && args && substitute(body, args);
  return expanded && termSize(expanded) <= MAX_SIZE ? expanded : undefined;
}

function termsOf(args: readonly Code[], sorts: readonly Sort[], owner: CheckedFunction): Term[] | undefined {
  const terms = args.map((arg, index) => termOf(arg, sorts[index], owner));
  return terms.every((part) => part !== undefined) ? terms : undefined;
}
