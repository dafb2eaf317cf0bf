import type { Random } from './random.js';

// The text language as docs/text.md states it, on lists of code points, with no tables and no offsets.

const is = (pattern: RegExp) => (character?: string) => character !== undefined && pattern.test(character);
const [isLetter, isNumeral, isDigit, isAccent] = [/\p{L}/u, /\p{N}/u, /\p{Nd}/u, /\p{M}/u].map(is);
const [isCapital, isSmall, isSpace] = [/[\p{Lu}\p{Lt}]/u, /\p{Ll}/u, /\s/u].map(is);
const isAlphanumeric = (character?: string) => isLetter(character) || isNumeral(character);
const isAmong = (list: string, character?: string) => character !== undefined && list.includes(character);

/** The end of a match that starts at `at`, or `at` if there is none. */
type Scanner = (characters: string[], at: number) => number;

function skip(characters: string[], at: number, goesOn: (character: string, at: number) => boolean): number {
  while (at < characters.length && goesOn(characters[at], at)) at++;
  return at;
}

function run(starts: (character: string) => boolean, takesAccents = true): Scanner {
  return (text, at) => (starts(text[at]) ? skip(text, at, (c) => starts(c) || (takesAccents && isAccent(c))) : at);
}

const SCANNERS: Record<string, Scanner> = {
  chunk: run((c) => !isSpace(c)),
  word: run(isAlphanumeric),
  digits: run(isDigit, false),
  letters: run(isLetter),
  capitals: run(isCapital),
  smalls: run(isSmall),
  spaces: run(isSpace, false),
  number: (text, at) =>
    isDigit(text[at]) ? skip(text, at, (c, i) => isDigit(c) || (isAmong('.,', c) && isDigit(text[i + 1]))) : at,
  capitalized(text, at) {
    const rest = skip(text, at + 1, isAccent);
    return isCapital(text[at]) && isSmall(text[rest]) ? SCANNERS.smalls(text, rest) : at;
  },
  initial(text, at) {
    const endsAWord = (i: number) => isLetter(text[i]) || isAccent(text[i]);
    const isInside = endsAWord(at - 1) || isNumeral(text[at - 1]) || (isAmong("'’", text[at - 1]) && endsAWord(at - 2));
    return isLetter(text[at]) && !isInside ? skip(text, at + 1, isAccent) : at;
  },
  mark: (text, at) =>
    isAlphanumeric(text[at]) || isAccent(text[at]) || isSpace(text[at]) ? at : skip(text, at + 1, isAccent),
  phrase(text, at) {
    const end = SCANNERS.word(text, at);
    if (end === at) return at;
    const next = end + (text.slice(end, end + 3).join('') === ' & ' ? 3 : 1);
    const inANumber = isAmong(',:', text[end]) && isDigit(text[end - 1]) && isDigit(text[next]);
    const goesOn = inANumber || (isAmong(" '’./@_&-", text[end]) && isAlphanumeric(text[next]));
    return goesOn ? SCANNERS.phrase(text, next) : end;
  },
};

function literal(string: string): Scanner {
  const { length } = [...string];
  return (text, at) =>
    text.slice(at, at + length).join('') === string && !isAccent(text[at + length]) ? at + length : at;
}

/** What is between the matches at even indexes, and the matches at odd ones. */
function split(span: string, scan: Scanner): string[] {
  const characters = [...span];
  const parts = [''];
  for (let at = 0; at < characters.length;) {
    const end = scan(characters, at);
    if (end > at) parts.push(characters.slice(at, end).join(''), '');
    else parts[parts.length - 1] += characters[at];
    at = Math.max(end, at + 1);
  }
  return parts;
}

const matchesOf = (parts: string[]) => parts.filter((_, index) => index % 2 === 1);
const fieldsOf = (parts: string[]) => parts.filter((_, index) => index % 2 === 0);
const kth = <T>(items: T[], k: number) => items.at(k > 0 ? k - 1 : k);

