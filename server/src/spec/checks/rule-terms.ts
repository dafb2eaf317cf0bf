import type { Nonterminal, Sort } from '../../trees/grammar.js';
import { parameterIndex } from '../../trees/term.js';
import type * as ast from '../generated/ast.js';
import type { Context } from '../lowering/context.js';
import type { TermScope } from '../lowering/term-scope.js';
import { headSpan, symbolOf } from '../lowering/symbols.js';
import { spanOf } from '../syntax/span.js';
import { cite } from '../../support/wording.js';
import { checkArity, describeWanted, reportArity, reportMissingParameter, reportUnknownSymbol } from './term-heads.js';

/** Checks the right sides of a nonterminal in a DSL or a base grammar. A faulty declaration gives no `owner`. */
export function checkRuleTerms(
  alternatives: readonly ast.Term[],
  owner: Nonterminal | undefined,
  scope: TermScope,
  context: Context,
): void {
  if (alternatives.length === 0) return;
  const report = context.reporter(alternatives[0]);

  const check = (node: ast.Term, wanted: Sort | undefined): void => {
    const symbol = symbolOf(node);
    const found = scope.symbols.get(symbol);
    let sort = found?.shape?.sort;
    let params: readonly Sort[] = [];
    if (symbol.startsWith('@')) {
      report('misplaced-symbol', headSpan(node), `${cite(symbol)} has a meaning only in a meta-grammar.`);
    } else if (symbol.startsWith('$')) {
      sort = owner?.params[parameterIndex(symbol)];
      if (owner && sort === undefined) reportMissingParameter(node, owner, report);
      if (node.args.length > 0) reportArity(node, 0, '', report);
    } else if (!found) {
      reportUnknownSymbol(node, scope, context);
    } else if (found.shape && checkArity(node, found.shape, report)) {
      params = found.shape.params;
    }
    if (sort !== undefined && wanted !== undefined && sort !== wanted) {
      report(
        'wrong-sort',
        spanOf(node),
        `${cite(symbol)} has sort ${sort}, but ${describeWanted(node, wanted, owner)}.`,
      );
    }
    node.args.forEach((arg, index) => check(arg, params[index]));
  };

  for (const alternative of alternatives) check(alternative, owner?.sort);
}
