import type { Nonterminal } from '../../trees/grammar.js';
import { ANY, COST, END, LHS, ROOT } from '../../trees/meta-grammar.js';
import { parameterIndex } from '../../trees/term.js';
import { replacement, type Details, type Report } from '../finding.js';
import type * as ast from '../generated/ast.js';
import type { Context } from '../lowering/context.js';
import { isFitStart, whyUnfit } from '../lowering/grammars.js';
import type { TermScope } from '../lowering/term-scope.js';
import { symbolOf, type SymbolTable } from '../lowering/symbols.js';
import { alternativeRemoval } from '../removal.js';
import { spanOf } from '../syntax/span.js';
import { cite } from '../../support/wording.js';
import { LEFT_SIDE, MetaUses, RULE_LIST, WHOLE_DSL, type Use } from './meta-uses.js';
import { checkArity, describeWanted, reportMissingParameter } from './term-heads.js';

const LIST_PLACES = new Map([
  [WHOLE_DSL, 'With no `rules` line, the first production gives whole DSLs, each as `@root(list)`.'],
  [RULE_LIST, 'A list of rules is needed here: `@lhs(Nonterminal, body, rest)` or `@end`.'],
  [LEFT_SIDE, 'The first argument of `@lhs` is the name of a declared nonterminal.'],
]);

/**
 * Reports each term that can be part of no DSL. An ill-sorted listing is merely passed over, so a production that
 * several places share may hold terms for each of them, and one that is sound in itself gets only a warning.
 */
export function checkMetaSorts(block: ast.MetaBlock, scope: TermScope, context: Context): void {
  const report = context.reporter(block);
  const { symbols, signature } = scope;
  const { misfits, starts } = new MetaUses(block, symbols);
  const macros = [...symbols.all()].flatMap(({ kind, shape }) =>
    kind === 'nonterminal' && shape?.params.length ? shape : [],
  );
  for (const [node, use] of misfits) reportMisfit(node, use, symbols, macros, report);

  const shapes = starts.flatMap((node) => {
    const found = symbols.get(node.symbol);
    return found?.kind === 'nonterminal' && found.shape ? { node, shape: found.shape } : [];
  });
  // Where a fit start is among them, the list is shared with later rules, and the others are passed over.
  if (shapes.some(({ shape }) => isFitStart(shape, signature))) return;
  for (const { node, shape } of shapes) {
    report('unfit-start', spanOf(node), `The first rule's nonterminal is the start. ${whyUnfit(shape, signature)}`);
  }
}

function reportMisfit(
  node: ast.Term,
  use: Use,
  symbols: SymbolTable,
  macros: readonly Nonterminal[],
  report: Report,
): void {
  const { wanted = '', owner } = use;
  const symbol = symbolOf(node);
  const span = spanOf(node);
  const found = symbols.get(symbol);
  const place = LIST_PLACES.get(wanted);
  const isAlternative = node.$container.$type !== 'Term';
  const fixes = isAlternative ? alternativeRemoval(node) : [];
  const passedOver: Details = node.$container.$type === 'MetaProduction' ? { severity: 'warning', fixes } : { fixes };
  const index = parameterIndex(symbol);

  if (place) {
    const isList = symbol === LHS || symbol === END;
    const wrap = replacement(span, `${ROOT}(${node.$cstNode?.text})`, 'Put it in `@root(...)`');
    report('malformed-list', span, place, { fixes: wanted === WHOLE_DSL && isList ? [wrap] : [] });
  } else if (symbol === COST) {
    report(
      'malformed-list',
      span,
      '`@cost` is only ever the whole body in `@lhs`. A `rules` line ends in `cost 1..3` instead.',
    );
  } else if (symbol.startsWith('@') && symbol !== ANY) {
    report(
      'malformed-list',
      span,
      `${cite(symbol)} is part of a list of rules, but a term of sort ${wanted} is needed here.`,
    );
  } else if (index >= 0 && owner && index >= owner.params.length) {
    const elsewhere =
      macros.some(({ params }) => index < params.length) && statementOf(node).$type === 'MetaProduction';
    reportMissingParameter(node, owner, report, {
      ...(elsewhere && { severity: 'warning' }),
      ...(fixes.length > 0 && { fixes }),
    });
  } else if (found?.kind === 'meta') {
    report(
      'wrong-sort',
      span,
      `${cite(symbol)} derives no term that fits, since ${describeWanted(node, wanted, owner)}.`,
      passedOver,
    );
  } else if (!found?.shape || checkArity(node, found.shape, report)) {
    const sort = found?.shape?.sort ?? owner?.params[index];
    report(
      'wrong-sort',
      span,
      `${cite(symbol)} has sort ${sort}, but ${describeWanted(node, wanted, owner)}.`,
      passedOver,
    );
  }
}

function statementOf(node: ast.Term): ast.Term['$container'] {
  let container = node.$container;
  while (container.$type === 'Term') container = container.$container;
  return container;
}
