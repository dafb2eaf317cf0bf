import { plural } from '../support/plural.js';
import type { DataWarning } from './data-file.js';
import type { Line } from './lines.js';

/** What FOREST adds to a file of words. */
export interface ForestFile {
  /** Without the further sections, and without the captures after each positive word. */
  readonly lines: readonly Line[];
  readonly target?: string;
  readonly warnings: readonly DataWarning[];
}

const [POSITIVE, WITH_CAPTURES, NEGATIVE, CONDITIONAL, TARGET] = ['++', '+++', '--', '+-', '**'];

/** `undefined` if the file shows no sign of FOREST. Its sections follow the negative words, and are never empty. */
export function readForestSections(all: readonly Line[]): ForestFile | undefined {
  const texts = all.map(({ text }) => text);
  const start = texts.findIndex((text) => text === POSITIVE || text === WITH_CAPTURES);
  const negatives = texts.indexOf(NEGATIVE, start);
  if (start < 0 || negatives < 0) return undefined;
  const hasTarget = texts.length - 2 > negatives && texts.at(-2) === TARGET;
  const end = texts.length - (hasTarget ? 2 : 0);
  const conditional = texts.slice(0, end - 1).indexOf(CONDITIONAL, negatives);
  if (!hasTarget && conditional < 0 && texts[start] === POSITIVE) return undefined;

  const message =
    `This section of ${plural(end - conditional - 1, 'word')} is left out: in FOREST's files, those after +- ` +
    'match the pattern and fail a numeric condition. Put +- in quotes if it is a word.';
  return {
    lines: [
      { ...all[start], text: POSITIVE },
      ...withoutCaptures(all.slice(start + 1, negatives)),
      ...all.slice(negatives, conditional < 0 ? end : conditional),
    ],
    ...(hasTarget && { target: texts.at(-1) }),
    warnings: conditional < 0 ? [] : [{ message, place: { line: all[conditional].line } }],
  };
}

/** `10.11.1944, 10, 1944` is a word and its captures, if every line is a word and then parts of it. */
function withoutCaptures(lines: readonly Line[]): readonly Line[] {
  const parts = lines.map(({ text }) => text.split(', '));
  const listsCaptures = parts.every(
    ([word, ...captures]) => captures.length > 0 && captures.every((capture) => word.includes(capture)),
  );
  return listsCaptures ? lines.map((line, index) => ({ ...line, text: parts[index][0] })) : lines;
}
