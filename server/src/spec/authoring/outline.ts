import type { AstNode } from 'langium';
import { FoldingRangeKind, SymbolKind, type DocumentSymbol, type FoldingRange } from 'vscode-languageserver';
import type * as ast from '../generated/ast.js';
import type { SpecFile } from '../spec-file.js';
import { spanOf } from '../syntax/span.js';
import { CLOSERS, OPENERS, type Token } from '../syntax/tokens.js';
import { lexed } from './lexed.js';

export function outlineOf(file: SpecFile): DocumentSymbol[] {
  const entry = (
    node: AstNode & { name: ast.Name },
    kind: SymbolKind,
    detail: string,
    children?: DocumentSymbol[],
  ): DocumentSymbol => ({
    name: node.name.text,
    kind,
    detail,
    range: file.rangeOf(spanOf(node)),
    selectionRange: file.rangeOf(spanOf(node.name)),
    children,
  });
  const shape = ({ params, sort }: { params: readonly AstNode[]; sort?: ast.SortNode }): string => {
    const list = params.length === 0 ? '' : `(${params.map((param) => file.textOf(spanOf(param))).join(', ')}): `;
    return sort ? list + file.textOf(spanOf(sort)) : '';
  };
  const rules = (productions: readonly ast.Production[]): DocumentSymbol[] =>
    productions.map((production) => entry(production, SymbolKind.Struct, shape(production)));

  const member = (node: ast.LanguageMember): DocumentSymbol[] => {
    switch (node.$type) {
      case 'Inputs':
        return node.params.map((param) => entry(param, SymbolKind.Field, file.textOf(spanOf(param.sort))));
      case 'Definition':
        return [entry(node, node.keyword === 'op' ? SymbolKind.Operator : SymbolKind.Function, shape(node))];
      case 'Enumeration':
        return [entry(node, SymbolKind.Enum, 'enum')];
      case 'Alias':
        return [entry(node, SymbolKind.TypeParameter, file.textOf(spanOf(node.sort)))];
      case 'BaseGrammar':
        return rules(node.productions);
      default:
        return [];
    }
  };

  return file.root.blocks.map((block) => {
    switch (block.$type) {
      case 'LanguageBlock':
        return entry(block, SymbolKind.Namespace, 'language', block.members.flatMap(member));
      case 'InstancesBlock':
        return entry(
          block,
          SymbolKind.Array,
          `instances for ${block.language.text}`,
          block.members.flatMap((node) =>
            node.$type === 'InstanceNode' ? entry(node, SymbolKind.Object, 'instance') : [],
          ),
        );
      case 'DslBlock':
        return entry(block, SymbolKind.Class, `dsl for ${block.language.text}`, rules(block.productions));
      case 'MetaBlock':
        return entry(block, SymbolKind.Interface, `meta for ${block.language.text}`, [
          ...block.nonterminals.map((node) => entry(node, SymbolKind.Struct, shape(node))),
          ...block.productions.map((node) => entry(node, SymbolKind.TypeParameter, 'meta nonterminal')),
        ]);
      case 'TaskBlock':
        return entry(block, SymbolKind.Event, block.keyword);
    }
  });
}

/** Brackets, block comments and runs of line comments. It goes by tokens, so syntax errors do not disturb it. */
export function foldsOf(file: SpecFile): FoldingRange[] {
  const { tokens, comments } = lexed(file);
  const lineOf = ({ startLine = 1 }: Token): number => startLine - 1;
  const folds: FoldingRange[] = [];
  const open: Token[] = [];
  for (const token of tokens) {
    if (OPENERS.has(token.image)) open.push(token);
    const opener = CLOSERS.has(token.image) ? open.pop() : undefined;
    // The closing bracket stays in sight.
    if (opener) folds.push({ startLine: lineOf(opener), endLine: lineOf(token) - 1 });
  }
  const withCode = new Set(tokens.map(lineOf));
  let run: FoldingRange | undefined;
  for (const comment of comments.filter((each) => !withCode.has(lineOf(each)))) {
    const endLine = (comment.endLine ?? 1) - 1;
    if (run?.endLine === lineOf(comment) - 1) run.endLine = endLine;
    else folds.push((run = { startLine: lineOf(comment), endLine, kind: FoldingRangeKind.Comment }));
  }
  return folds.filter(({ startLine, endLine }) => endLine > startLine).sort((a, b) => a.startLine - b.startLine);
}
