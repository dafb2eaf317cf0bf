import { InputError } from '../support/input-error.js';
import { plural } from '../support/plural.js';

/** Matchers that go through regular expressions take exponential time on patterns such as `*a*a*a*a*b`. */
type Token = typeof ANY_TEXT | ((character: string) => boolean);

const ANY_TEXT = Symbol('*');
const TOKEN = /\[[!^]?\]?(?:\[:\w+:\]|[^\]])*\]|./gsu;
const MEMBER = /\[:(\w+):\]|(.)-(.)|./gsu;
const NAMED_CLASSES = new Map([
  ['digit', /\d/],
  ['xdigit', /[\da-f]/i],
  ['alpha', /\p{L}/u],
  ['alnum', /[\p{L}\d]/u],
  ['upper', /\p{Lu}/u],
  ['lower', /\p{Ll}/u],
  ['space', /\s/],
  ['blank', /[ \t]/],
  ['punct', /[\p{P}\p{S}]/u],
]);
const RANGE = /^(?:(-?\d{1,15})\.\.(-?\d{1,15})|([a-z])\.\.([a-z]))(?:\.\.-?(\d{1,15}))?$/i;

export const MAX_ALTERNATIVES = 50_000;

/** A test of names against `*`, `?`, `[a-c]` and `[!a]`. As in a shell, only a dot matches a leading dot. */
export function nameMatcher(pattern: string): (name: string) => boolean {
  const tokens = (pattern.replaceAll(/\*+/g, '*').match(TOKEN) ?? []).map(tokenOf);
  return (name) => (pattern.startsWith('.') || !name.startsWith('.')) && matches(tokens, [...name]);
}

function tokenOf(text: string): Token {
  if (text === '*') return ANY_TEXT;
  if (!text.startsWith('[') || text.length === 1) return (character) => text === '?' || character === text;
  const negated = text.length > 3 && '!^'.includes(text[1]);
  const members = [...text.slice(negated ? 2 : 1, -1).matchAll(MEMBER)];
  return (character) =>
    negated !==
    members.some(([member, name, first, last]) => {
      if (name !== undefined) return NAMED_CLASSES.get(name)?.test(character);
      return first === undefined ? character === member : character >= first && character <= last;
    });
}

/** Only the last star ever takes more: whatever an earlier one could take, it can too. */
function matches(tokens: readonly Token[], name: readonly string[]): boolean {
  let [next, afterStar, starEnd] = [0, -1, 0];
  for (let at = 0; at < name.length;) {
    const token = tokens.at(next);
    if (token === ANY_TEXT) [afterStar, starEnd] = [++next, at];
    else if (token?.(name[at])) [next, at] = [next + 1, at + 1];
    else if (afterStar < 0) return false;
    else [next, at] = [afterStar, ++starEnd];
  }
  return next === tokens.length || (next === tokens.length - 1 && tokens[next] === ANY_TEXT);
}

/** The pattern once for each choice of the first `{a,b}` or `{1..9}` that opens before `end`, if there is one. */
export function expandFirstBraces(pattern: string, end: number): string[] | undefined {
  const open: number[][] = [];
  let first: { marks: number[]; close: number } | undefined;
  for (const { 0: mark, index } of pattern.matchAll(/[{,}]/g)) {
    if (mark === '{') open.push([index]);
    else if (mark === ',') open.at(-1)?.push(index);
    const marks = mark === '}' ? open.pop() : undefined;
    if (!marks || marks[0] >= (first?.marks[0] ?? end)) continue;
    if (marks.length > 1 || RANGE.test(pattern.slice(marks[0] + 1, index))) first = { marks, close: index };
  }
  if (!first) return undefined;
  const { marks, close } = first;
  const listed = marks.map((mark, index) => pattern.slice(mark + 1, marks[index + 1] ?? close));
  const [before, after] = [pattern.slice(0, marks[0]), pattern.slice(close + 1)];
  return (listed.length > 1 ? listed : rangeOf(listed[0])).map((choice) => before + choice + after);
}

function rangeOf(text: string): string[] {
  const [, from, to, firstLetter, lastLetter, stride] = RANGE.exec(text)!;
  const [first, last] = from ? [Number(from), Number(to)] : [firstLetter.charCodeAt(0), lastLetter.charCodeAt(0)];
  const step = (Number(stride) || 1) * (last < first ? -1 : 1);
  const length = Math.floor((last - first) / step) + 1;
  if (length > MAX_ALTERNATIVES) throw tooManyAlternatives();
  const width = [from, to].some((bound) => /^0\d/.test(bound)) ? Math.max(from.length, to.length) : 0;
  return Array.from({ length }, (_, index) => first + index * step).map((value) =>
    from ? String(value).padStart(width, '0') : String.fromCharCode(value),
  );
}

export function tooManyAlternatives(): InputError {
  return new InputError(`The pattern's braces give more than the limit of ${plural(MAX_ALTERNATIVES, 'path')}.`);
}
