import { smtSymbol } from '../languages/sygus/smt-lib.js';
import { InputError, type Place } from '../support/input-error.js';

interface Position {
  readonly line: number;
  readonly column: number;
}

/** Each node is also its own `Place`. An atom is a symbol, a keyword or a number, without any `|` quotes. */
export type SExpression = Position &
  (
    | { readonly kind: 'atom'; readonly text: string }
    /** `""` has become one quote. Backslashes are left as they are, since their meaning depends on the format. */
    | { readonly kind: 'string'; readonly value: string }
    | { readonly kind: 'list'; readonly items: readonly SExpression[] }
  );

export const MAX_NESTING = 500;

const ATOM = /[^\s()";|]+/y;
const SPACE = /\s/;

/** Reads the lexical syntax of SMT-LIB, with `;` comments. Throws `InputError`. */
export function readSExpressions(text: string): SExpression[] {
  const top: SExpression[] = [];
  const open: { place: Position; items: SExpression[] }[] = [];
  let line = 1;
  let lineStart = 0;
  for (let at = 0; at < text.length;) {
    const char = text[at];
    const column = at - lineStart + 1;
    const siblings = open.at(-1)?.items ?? top;
    let end = at + 1;
    if (char === ';') {
      end = text.indexOf('\n', at);
      if (end < 0) break;
    } else if (char === '(') {
      if (open.length === MAX_NESTING) {
        throw new InputError(`Brackets are nested deeper than the limit of ${MAX_NESTING}.`, { line, column });
      }
      const items: SExpression[] = [];
      siblings.push({ kind: 'list', items, line, column });
      open.push({ place: { line, column }, items });
    } else if (char === ')') {
      if (!open.pop()) throw new InputError('This ")" closes no bracket.', { line, column });
    } else if (char === '"') {
      end = endOfQuoted(text, at, { line, column });
      while (text[end] === '"') end = endOfQuoted(text, end, { line, column });
      siblings.push({ kind: 'string', value: text.slice(at + 1, end - 1).replaceAll('""', '"'), line, column });
    } else if (char === '|') {
      end = endOfQuoted(text, at, { line, column });
      siblings.push({ kind: 'atom', text: text.slice(at + 1, end - 1), line, column });
    } else if (!SPACE.test(char)) {
      ATOM.lastIndex = at;
      ATOM.test(text);
      end = ATOM.lastIndex;
      siblings.push({ kind: 'atom', text: text.slice(at, end), line, column });
    }
    for (; at < end; at++) {
      if (text[at] !== '\n') continue;
      line++;
      lineStart = at + 1;
    }
  }
  if (open.length > 0) throw new InputError('This "(" is never closed.', open[0].place);
  return top;
}

function endOfQuoted(text: string, start: number, place: Place): number {
  const close = text.indexOf(text[start], start + 1);
  if (close < 0) throw new InputError(`The quote ${text[start]} that opens here is never closed.`, place);
  return close + 1;
}

/** An error at the node. */
export function errorAt({ line, column }: Position, message: string): InputError {
  return new InputError(message, { line, column });
}

/** The atom that a list starts with. */
export function headOf(node: SExpression): string | undefined {
  return node.kind === 'list' && node.items[0]?.kind === 'atom' ? node.items[0].text : undefined;
}

export function printSExpression(node: SExpression): string {
  if (node.kind === 'list') return `(${node.items.map(printSExpression).join(' ')})`;
  if (node.kind === 'string') return `"${node.value.replaceAll('"', '""')}"`;
  return smtSymbol(node.text);
}
