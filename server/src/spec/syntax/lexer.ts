import { type GrammarAST, type LangiumCoreServices, type Lexer, type LexerResult } from 'langium';
import { DslsTerminals } from '../generated/ast.js';
import { SPEC_LIMITS } from '../limits.js';
import { keywordsAsNames } from './keywords-as-names.js';
import { letSeparators } from './let-separators.js';
import { readPlainExample } from './plain-example.js';
import { unquote } from './strings.js';
import type { Token, TokenType } from './tokens.js';

/** Text that is no token: a stray character, an open string or comment, a bad escape. No rule accepts it. */
export const INVALID = 'INVALID';
/** Stands for the rest of a text with too many tokens. No rule accepts it. */
export const EXCESS = 'EXCESS';
/** What the parser asks for past its limit on nesting. No text has it. */
export const TOO_DEEP = 'TOO_DEEP';

export interface Lexed extends LexerResult {
  /** Kept out of the syntax tree, which cannot hold very many in a row. */
  readonly comments: readonly Token[];
}

const sticky = (pattern: RegExp): RegExp => new RegExp(pattern.source, 'y');
const WHITESPACE = sticky(DslsTerminals.WHITESPACE);
const LINE_BREAK = /\r\n?|\n/g;
const terminals = (...names: (keyof typeof DslsTerminals)[]): { name: string; pattern: RegExp }[] =>
  names.map((name) => ({ name, pattern: sticky(DslsTerminals[name]) }));
/** The terminals that can start with a character. Any other character may start a name. */
const TERMINALS = new Map([
  ...[...'0123456789'].map((digit) => [digit, terminals('NUMBER')] as const),
  ['"', terminals('STRING')],
  ['$', terminals('PARAMETER')],
  ['@', terminals('META_SYMBOL')],
  ['/', terminals('LINE_COMMENT', 'BLOCK_COMMENT')],
]);
const NAMES = terminals('ID');
const ONE_CHARACTER_MARKS = '(){}[],;:';
const OPEN_ENDED = /"[^\r\n]*|\/\*.*|./suy;
const LONGEST_MARK = 3;

/** Langium's token builder would find the same, but is slow to start. */
function keywordsIn(element: GrammarAST.AbstractElement): string[] {
  if (element.$type === 'Keyword') return [(element as GrammarAST.Keyword).value];
  if (element.$type === 'Assignment') return keywordsIn((element as GrammarAST.Assignment).terminal);
  return (element as Partial<GrammarAST.Group>).elements?.flatMap(keywordsIn) ?? [];
}

/**
 * In place of Langium's lexer, for what that cannot do: every keyword is also a name, an example of literals is one
 * token, and the number of tokens is limited. It never fails: the parser reports what is wrong, with its context.
 */
export class SpecLexer implements Lexer {
  readonly definition: Record<string, TokenType>;
  private readonly keywords = new Map<string, TokenType>();

  constructor(services: LangiumCoreServices) {
    const keywords = services.Grammar.rules.flatMap((rule) =>
      rule.$type === 'ParserRule' ? keywordsIn(rule.definition) : [],
    );
    const types: TokenType[] = [
      ...Array.from(new Set(keywords), (name) => ({ name, PATTERN: name })),
      ...Object.entries(DslsTerminals).map(([name, PATTERN]) => ({ name, PATTERN })),
      ...[INVALID, EXCESS, TOO_DEEP].map((name) => ({ name })),
    ];
    this.definition = Object.fromEntries(types.map((type) => [type.name, type]));
    for (const type of types.filter(({ PATTERN }) => typeof PATTERN === 'string')) {
      this.keywords.set(type.name, type);
      if (/^[a-z]/.test(type.name)) type.CATEGORIES = [this.definition.ID];
    }
    // Chevrotain looks here to see whether categories are in use, just before it fills this list in.
    this.definition.ID.categoryMatches = [0];
  }

  tokenize(text: string): Lexed {
    return this.tokenizeOver(text, []);
  }

