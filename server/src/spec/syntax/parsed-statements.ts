import type { AstNode, CompositeCstNode, CstNode } from 'langium';
import type { TokenCursor, TokenType } from './tokens.js';

interface ParsedStatement {
  readonly node: AstNode;
  /** Its parts in the concrete tree. */
  readonly content: readonly CstNode[];
  readonly tokenTypes: readonly TokenType[];
}

/**
 * The statements that earlier parses of a spec have built, so that an edit or a syntax error costs only those that it
 * touches. A statement is moved into the new tree, so only the tree of the latest parse may be used.
 */
export class ParsedStatements {
  private text = '';
  private byStart = new Map<number, ParsedStatement>();

  /** Forgets the statements that differ in this text, and notes where the others now start. */
  moveTo(text: string): void {
    const old = this.text;
    const shorter = Math.min(old.length, text.length);
    const growth = text.length - old.length;
    let prefix = 0;
    while (prefix < shorter && old[prefix] === text[prefix]) prefix++;
    let suffixStart = old.length;
    while (old.length - suffixStart < shorter - prefix && old[suffixStart - 1] === text[suffixStart - 1 + growth]) {
      suffixStart--;
    }
    const kept = new Map<number, ParsedStatement>();
    for (const [start, statement] of this.byStart) {
      const { content } = statement;
      if (start >= suffixStart) kept.set(start + growth, statement);
      else if (start + content[content.length - 1].end - content[0].offset <= prefix) kept.set(start, statement);
    }
    this.text = text;
    this.byStart = kept;
  }

  /** Takes a node that has just been built or moved, with its tokens. */
  add(node: AstNode, tokenTypes: readonly TokenType[]): void {
    const { offset, content } = node.$cstNode as CompositeCstNode;
    this.byStart.set(offset, { node, content, tokenTypes });
  }

  /** The statement of this type at the cursor, unless the text around it has changed how its words are read. */
  at(cursor: TokenCursor, type: string): ParsedStatement | undefined {
    const statement = this.byStart.get(cursor.peek()?.startOffset ?? -1);
    const isSame = (tokenType: TokenType, index: number): boolean => tokenType === cursor.peek(index)?.tokenType;
    return statement?.node.$type === type && statement.tokenTypes.every(isSame) ? statement : undefined;
  }
}
