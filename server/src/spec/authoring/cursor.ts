import type { Analysis } from '../analysis.js';
import type { Block } from '../generated/ast.js';
import { standaloneSyntax } from '../syntax/syntax-module.js';
import { spanOf, type Span } from '../syntax/span.js';
import { isWord, startsBlock, type STATEMENT_WORDS, type Token } from '../syntax/tokens.js';

export type Body = keyof typeof STATEMENT_WORDS | 'DslBlock' | 'Section';

/** Where a cursor is, as far as the tokens before it tell. Those are all there is while a statement is being typed. */
export interface Cursor {
  /** The word that it is in or after, which may be empty. */
  readonly word: Span;
  /** The innermost body of statements. */
  readonly body: Body;
  /** The words that opened that body, such as `check Audit`. */
  readonly head: readonly string[];
  /** Where the top-level block starts. */
  readonly blockStart: number;
  /** The tokens of the current statement, before the word. */
  readonly statement: readonly string[];
  /** The word or the mark that follows the cursor, on whichever line. */
  readonly next: string;
}

const BODIES = new Map<string, Body>([
  ['Spec language', 'LanguageBlock'],
  ['Spec instances', 'InstancesBlock'],
  ['Spec dsl', 'DslBlock'],
  ['Spec meta', 'MetaBlock'],
  ['Spec check', 'TaskBlock'],
  ['Spec synthesize', 'TaskBlock'],
  ['LanguageBlock grammar', 'BaseGrammar'],
  ['InstancesBlock instance', 'InstanceNode'],
  ['InstanceNode train', 'Section'],
  ['InstanceNode test', 'Section'],
]);
const LONGEST_WORD = 200;

/** `undefined` in a comment or a string. */
export function cursorAt(text: string, offset: number): Cursor | undefined {
  const typed = /[@$]?[\p{L}\p{M}\p{N}_]*$/u.exec(text.slice(Math.max(0, offset - LONGEST_WORD), offset))?.[0] ?? '';
  const rest = /^[\p{L}\p{M}\p{N}_]*/u.exec(text.slice(offset, offset + LONGEST_WORD))?.[0] ?? '';
  const word = { start: offset - typed.length, end: offset + rest.length };
  // A mark in place of the word shows whether a token can start there.
  const { tokens } = standaloneSyntax().Lexer.tokenize(`${text.slice(0, word.start)}~`);
  if (tokens.pop()?.startOffset !== word.start) return undefined;
  const next = /^\s*([\p{L}\p{M}\p{N}_]+|=>|\S)/u.exec(text.slice(offset))?.[1] ?? '';
  return { word, next, ...follow(tokens) };
}

/** The top-level block that the cursor is in, if it could be parsed. */
export function blockAt({ body, blockStart }: Cursor, { root }: Analysis): Block | undefined {
  return body === 'Spec' ? undefined : root.root.blocks.find((each) => spanOf(each).start === blockStart);
}

function follow(tokens: readonly Token[]): Omit<Cursor, 'word' | 'next'> {
  const top = { body: 'Spec' as Body, head: [] as string[] };
  let open = [top];
  let statement: string[] = [];
  let blockStart = 0;
  let innerBraces = 0;
  let openLets = 0;
  tokens.forEach((token, index) => {
    const { image, tokenType } = token;
    const { body } = open[open.length - 1];
    if (body !== 'Spec' && body !== 'TaskBlock' && startsBlock(token) && isWord(tokens[index + 1])) {
      [open, statement] = [[top], []];
    }
    if (open.length === 1 && statement.length === 0) blockStart = token.startOffset;
    const opened = image === '{' ? BODIES.get(`${body} ${statement[0]}`) : undefined;
    const closes = image === '}' && innerBraces === 0;
    const ends =
      (image === ';' && openLets === 0) ||
      tokenType.name === 'PLAIN_EXAMPLE' ||
      (image === '}' && statement[0] === 'enum');
    if (opened) open.push({ body: opened, head: statement });
    if (closes && open.length > 1) open.pop();
    if (opened || closes || ends) return void ([statement, innerBraces, openLets] = [[], 0, 0]);
    statement.push(image);
    innerBraces += image === '{' ? 1 : image === '}' ? -1 : 0;
    openLets += tokenType.name === 'let' && statement.includes('=') ? 1 : tokenType.name === ';' ? -1 : 0;
  });
  return { ...open[open.length - 1], blockStart, statement };
}
