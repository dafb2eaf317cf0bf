import type { SyntaxFault } from './syntax-errors.js';
import { endOf, endsStatement, startsBlock, type Token } from './tokens.js';

// Each repair keeps every other token at its offset and on its line.

const DEFINITION_WORDS = new Set(['op', 'fun', 'def', 'answer']);

/** The text with the missing mark put in, or else without the statement that holds the fault. */
export function repairStatement(text: string, tokens: readonly Token[], fault: SyntaxFault): string {
  const { index, missing, unfinished, inDefinition } = fault;
  if (missing) {
    const gap = endOf(tokens[index - 1]);
    if (index === tokens.length) return text.slice(0, gap) + missing;
    if (text[gap] === ' ' || text[gap] === '\n') return text.slice(0, gap) + missing + text.slice(gap + 1);
  }
  let first = index;
  while (
    first > 0 &&
    !(endsStatement(tokens[first - 1]) && (!inDefinition || DEFINITION_WORDS.has(tokens[first]?.image)))
  ) {
    first--;
  }
  if (first === tokens.length) return dropFromBlock(text, tokens, index);
  // A stray `}` is a statement of its own.
  const last = Math.max(first, missing === ';' || unfinished ? index - 1 : lastOfStatement(tokens, first, index));
  return blank(text, tokens[first].startOffset, endOf(tokens[last]));
}

/** The text up to the top-level block that holds the token. What is left has no syntax error. */
export function dropFromBlock(text: string, tokens: readonly Token[], index: number): string {
  let depth = 0;
  let end = 0;
  for (const token of tokens.slice(0, index)) {
    if (token.image === '{') depth++;
    if (token.image === '}') depth--;
    if (depth === 0 && (token.image === '}' || token.image === ';')) end = endOf(token);
  }
  return text.slice(0, end);
}

function lastOfStatement(tokens: readonly Token[], first: number, fault: number): number {
  let depth = 0;
  for (let index = first; index < tokens.length; index++) {
    const token = tokens[index];
    if (index > first && startsBlock(token)) return index - 1;
    if (token.image === '{') depth++;
    if (token.image === '}' && --depth < 0) return index - 1;
    if (index >= fault && depth === 0 && endsStatement(token) && tokens[index + 1]?.image !== ';') return index;
  }
  return tokens.length - 1;
}

function blank(text: string, start: number, end: number): string {
  return text.slice(0, start) + text.slice(start, end).replace(/[^\r\n]/g, ' ') + text.slice(end);
}
