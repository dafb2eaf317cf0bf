import { plural } from '../support/plural.js';
import type { DataFile, DataWarning } from './data-file.js';
import { readForestSections } from './forest-sections.js';
import { checkWordLength, contentLines, errorIn, excerpt, type Line } from './lines.js';
import { readRegel } from './regel-file.js';

/** In one file, once the wildcards are expanded. */
const [MAX_WORDS, MAX_LETTERS] = [200_000, 10_000_000];

const BITS = ['0', '1'];
const LABELS = new Map([
  ['++', true],
  ['--', false],
]);
/** Word processors curl the quotes around a word. */
const CURLED_QUOTES = new Map([
  ['“', '”'],
  ['‘', '’'],
]);
const ESCAPES = new Map([
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
  ['b', '\b'],
  ['f', '\f'],
]);

/** An `X` that is not escaped. It may be the wildcard or the letter: that depends on the rest of the file. */
const X = Symbol('X');

interface Pattern {
  readonly letters: readonly (string | typeof X)[];
  readonly output: boolean;
  readonly line: Line;
}

/** Reads title lines, `++`, positive words, `--` and negative words, or else Regel's sections. Throws `InputError`. */
export function readWords(text: string): DataFile {
  const all = contentLines(text);
  const forest = readForestSections(all);
  const lines = forest?.lines ?? all;
  if (!lines.some((line) => line.text === '++')) {
    return readRegel(all) ?? { kind: 'other', reason: 'it has no line ++ before positive words' };
  }
  const patterns = readPatterns(lines, forest !== undefined);
  const binary = patterns.every(({ letters }) => letters.every((letter) => letter === X || BITS.includes(letter)));
  const choices = binary ? BITS : ['X'];
  let [words, allLetters] = [0, 0];
  const examples = patterns.flatMap(({ letters, output, line }) => {
    const expansions = choices.length ** letters.filter((letter) => letter === X).length;
    words += expansions;
    allLetters += expansions * letters.length;
    if (words > MAX_WORDS || allLetters > MAX_LETTERS) {
      const limit = words > MAX_WORDS ? plural(MAX_WORDS, 'word') : plural(MAX_LETTERS, 'letter');
      throw errorIn(line, `With this line the file passes the limit of ${limit}.`);
    }
    return expand(letters, choices).map((input) => ({ input, output, line: line.line }));
  });
  const target = forest?.target;
  return {
    kind: 'samples',
    samples: [{ examples, ...(target !== undefined && { target }) }],
    warnings: forest?.warnings ?? (binary ? [] : warnOfX(patterns)),
  };
}

/** In FOREST's files a lone sign is a word. */
function readPatterns(lines: readonly Line[], isForest: boolean): Pattern[] {
  const words: Omit<Pattern, 'letters'>[] = [];
  let output: boolean | undefined;
  for (const line of lines) {
    if (LABELS.has(line.text)) output = LABELS.get(line.text);
    else if (output === undefined) continue;
    else if (!isForest && /^(-+|\++|[–—]+)$/.test(line.text)) {
      throw errorIn(line, `Write ++ or -- to start a section, or put ${excerpt(line.text)} in quotes for a word.`);
    } else words.push({ output, line });
  }
  // An apostrophe may also be a letter, so it quotes only in a file where it surrounds every word.
  const quoted = words.every(({ line }) => /^('.*'|‘.*’|ε)$/s.test(line.text)) ? /^['‘]/ : /^["“”]/;
  return words.map((word) => ({ ...word, letters: readLetters(word.line, quoted) }));
}

function readLetters(line: Line, quoted: RegExp): Pattern['letters'] {
  if (line.text === 'ε') return [];
  const letters = quoted.test(line.text) ? readQuoted(line) : [...line.text].map(markX);
  checkWordLength(line, letters.length);
  return letters;
}

function markX(letter: string): string | typeof X {
  return letter === 'X' ? X : letter;
}

function readQuoted(line: Line): Pattern['letters'] {
  const closing = CURLED_QUOTES.get(line.text[0]) ?? line.text[0];
  const letters: (string | typeof X)[] = [];
  for (const { 0: token, index } of line.text.slice(1).matchAll(/\\u[0-9a-fA-F]{4}|\\?./gsu)) {
    if (token === closing) {
      if (index + 2 === line.text.length) return letters;
      throw errorIn(line, 'Nothing may follow the closing quote. Write one word on each line.', index + 2);
    }
    letters.push(token[0] === '\\' && token.length > 1 ? unescape(token, line, index + 1) : markX(token));
  }
  throw errorIn(line, 'The quote that opens this word is never closed.');
}

function unescape(token: string, line: Line, offset: number): string {
  if (token.length === 6) return String.fromCharCode(parseInt(token.slice(2), 16));
  const letter = ESCAPES.get(token[1]) ?? (`"'\\/X`.includes(token[1]) ? token[1] : undefined);
  if (letter === undefined) throw errorIn(line, `${token} is not an escape. Write \\\\ for a backslash.`, offset);
  return letter;
}

function expand(letters: Pattern['letters'], choices: readonly string[]): string[] {
  let words = [''];
  for (const letter of letters) {
    words = words.flatMap((word) => (letter === X ? choices.map((choice) => word + choice) : word + letter));
  }
  return words;
}

function warnOfX(patterns: readonly Pattern[]): DataWarning[] {
  const first = patterns.find(({ letters }) => letters.includes(X));
  if (!first) return [];
  const message =
    'X was read as a letter: it stands for 0 and 1 only in a file with no other letters. ' +
    'Write \\X in a quoted word to confirm that.';
  return [{ message, place: { line: first.line.line } }];
}
