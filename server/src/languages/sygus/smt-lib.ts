import type { Sort } from '../../trees/grammar.js';
import type { Term } from '../../trees/term.js';
import { codeAfter } from './code-points.js';
import { constantNamed, widthOf, type Constant } from './constant.js';
import { operatorNamed } from './operators.js';

export function smtSort(sort: Sort): string {
  return widthOf(sort) > 0 ? `(_ BitVec ${widthOf(sort)})` : sort[0].toUpperCase() + sort.slice(1);
}

export function smtConstant({ sort, value }: Constant): string {
  if (typeof value === 'string') {
    // A backslash is escaped too, so that it never starts an escape with what follows it.
    const escaped = value.replace(
      /[^ -~]|\\/gu,
      (character, at: number) => `\\u{${codeAfter(value.charCodeAt(at - 1), character).toString(16)}}`,
    );
    return `"${escaped.replaceAll('"', '""')}"`;
  }
  if (typeof value === 'boolean') return String(value);
  const width = widthOf(sort);
  if (width === 0) return value < 0n ? `(- ${-value})` : String(value);
  return width % 4 === 0
    ? `#x${value.toString(16).padStart(width / 4, '0')}`
    : `#b${value.toString(2).padStart(width, '0')}`;
}

/** A name, between bars if it needs them. */
export function smtSymbol(name: string): string {
  return /^[^\s()";|]+$/.test(name) ? name : `|${name}|`;
}

/** The term in SMT-LIB. Symbols that are neither constants nor standard operators stay as they are, but for `spellLeaf`. */
export function smtTerm({ symbol, args }: Term, spellLeaf = (leaf: string): string => leaf): string {
  const constant = constantNamed(symbol);
  if (constant) return smtConstant(constant);
  if (args.length === 0) return spellLeaf(symbol);
  return `(${operatorNamed(symbol)?.smt ?? symbol} ${args.map((arg) => smtTerm(arg, spellLeaf)).join(' ')})`;
}
