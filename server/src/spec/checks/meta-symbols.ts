import { ANY, COST, END, LHS, ROOT } from '../../trees/meta-grammar.js';
import { parameterIndex, printTerm } from '../../trees/term.js';
import { insertion, type Fix } from '../finding.js';
import type * as ast from '../generated/ast.js';
import type { Context } from '../lowering/context.js';
import { lowerCost } from '../lowering/costs.js';
import type { TermScope } from '../lowering/term-scope.js';
import { headSpan, lowerTerm, symbolOf, termNodes } from '../lowering/symbols.js';
import { spanOf } from '../syntax/span.js';
import { reportUnknown } from '../unknown-name.js';
import { cite } from '../../support/wording.js';
import { checkArity, reportArity, reportUnknownSymbol } from './term-heads.js';

export const META_SYMBOLS: ReadonlyMap<
  string,
  { readonly arity: number; readonly form: string; readonly doc: string }
> = new Map([
  [
    ANY,
    {
      arity: 0,
      form: ANY,
      doc: 'Every well-sorted term over operators, nonterminals of the language and the DSL, and parameters.',
    },
  ],
  [
    ROOT,
    {
      arity: 1,
      form: `${ROOT}(list)`,
      doc: "A whole DSL, as a list of rules. The first rule's nonterminal is its start.",
    },
  ],
  [
    LHS,
    {
      arity: 3,
      form: `${LHS}(Nonterminal, body, rest)`,
      doc: 'A list of rules: one rule of the nonterminal, and then the rest.',
    },
  ],
  [COST, { arity: 2, form: `${COST}(cost, body)`, doc: 'The body of a rule in `@lhs`, with a cost other than 1.' }],
  [END, { arity: 0, form: END, doc: 'The empty list of rules.' }],
]);

export function metaTerms({ lines, productions }: ast.MetaBlock): ast.Term[] {
  return termNodes([...lines, ...productions].flatMap(({ alternatives }) => alternatives)).filter(
    (node) => !isCost(node),
  );
}

/** Whether it is the number in `@cost(3, body)`, and so no term. */
function isCost(node: ast.Term): boolean {
  const parent = node.$container;
  return parent.$type === 'Term' && parent.symbol === COST && parent.args[0] === node;
}

/** Checks what does not depend on where a term is used: that its head exists, and has the right number of arguments. */
export function checkMetaSymbols(block: ast.MetaBlock, scope: TermScope, context: Context): void {
  const report = context.reporter(block);
  for (const node of metaTerms(block)) {
    const symbol = symbolOf(node);
    const found = scope.symbols.get(symbol);
    const special = META_SYMBOLS.get(symbol);
    if (special) {
      if (symbol === COST && node.args.length === 2)
        lowerCost(printTerm(lowerTerm(node.args[0])), spanOf(node.args[0]), report);
      if (node.args.length === special.arity) continue;
      if (symbol === ANY) reportArity(node, 0, '', report);
      else report('malformed-list', spanOf(node), `This is written ${cite(special.form)}.`);
    } else if (symbol.startsWith('@')) {
      const message = `${cite(symbol)} is not one of \`@any\`, \`@root\`, \`@lhs\`, \`@cost\` and \`@end\`.`;
      reportUnknown(report, { name: symbol, span: headSpan(node), message, known: META_SYMBOLS.keys() });
    } else if (symbol.startsWith('$') || found?.kind === 'meta') {
      if (node.args.length > 0) reportArity(node, 0, '', report);
      if (!found && parameterIndex(symbol) < 0) {
        report('missing-parameter', headSpan(node), 'Parameters count from `$1`.');
      }
    } else if (!found && META_SYMBOLS.has(`@${symbol}`)) {
      const message = `${cite(symbol)} is neither an operator of ${scope.block.name.text} nor a nonterminal.`;
      reportUnknown(report, { name: symbol, span: headSpan(node), message, known: [`@${symbol}`] });
    } else if (!found) {
      const declarable = node.args.length === 0 && /^\p{Lu}/u.test(symbol);
      reportUnknownSymbol(node, scope, context, declarable ? [declarationFix(block, symbol, scope)] : []);
    } else if (found.shape && (found.kind !== 'nonterminal' || node.args.length > 0)) {
      // A macro without arguments may be the first argument of `@lhs`, which only its uses can tell.
      checkArity(node, found.shape, report);
    }
  }
}

export function declarationFix(block: ast.MetaBlock, name: string, { signature }: TermScope): Fix {
  const declaration = `nonterminal ${name}: ${signature.sort};`;
  const last = block.nonterminals.at(-1);
  const text = block.$cstNode?.root.fullText ?? '';
  const offset = last ? spanOf(last).end : text.indexOf('{', spanOf(block.language).end) + 1;
  return insertion(offset, `\n  ${declaration}`, `Declare ${cite(declaration)}`);
}
