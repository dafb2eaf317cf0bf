import type { ParseResult } from 'langium';
import { plural } from '../../support/plural.js';
import { insertion, replacement, type Finding } from '../finding.js';
import { SPEC_LIMITS } from '../limits.js';
import { nearestName } from '../../support/nearest-name.js';
import { cite } from '../../support/wording.js';
import { AT_NEXT_TOKEN } from './expectations.js';
import { fixOfHabit } from './habits.js';
import { hintFor, hintForCharacter, isInDefinition } from './hints.js';
import { EXCESS, INVALID, TOO_DEEP } from './lexer.js';
import type { Span } from './span.js';
import { endOf, endsStatement, isWord, spanOfToken, startsBlock, STATEMENT_WORDS, type Token } from './tokens.js';

type ParserError = ParseResult['parserErrors'][number];

/** The first syntax error of a text. */
export interface SyntaxFault {
  readonly finding: Finding;
  /** The token at which parsing stopped, or the number of tokens at the end of the text. */
  readonly index: number;
  /** The mark that was left out just before that token, if that is all that is wrong. */
  readonly missing?: ';' | '}';
  /** The statement that holds the fault ends just before that token. */
  readonly unfinished?: boolean;
  /** It is in an `op`, a helper or an `answer`, within which a `;` or a brace may end nothing. */
  readonly inDefinition: boolean;
}

const WORDS_BY_RULE = new Map<string, readonly string[]>(Object.entries(STATEMENT_WORDS));
const ALL_STATEMENT_WORDS = new Set<string>(Object.values(STATEMENT_WORDS).flat());
/** How far into the next statement the parser can get before it sees that one was left unfinished. */
const MOST_OVERRUN = 3;

export function describeFault(error: ParserError, tokens: readonly Token[]): SyntaxFault {
  return { ...locateFault(error, tokens), inDefinition: isInDefinition(error.context.ruleStack) };
}

function locateFault(error: ParserError, tokens: readonly Token[]): Omit<SyntaxFault, 'inDefinition'> {
  const found = tokens.findIndex((token) => token.startOffset === error.token.startOffset);
  const index = found < 0 ? tokens.length : found + (error.message.startsWith(AT_NEXT_TOKEN) ? 1 : 0);
  const token = tokens.at(index);
  const previous = index > 0 ? tokens[index - 1] : undefined;
  const expected = error.message.replace(AT_NEXT_TOKEN, '');
  const { ruleStack } = error.context;
  const rule = ruleStack.at(-1) ?? 'Spec';
  if (token?.tokenType.name === EXCESS) return { index, finding: tooManyTokens(token) };
  if (expected === cite(TOO_DEEP)) return { index, finding: tooDeep(rule, spanOfToken(token ?? previous)) };
  if (token?.tokenType.name === INVALID) {
    const around = [previous, token, tokens.at(index + 1)].map((each) => each?.image ?? '').join('');
    return { index, finding: invalidText(token, hintForCharacter(token.image, around, isInDefinition(ruleStack))) };
  }

  const typo = misspelledKeyword(rule, expected, token, previous);
  if (typo) return { index, finding: typo };
  const missing = previous && missingMark(expected, rule, token, previous);
  if (missing) {
    const message = `A ${cite(missing)} is missing after ${cite(previous.image)}.`;
    const fix = insertion(endOf(previous), missing === ';' ? ';' : '\n}', `Add ${cite(missing)}`);
    return { index, missing, finding: { code: 'syntax', span: spanOfToken(previous), message, fixes: [fix] } };
  }
  const next = overrunStatement(tokens, index);
  if (next !== undefined) {
    const last = tokens[next - 1];
    const message = `This statement is unfinished: something is missing after ${cite(last.image)}.`;
    return { index: next, unfinished: true, finding: { code: 'syntax', span: spanOfToken(last), message } };
  }
  const hint = hintFor(ruleStack, expected, previous?.image, token?.image);
  const after = previous && !/[;{}]$/.test(previous.image) ? ` after ${cite(previous.image)}` : '';
  const message = `Expected ${expected}${after}, but ${token ? `found ${cite(token.image)}` : 'the file ends'}.`;
  const fix = fixOfHabit(tokens, index, ruleStack, expected);
  const span = spanOfToken(token ?? previous);
  return { index, finding: { code: 'syntax', span, message: withHint(message, hint), ...(fix && { fixes: [fix] }) } };
}

