import type { AstNode } from 'langium';
import { replacement, type Fix } from './finding.js';
import type { MetaProduction, Production, RulesNode, Term } from './generated/ast.js';
import { costNodesOf } from './lowering/costs.js';
import { spanOf } from './syntax/span.js';

/** Takes a statement out, with its line if it has one to itself. */
export function removal(node: AstNode, title: string): Fix {
  const text = node.$cstNode?.root.fullText ?? '';
  let { start, end } = spanOf(node);
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  const lineBreak = /^\r?\n/.exec(text.slice(end, end + 2));
  if (lineBreak && (start === 0 || text[start - 1] === '\n')) end += lineBreak[0].length;
  return replacement({ start, end }, '', title);
}

/** Takes an alternative out with its cost and its `|`. There is no such fix if that would leave a name undeclared. */
export function alternativeRemoval(alternative: Term): Fix[] {
  const title = 'Remove it';
  const statement = alternative.$container as Production | MetaProduction | RulesNode;
  const { alternatives } = statement;
  const index = alternative.$containerIndex ?? 0;
  const costs = statement.$type === 'Production' ? costNodesOf(statement) : [];
  const endOf = (at: number): number => spanOf(costs[at] ?? alternatives[at]).end;
  const [start, end] = [spanOf(alternative).start, endOf(index)];
  if (index > 0) return [replacement({ start: endOf(index - 1), end }, '', title)];
  if (alternatives.length > 1) return [replacement({ start, end: spanOf(alternatives[1]).start }, '', title)];
  if (statement.$type !== 'Production') return [];
  return [
    statement.sort ? replacement({ start: spanOf(statement.sort).end, end }, '', title) : removal(statement, title),
  ];
}
