import type { AstNode, LeafCstNode } from 'langium';

/** Nodes whose braces hold statements. */
const BLOCKS = new Set([
  'LanguageBlock',
  'BaseGrammar',
  'InstancesBlock',
  'InstanceNode',
  'Section',
  'DslBlock',
  'MetaBlock',
  'TaskBlock',
]);
/** Nodes whose `(` follows a name directly. */
const APPLICATIONS = new Set(['Term', 'Use', 'Definition', 'Production', 'NonterminalNode', 'BuiltinUse', 'Answer']);

/** A token, with the node that it is a direct part of. */
export interface Piece {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly owner: AstNode;
  readonly isPlainExample: boolean;
}

export function pieceOf({ text, offset, end, astNode, tokenType }: LeafCstNode): Piece {
  return { text, start: offset, end, owner: astNode, isPlainExample: tokenType.name === 'PLAIN_EXAMPLE' };
}

export function isBlockBrace({ text, owner }: Piece): boolean {
  return (text === '{' || text === '}') && BLOCKS.has(owner.$type);
}

/** Whether what follows it starts a statement, an arm or an item, and so continues no line. */
export function endsStatement(piece: Piece): boolean {
  const { text, owner } = piece;
  if (text === '}') return isBlockBrace(piece) || owner.$type === 'Enumeration';
  return piece.isPlainExample || (text === ';' && owner.$type !== 'LetDefinition');
}

/** Whether a space belongs between two tokens on one line. */
export function isSpaced(left: Piece, right: Piece): boolean {
  const is = (piece: Piece, type: string, ...texts: string[]): boolean =>
    piece.owner.$type === type && texts.includes(piece.text);
  const joined =
    [',', ';', ')', ']'].includes(right.text) ||
    ['(', '['].includes(left.text) ||
    (right.text === ':' && right.owner.$type !== 'Link') ||
    (right.text === '(' && APPLICATIONS.has(right.owner.$type)) ||
    is(right, 'Operand', '[') ||
    is(left, 'Operand', '!', '-', '~') ||
    is(left, 'Term', '-') ||
    is(left, 'SortNode', '<') ||
    is(right, 'SortNode', '<', '>') ||
    is(left, 'Collection', '{') ||
    is(right, 'Collection', '}') ||
    (left.text === '{' && right.text === '}') ||
    left.text.startsWith('..') ||
    right.text.startsWith('..') ||
    (is(left, 'Link', '>') && is(right, 'Link', '>', '=') && left.owner === right.owner);
  return !joined;
}

/** An example that is one token, spaced as any other. */
export function spacedExample(text: string): string {
  return text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|[ \t]+|,|=>/g, (part) => {
    if (part.startsWith('"')) return part;
    return part === ',' ? ', ' : part === '=>' ? ' => ' : '';
  });
}