function step(cut: (parts: string[], index: number) => string) {
  return (span: string, token: Scanner, k: number) => {
    const parts = split(span, token);
    const index = kth([...matchesOf(parts).keys()], k);
    return index === undefined ? undefined : cut(parts, 2 * index + 1);
  };
}

function title(text: string): string {
  const parts = split(text, SCANNERS.word);
  return parts
    .map((part, index) => {
      if (index % 2 === 0) return part;
      const isContraction = index > 1 && ["'", '’'].includes(parts[index - 1]) && isLetter([...part][0]);
      const [first, ...rest] = part.toLowerCase();
      const [capital, ...more] = first.toUpperCase();
      return isContraction ? part.toLowerCase() : capital + more.join('').toLowerCase() + rest.join('');
    })
    .join('');
}

const NAMES = ['first', 'second', 'third', 'fourth', 'fifth'];
const segmenter = new Intl.Segmenter();

const MEANINGS = {
  ...Object.fromEntries(Object.entries(SCANNERS).map(([name, scan]) => [name, () => scan])),
  ...Object.fromEntries(NAMES.map((name, index) => [name, () => index + 1])),
  ...Object.fromEntries(NAMES.map((name, index) => [index ? `${name}_last` : 'last', () => -1 - index])),
  ...Object.fromEntries(['copy', 'write', 'whole'].map((name) => [name, (text) => text])),
  literal,
  title,
  upper: (text) => text.toUpperCase(),
  lower: (text) => text.toLowerCase(),
  trim: (text) => text.trim(),
  join: (first, string, second) => first + string + second,
  prepend: (string, text) => string + text,
  append: (text, string) => text + string,
  replace: (span, token, string) => fieldsOf(split(span, token)).join(string),
  each: (span, token, string) => matchesOf(split(span, token)).join(string),
  field: (span, token, k) => kth(fieldsOf(split(span, token)), k)?.trim(),
  match: step((parts, at) => parts[at]),
  before: step((parts, at) => parts.slice(0, at).join('').trim()),
  after: step((parts, at) =>
    parts
      .slice(at + 1)
      .join('')
      .trim(),
  ),
  onward: step((parts, at) => parts.slice(at).join('')),
  through: step((parts, at) => parts.slice(0, at + 1).join('')),
  has: (span, token, k) => kth(matchesOf(split(span, token)), k) !== undefined,
  begins: (span, token) => span !== '' && token([...span], 0) > 0,
  start: () => 0,
  end: () => Infinity,
  left: (count) => count,
  right: (count) => -count,
  slice: (span, from, to) =>
    Array.from(segmenter.segment(span), ({ segment }) => segment)
      .slice(from, to)
      .join('') || undefined,
};

/** The inputs are named `x1`, `x2`, ... */
export function plainText({ symbol, args }, inputs: readonly string[]): unknown {
  if (/^x\d$/.test(symbol)) return inputs[Number(symbol[1]) - 1];
  if (/^["\d]/.test(symbol)) return JSON.parse(symbol);
  const values = args.map((arg) => plainText(arg, inputs));
  if (symbol === 'when') return values[0] === undefined ? undefined : values[values[0] ? 1 : 2];
  return values.includes(undefined) ? undefined : MEANINGS[symbol](...values);
}

const WORDS = ['ada', 'Bo', 'CD', 'a', '7', '12', '3.5', "o'Neil", 'x9'];
const FOREIGN_WORDS = ['Émile', 'e\u0301te\u0301', 'straße', 'ΟΔΟΣ', 'Иван', '東京', 'हिंदी', '٣٤', '𐐀𐐨', '👩‍🔬', 'ǅa'];
const GAPS = [' ', ' ', ' ', ', ', '-', '-', '', '  ', ':', ' & ', '(', '\n'];

export function randomText(random: Random, mostWords = 4): string {
  const word = () => random.pick(random.chance(0.3) ? FOREIGN_WORDS : WORDS);
  return random
    .list(0, mostWords, (index) => (index > 0 || random.chance(0.2) ? random.pick(GAPS) : '') + word())
    .join('');
}
