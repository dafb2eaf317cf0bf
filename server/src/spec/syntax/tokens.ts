import type { LexerResult } from 'langium';
import type { Span } from './span.js';

export type Token = LexerResult['tokens'][number];
export type TokenType = Token['tokenType'];

/** Moves through the tokens beside the grammar's rules. */
export interface TokenCursor {
  /** The next token, or one that many further on. */
  peek(ahead?: number): Token | undefined;
  take(): Token;
}

export const OPENERS: ReadonlySet<string> = new Set(['(', '[', '{']);
export const CLOSERS: ReadonlySet<string> = new Set([')', ']', '}']);

/** The words that start a statement, by the rule of the grammar whose body holds it. */
export const STATEMENT_WORDS = {
  Spec: ['import', 'language', 'instances', 'dsl', 'meta', 'check', 'synthesize'],
  LanguageBlock: ['input', 'output', 'op', 'fun', 'answer', 'enum', 'sort', 'grammar', 'def', 'type'],
  BaseGrammar: ['start'],
  InstancesBlock: ['instance', 'from'],
  InstanceNode: ['train', 'test'],
  MetaBlock: ['nonterminal', 'rules', 'keep'],
  TaskBlock: ['instances', 'holdout', 'dsl', 'meta', 'goal', 'order', 'require', 'timeout'],
} as const;

export function endOf(token: Token): number {
  return token.startOffset + token.image.length;
}

export function spanOfToken(token: Token | undefined): Span {
  return token ? { start: token.startOffset, end: endOf(token) } : { start: 0, end: 0 };
}

/** Whether it looks like the first word of a top-level block, whatever braces are open. */
export function startsBlock({ image, startColumn }: Token): boolean {
  return startColumn === 1 && (STATEMENT_WORDS.Spec as readonly string[]).includes(image);
}

/** Whether a statement may start after it. */
export function endsStatement({ image, tokenType }: Token): boolean {
  return image === ';' || image === '{' || image === '}' || tokenType.name === 'PLAIN_EXAMPLE';
}

/** A name or a keyword. */
export function isWord(token: Token | undefined): boolean {
  return token !== undefined && (token.tokenType.name === 'ID' || Boolean(token.tokenType.CATEGORIES?.length));
}
