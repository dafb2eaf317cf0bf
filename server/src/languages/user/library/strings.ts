import { requireSize } from '../limits.js';
import { asInt } from './numbers.js';
import { define, PARTIAL, type Primitive } from './primitive.js';

const SURROGATE = /[\ud800-\udfff]/;

/** Positions count code points. Most strings have one UTF-16 unit for each, and need no copy. */
export function charactersOf(text: string): string | string[] {
  return SURROGATE.test(text) ? [...text] : text;
}

function lengthOf(text: string): number {
  return charactersOf(text).length;
}

function cut(text: string, from: number, to?: number): string {
  const part = charactersOf(text).slice(from, to);
  return typeof part === 'string' ? part : part.join('');
}

function slice(text: string, from: number, to: number): string | undefined {
  return from >= 0 && from <= to && to <= lengthOf(text) ? cut(text, from, to) : undefined;
}

function positionOf(text: string, unit: number): number {
  return unit < 0 ? -1 : lengthOf(text.slice(0, unit));
}

function indexFrom(text: string, part: string, from: number): number | undefined {
  const skipped = slice(text, 0, from);
  return skipped === undefined ? undefined : positionOf(text, text.indexOf(part, skipped.length));
}

function split(text: string, separator: string): string[] {
  return separator === '' ? [...text] : text.split(separator);
}

function join(parts: readonly string[], separator: string): string {
  requireSize((parts.length - 1) * separator.length);
  return parts.join(separator);
}

function repeat(text: string, times: number): string | undefined {
  if (times < 0) return undefined;
  requireSize(text.length * times);
  return text.repeat(times);
}

function test(name: string, what: string, pattern: RegExp): Primitive {
  return define(`${name}(s: string): bool`, `Whether \`s\` is one or more ${what}.`, (s: string) => pattern.test(s));
}

export const STRINGS: readonly Primitive[] = [
  define('+(s: string, t: string): string', 'One after the other.', (s: string, t: string) => s + t),
  define(
    '[](s: string, i: int): string',
    'The character at a position.',
    (s: string, i: number) => charactersOf(s)[i],
    PARTIAL,
  ),
  define('in(part: string, s: string): bool', 'Whether `part` occurs in `s`.', (part: string, s: string) =>
    s.includes(part),
  ),
  define('len(s: string): int', 'The number of characters.', lengthOf),
  define('isEmpty(s: string): bool', 'Whether it has no character.', (s: string) => s === ''),
  define('concat(s: string, t: string): string', 'The same as `s + t`.', (s: string, t: string) => s + t),
  define(
    'slice(s: string, from: int, to: int): string',
    'From position `from` up to but not including `to`. Undefined unless `0 <= from <= to <= len(s)`.',
    slice,
    PARTIAL,
  ),
  define(
    'take(s: string, n: int): string',
    'The first `n` characters, or as many as there are.',
    (s: string, n: number) => cut(s, 0, Math.max(n, 0)),
  ),
  define('drop(s: string, n: int): string', 'What `take` leaves.', (s: string, n: number) => cut(s, Math.max(n, 0))),
  define('reverse(s: string): string', 'The characters backwards.', (s: string) => [...s].reverse().join('')),
  define('repeat(s: string, n: int): string', '`s`, `n` times over. Undefined if `n` is negative.', repeat, PARTIAL),
  define('contains(s: string, part: string): bool', 'The same as `part in s`.', (s: string, part: string) =>
    s.includes(part),
  ),
  define('startsWith(s: string, part: string): bool', 'Whether `s` begins with `part`.', (s: string, part: string) =>
    s.startsWith(part),
  ),
  define('endsWith(s: string, part: string): bool', 'Whether `s` ends with `part`.', (s: string, part: string) =>
    s.endsWith(part),
  ),
  define('indexOf(s: string, part: string): int', 'Where `part` first occurs, or -1.', (s: string, part: string) =>
    positionOf(s, s.indexOf(part)),
  ),
  define(
    'indexOf(s: string, part: string, from: int): int',
    'The same from position `from` on. Undefined unless `0 <= from <= len(s)`.',
    indexFrom,
    PARTIAL,
  ),
  define('lastIndexOf(s: string, part: string): int', 'Where `part` last occurs, or -1.', (s: string, part: string) =>
    positionOf(s, s.lastIndexOf(part)),
  ),
  define(
    'replace(s: string, old: string, new: string): string',
    'Replaces the first occurrence, if there is one.',
    (s: string, old: string, replacement: string) => s.replace(old, () => replacement),
  ),
  define(
    'replaceAll(s: string, old: string, new: string): string',
    'Replaces each occurrence, or none if `old` is empty.',
    (s: string, old: string, replacement: string) => (old === '' ? s : join(s.split(old), replacement)),
  ),
  define(
    'split(s: string, separator: string): list<string>',
    'The parts between separators, or the characters for `""`.',
    split,
  ),
  define(
    'words(s: string): list<string>',
    'The parts between runs of white space.',
    (s: string) => s.match(/\S+/g) ?? [],
  ),
  define('chars(s: string): list<string>', 'The characters.', (s: string) => [...s]),
  define(
    'join(parts: collection<string>, separator: string): string',
    'The parts with the separator between them.',
    join,
  ),
  define('upper(s: string): string', 'In upper case.', (s: string) => s.toUpperCase()),
  define('lower(s: string): string', 'In lower case.', (s: string) => s.toLowerCase()),
  define('trim(s: string): string', 'Without white space at either end.', (s: string) => s.trim()),
  test('isDigit', 'of the digits 0 to 9', /^\d+$/),
  test('isLetter', 'letters', /^\p{L}+$/u),
  test('isUpper', 'upper-case letters', /^\p{Lu}+$/u),
  test('isLower', 'lower-case letters', /^\p{Ll}+$/u),
  test('isSpace', 'white-space characters', /^\s+$/),
  define(
    'toInt(s: string): int',
    'The integer that `s` spells in decimal. Undefined if it spells none.',
    (s: string) => (/^[+-]?\d+$/.test(s) ? asInt(Number(s)) : undefined),
    PARTIAL,
  ),
  define(
    'toString(a: real): string',
    'The number in decimal, with an exponent if it is huge or tiny: `1e+21`, `1e-7`.',
    String,
  ),
  define(
    'codePoint(s: string): int',
    'The Unicode number of a single character. Undefined for any other string.',
    (s: string) => (lengthOf(s) === 1 ? s.codePointAt(0) : undefined),
    PARTIAL,
  ),
  define(
    'character(code: int): string',
    'The character with a Unicode number. Undefined if there is none.',
    (code: number) => (code < 0 || code > 0x10ffff || code >> 11 === 0x1b ? undefined : String.fromCodePoint(code)),
    PARTIAL,
  ),
];
