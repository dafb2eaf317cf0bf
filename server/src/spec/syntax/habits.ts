import { replacement, type Fix } from '../finding.js';
import { isInDefinition } from './hints.js';
import { endOf, spanOfToken, type Token } from './tokens.js';

/** The operators of other languages, and ours. */
const OPERATORS = new Map(Object.entries({ '=': '==', and: '&&', or: '||', mod: '%', div: '/' }));
/** Those that the lexer reads as two tokens, the first of which is fine. */
const PAIRS = new Map(Object.entries({ '===': '==', '!==': '!=', '<>': '!=' }));
const ARROWS = new Set(['->', '=>', '=']);
const HOLDS_RULES = new Set(['DslBlock', 'MetaBlock', 'BaseGrammar']);
/** What is expected in the head of a definition or a binder, where an operator has no place. */
const IN_HEAD = /^(`:`|`=`|`in`|a name|a sort)$/;

/** Writes the mark that was meant, where the parser stopped at one that another language has in its place. */
export function fixOfHabit(
  tokens: readonly Token[],
  index: number,
  ruleStack: readonly string[],
  expected: string,
): Fix | undefined {
  const [previous, token] = [tokens[index - 1], tokens[index]] as (Token | undefined)[];
  if (!previous || !token) return undefined;
  const span = spanOfToken(token);
  const rule = ruleStack.at(-1) ?? '';
  if (ARROWS.has(token.image)) {
    if (expected.includes('`=>`')) return replacement(span, '=>');
    if (expected.includes('`->`') || (rule === 'Production' && token.image !== '->')) return replacement(span, '->');
  }
  if (token.tokenType.name === 'PLAIN_EXAMPLE' && HOLDS_RULES.has(rule)) {
    const start = span.start + token.image.indexOf('=>');
    return replacement({ start, end: start + 2 }, '->');
  }
  if (!isInDefinition(ruleStack)) return undefined;
  const start = previous.startOffset;
  const pair = endOf(previous) === span.start ? PAIRS.get(previous.image + token.image) : undefined;
  if (pair) return replacement({ start, end: span.end }, pair);
  if (previous.image === 'not') return replacement({ start, end: span.start }, '!');
  const operator = OPERATORS.get(token.image);
  const needsOperator = expected !== 'an expression' && (!IN_HEAD.test(expected) || rule === 'Link');
  return operator && needsOperator ? replacement(span, operator) : undefined;
}