  /** Overwrites the `spare` tokens before it makes any, which saves the collector most of its work on a long text. */
  tokenizeOver(text: string, spare: readonly Token[]): Lexed {
    const tokens: Token[] = [];
    const comments: Token[] = [];
    const lines = new LineCounter(text);
    const { LINE_COMMENT, BLOCK_COMMENT } = this.definition;
    for (let offset = skipSpace(text, 0); offset < text.length; offset = skipSpace(text, offset)) {
      const count = tokens.length + comments.length;
      const [tokenType, end] =
        count < SPEC_LIMITS.tokens
          ? this.next(text, offset, tokens[tokens.length - 1])
          : [this.definition[EXCESS], text.length];
      const token = count < spare.length ? spare[count] : blankToken(tokenType);
      token.image = typeof tokenType.PATTERN === 'string' ? tokenType.name : text.slice(offset, end);
      token.startOffset = offset;
      token.endOffset = end - 1;
      token.startColumn = lines.advanceTo(offset);
      token.startLine = lines.line;
      token.endColumn = lines.advanceTo(end - 1);
      token.endLine = lines.line;
      retype(token, tokenType);
      (tokenType === LINE_COMMENT || tokenType === BLOCK_COMMENT ? comments : tokens).push(token);
      offset = end;
    }
    this.readInContext(tokens);
    return { tokens, comments, hidden: [], errors: [] };
  }

  private next(text: string, offset: number, previous: Token | undefined): [TokenType, number] {
    const example = previous && '{;'.includes(text[previous.endOffset ?? 0]) && readPlainExample(text, offset);
    if (example) return [this.definition.PLAIN_EXAMPLE, example.end];
    if (ONE_CHARACTER_MARKS.includes(text[offset])) return [this.definition[text[offset]], offset + 1];
    for (const { name, pattern } of TERMINALS.get(text[offset]) ?? NAMES) {
      pattern.lastIndex = offset;
      if (!pattern.test(text)) continue;
      const image = text.slice(offset, pattern.lastIndex);
      const type = name === 'STRING' && unquote(image) === undefined ? INVALID : name;
      return [(name === 'ID' && this.keywords.get(image)) || this.definition[type], pattern.lastIndex];
    }
    for (let length = text.startsWith('/*', offset) ? 0 : LONGEST_MARK; length > 0; length--) {
      const mark = this.keywords.get(text.slice(offset, offset + length));
      if (mark) return [mark, offset + mark.name.length];
    }
    OPEN_ENDED.lastIndex = offset;
    OPEN_ENDED.test(text);
    return [this.definition[INVALID], OPEN_ENDED.lastIndex];
  }

  /** Settles the words that two tokens of lookahead cannot. */
  private readInContext(tokens: readonly Token[]): void {
    for (const token of letSeparators(tokens)) retype(token, this.definition[';']);
    for (const token of keywordsAsNames(tokens)) retype(token, this.definition.ID);
  }
}

function blankToken(tokenType: TokenType): Token {
  return {
    image: '',
    startOffset: 0,
    endOffset: 0,
    startLine: 0,
    endLine: 0,
    startColumn: 0,
    endColumn: 0,
    tokenType,
    tokenTypeIdx: 0,
  };
}

function retype(token: Token, type: TokenType): void {
  token.tokenType = type;
  token.tokenTypeIdx = type.tokenTypeIdx ?? 0;
}

function skipSpace(text: string, offset: number): number {
  if (text[offset] > ' ' && text[offset] <= '~') return offset;
  WHITESPACE.lastIndex = offset;
  return WHITESPACE.test(text) ? WHITESPACE.lastIndex : offset;
}

class LineCounter {
  line = 1;
  private start = 0;
  private nextStart: number;

  constructor(private readonly text: string) {
    this.nextStart = this.startAfter(0);
  }

  /** Moves `line` forward to an offset, and gives its column. */
  advanceTo(offset: number): number {
    while (offset >= this.nextStart) {
      this.line++;
      this.start = this.nextStart;
      this.nextStart = this.startAfter(this.start);
    }
    return offset - this.start + 1;
  }

  private startAfter(offset: number): number {
    LINE_BREAK.lastIndex = offset;
    return LINE_BREAK.test(this.text) ? LINE_BREAK.lastIndex : this.text.length + 1;
  }
}
