import { MAX_WORD_LENGTH } from '../words/words.js';

/** The leaves that `regex(classes)` spells in JavaScript's syntax: counts such as `{2,4}`, and fields such as `[0-9]{3}-`. */

/** The least and the most repeats. The most may be `Infinity`. */
export type Count = readonly [least: number, most: number];

export interface Atom {
  readonly matches: (letter: string) => boolean;
  readonly count: Count;
}

/** The classes that are operators, as JavaScript writes them. Of two that fit alike, the earlier is shown. */
export const NAMED_CLASSES: ReadonlyMap<string, string> = new Map([
  ['digit', '[0-9]'],
  ['capital', '[A-Z]'],
  ['small', '[a-z]'],
  ['letter', '[A-Za-z]'],
  ['space', '\\s'],
]);

const COUNT = /^\{(\d{1,4})(,(\d{0,4}))?\}$/;
/** One letter or class, and then its count. No group or alternative, so a field is matched without backtracking. */
const ATOM =
  /(\[(?:\\.|[^\]\\])+\]|\\[pP]\{\w+\}|\\u[\da-fA-F]{4}|\\u\{[\da-fA-F]+\}|\\[^bB]|[^\\^$*+?()[\]{}|])(\{[\d,]+\}|[*+?])?/gsuy;
const GROUP = /^\((.+)\)\{([2-9]|[1-9]\d)\}$/su;
const SHORT_COUNTS = new Map<string | undefined, Count>([
  [undefined, [1, 1]],
  ['?', [0, 1]],
  ['*', [0, Infinity]],
  ['+', [1, Infinity]],
]);

export function readCount(text: string): Count | undefined {
  const [, first, comma, second] = COUNT.exec(text) ?? [];
  const count = [Number(first), comma ? Number(second || Infinity) : Number(first)] as const;
  return count[0] <= count[1] && count[0] <= MAX_WORD_LENGTH ? count : undefined;
}

export function writeCount([least, most]: Count): string {
  return least === most ? `{${least}}` : `{${least},${most === Infinity ? '' : most}}`;
}

/** `undefined` unless the text is letters and classes in a row, each with an optional count, or so many times those. */
export function readField(text: string): Atom[] | undefined {
  const group = GROUP.exec(text);
  const atoms = readAtoms(group?.[1] ?? text);
  return atoms && group ? Array.from({ length: Number(group[2]) }, () => atoms).flat() : atoms;
}

function readAtoms(text: string): Atom[] | undefined {
  const found = [...text.matchAll(ATOM)];
  if (found.length === 0 || found.map(([whole]) => whole).join('') !== text) return undefined;
  const atoms = found.map(([, source, count]) => ({
    matches: classTest(source),
    count: SHORT_COUNTS.get(count) ?? readCount(count),
  }));
  return atoms.every(({ matches, count }) => matches && count) ? (atoms as Atom[]) : undefined;
}

/** Whether a letter is of a class in JavaScript's syntax, unless that is malformed. */
export function classTest(source: string): Atom['matches'] | undefined {
  try {
    const pattern = new RegExp(`^${source}$`, 'su');
    return (letter) => pattern.test(letter);
  } catch {
    return undefined;
  }
}

/** Text that matches itself, with or without the flag `u`. A space is in brackets, so that it shows. */
export function escapeText(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]|[\p{C}\p{Z}]/gu, (letter) => {
    if (letter === ' ') return '[ ]';
    const code = letter.codePointAt(0)!.toString(16);
    if (!/[\p{C}\p{Z}]/u.test(letter)) return `\\${letter}`;
    return code.length > 4 ? `\\u{${code}}` : `\\u${code.padStart(4, '0')}`;
  });
}