function withHint(message: string, hint: string | undefined): string {
  return hint ? `${message} ${hint}` : message;
}

/**
 * No word is reserved, so a half-typed statement takes in the first words of the next line, and fails only there.
 * This gives the first token of that line, if it looks like the start of a statement and is not indented further.
 */
function overrunStatement(tokens: readonly Token[], fault: number): number | undefined {
  const lineStart = (index: number): number => {
    let first = index;
    while (first > 0 && tokens[first - 1].endLine === tokens[first].startLine) first--;
    return first;
  };
  const first = fault < tokens.length ? lineStart(fault) : 0;
  if (first === 0 || fault - first > MOST_OVERRUN || endsStatement(tokens[first - 1])) return undefined;
  const [word, second] = tokens.slice(first, first + 2);
  const isStatement = ALL_STATEMENT_WORDS.has(word.image)
    ? isWord(second) || ['{', '('].includes(second?.image) || ['NUMBER', 'STRING'].includes(second?.tokenType.name)
    : isWord(word) && ['->', ':'].includes(second?.image);
  return isStatement && word.startColumn! <= tokens[lineStart(first - 1)].startColumn! ? first : undefined;
}

function missingMark(expected: string, rule: string, token: Token | undefined, previous: Token): ';' | '}' | undefined {
  const onNewLine = token?.startLine !== previous.endLine;
  if (expected.endsWith('`;`') && (onNewLine || token?.image === '}')) return ';';
  const outside = !token || startsBlock(token);
  return expected.endsWith('`}`') && outside && rule !== 'Spec' ? '}' : undefined;
}

/** Where a rule may stand as well as a keyword, a misspelled keyword passes for a name, and the next token fails. */
function misspelledKeyword(rule: string, expected: string, token?: Token, previous?: Token): Finding | undefined {
  const asName = (rule === 'MetaBlock' || rule === 'BaseGrammar') && expected.includes('`->`') && isWord(token);
  const word = asName ? previous : token;
  const words = WORDS_BY_RULE.get(rule);
  if (!word || !words || !isWord(word) || !(asName || rule === 'Spec' || expected.endsWith('`}`'))) return undefined;
  const meant = nearestName(word.image, words);
  if (meant === undefined || meant === word.image) return undefined;
  const span = spanOfToken(word);
  const message = `${cite(word.image)} starts nothing here. Did you mean ${cite(meant)}?`;
  return { code: 'syntax', span, message, fixes: [replacement(span, meant)] };
}

function invalidText(token: Token, hint: string | undefined): Finding {
  const { image, startOffset: start } = token;
  const span = spanOfToken(token);
  if (image.startsWith('/*')) {
    return { code: 'syntax', span: { start, end: start + 2 }, message: 'This comment has no `*/` to end it.' };
  }
  if (/^"(?:[^"\\]|\\.)*"$/.test(image)) {
    const message = 'This string has a `\\` that starts no escape. Write `\\\\` for a backslash, and `/` in a path.';
    const fix = replacement(span, image.replaceAll('\\', '\\\\'), 'Escape the backslashes');
    return { code: 'syntax', span, message, fixes: [fix] };
  }
  if (image.startsWith('"')) return { code: 'syntax', span, message: 'This string has no `"` to end it on its line.' };
  const codePoint = `U+${image.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
  const shown = /[\p{L}\p{N}\p{P}\p{S}]/u.test(image) ? cite(image) : codePoint;
  return { code: 'syntax', span, message: withHint(`The character ${shown} has no meaning here.`, hint) };
}

function tooDeep(rule: string, span: Span): Finding {
  const message =
    rule === 'Term'
      ? `This term is more than ${plural(SPEC_LIMITS.termDepth, 'symbol')} deep, or has a syntax error deep inside.`
      : `Expressions and sorts may be nested ${SPEC_LIMITS.nesting} deep, and this one is deeper.`;
  return { code: 'too-deep', span, message };
}

function tooManyTokens({ startOffset: start }: Token): Finding {
  const message =
    `A spec may have ${SPEC_LIMITS.tokens.toLocaleString('en-US')} tokens, and this one has more. ` +
    'Move its examples into data files.';
  return { code: 'too-large', span: { start, end: start + 1 }, message };
}
