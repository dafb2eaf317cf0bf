import { groupBy } from '../../support/maps.js';
import { classTest, escapeText, writeCount, type Count } from './fields.js';

/** What the accepted training words suggest. All but `letters` are in JavaScript's syntax. */
export interface SuggestedLeaves {
  readonly letters: readonly string[];
  /** Of one length. */
  readonly fields: readonly string[];
  /** Of the lengths that were seen, and of any length. */
  readonly ranges: readonly string[];
  readonly runs: readonly string[];
  readonly counts: readonly string[];
}

/** Each leaf widens every row of a search. */
const MOST_OF_A_KIND = 8;
/** A class of which the words use so few members is more likely a choice among them, as in AM or PM. */
const MOST_CHOICES = 3;

/** From narrow to wide, in two families: those that a run of one kind has, and mixtures with digits. */
const CLASSES = (
  String.raw`[0-9] [A-Z] [a-z] [A-Za-z] [0-9A-F] [0-9a-f] [0-9A-Z] [0-9a-z] [0-9A-Za-z] ` +
  String.raw`\p{Lu} \p{Ll} \p{L} [\p{L}\p{M}\p{N}]`
)
  .split(' ')
  .map((source) => ({ source, matches: classTest(source)! }));

const MARK = /[^\p{L}\p{M}\p{N}]/u;
/** Ways to cut a word into runs, each with the marks after it: by case, into letters and digits, and at marks alone. */
const CUTS = [
  /(\p{N}+|\p{Lu}+|[\p{Ll}\p{Lt}\p{Lm}\p{Lo}\p{M}]+)([^\p{L}\p{M}\p{N}]*)/gu,
  /(\p{N}+|[\p{L}\p{M}]+)([^\p{L}\p{M}\p{N}]*)/gu,
  /([\p{L}\p{M}\p{N}]+)([^\p{L}\p{M}\p{N}]*)/gu,
];

/** The runs that words of one shape have at one place, and the marks that follow there. */
interface Slot {
  readonly runs: readonly string[];
  readonly marks: string;
}

export function suggestLeaves(words: readonly string[]): SuggestedLeaves {
  const [start, end] = sharedEnds(words);
  const cores = words.map((word) => word.slice(start.length, word.length - end.length));
  const slots = [words, cores].flatMap((texts) =>
    CUTS.flatMap((cut, index) => slotsOf(texts, cut, index === CUTS.length - 1)),
  );
  const spell = (slot: Slot, count: string): string[] =>
    classesOf(slot.runs).map((source) => source + count + escapeText(slot.marks));
  const counted = (slot: Slot): string[] => {
    const count = lengthsOf(slot.runs);
    return spell(slot, count[1] === 1 ? '' : writeCount(count));
  };
  const isFixed = ({ runs }: Slot): boolean => lengthsOf(runs)[0] === lengthsOf(runs)[1];
  const varying = slots.filter((slot) => !isFixed(slot));
  const constant = slots.filter(({ runs }) => runs.length > 1 && runs.every((run) => run === runs[0]));
  const texts = [start, end, ...constant.map(({ runs, marks }) => runs[0] + marks)];
  const letters = lettersOf(words);
  const repeats = letters.map((letter) => rangeOf(words.map((word) => word.split(letter).length - 1)));
  return {
    letters: commonest([...letters, ...texts.filter((text) => [...text].length === 1)]),
    fields: commonest([
      ...slots.filter(isFixed).flatMap(counted),
      ...texts.filter((text) => [...text].length > 1).map(escapeText),
    ]),
    ranges: commonest(varying.flatMap(counted)),
    runs: commonest(varying.flatMap((slot) => spell(slot, '+'))),
    counts: commonest(
      [lengthsOf(words), ...repeats.filter(([least, most]) => least === most)]
        .filter(([, most]) => most > 1)
        .map(writeCount),
    ),
  };
}

function commonest(leaves: readonly string[]): string[] {
  const groups = [...groupBy(leaves, (leaf) => leaf)].sort(([, a], [, b]) => b.length - a.length);
  return groups.slice(0, MOST_OF_A_KIND).map(([leaf]) => leaf);
}

function rangeOf(numbers: readonly number[]): Count {
  return [numbers.reduce((a, b) => Math.min(a, b), Infinity), numbers.reduce((a, b) => Math.max(a, b), 0)];
}

function lengthsOf(texts: readonly string[]): Count {
  return rangeOf(texts.map((text) => [...text].length));
}

/** What several words all start with, and what they then all end with. Marks that end a field are left to it. */
function sharedEnds(words: readonly string[]): [string, string] {
  const sharedStart = ([first, ...others]: readonly string[][]): string[] => {
    const length = first.findIndex((letter, at) => others.some((other) => other[at] !== letter));
    return length < 0 ? first : first.slice(0, length);
  };
  if (words.length < 2) return ['', ''];
  const start = sharedStart(words.map((word) => [...word])).join('');
  const end = sharedStart(words.map((word) => [...word.slice(start.length)].reverse())).reverse();
  return [start, end.join('').replace(new RegExp(`^${MARK.source}+`, 'u'), '')];
}

/** A shape that few words have is chance, unless the cut is at marks alone. */
function slotsOf(words: readonly string[], cut: RegExp, keepsRare: boolean): Slot[] {
  const kindOf = (run: string): number => (keepsRare ? 0 : Number(/\p{N}/u.test(run)));
  const cutWords = words.map((word) => [...word.matchAll(cut)]);
  const shapes = groupBy(cutWords, (parts) => JSON.stringify(parts.map(([, run, marks]) => [kindOf(run), marks])));
  const kept = [...shapes.values()].filter(
    ({ length }) => keepsRare || length >= Math.min(words.length, Math.max(2, words.length / 4)),
  );
  // Shapes that differ only further on, as with an optional ending, share the slots before that.
  const places = kept.flat().flatMap((parts) => parts.map(([, run, marks], at) => ({ at, run, marks })));
  return [...groupBy(places, ({ at, run }) => `${at} ${kindOf(run)}`).values()].flatMap((place) => {
    const runs = place.map(({ run }) => run);
    return [...new Set(place.map(({ marks }) => marks))].map((marks) => ({ runs, marks }));
  });
}

/** The narrowest class that holds the runs. Hexadecimal digits may be chance, so they come with the next one. */
function classesOf(runs: readonly string[]): string[] {
  const letters = [...new Set(runs.join(''))];
  const [narrowest, next] = CLASSES.filter(({ matches }) => letters.every(matches)).map(({ source }) => source);
  return /-f/i.test(narrowest) ? [narrowest, next] : [narrowest];
}

/** The marks, and the digits or letters if the words use only a few. */
function lettersOf(words: readonly string[]): string[] {
  const all = words.flatMap((word) => [...new Set(word)]);
  const isChoice = (kind: RegExp): boolean => new Set(all.filter((letter) => kind.test(letter))).size <= MOST_CHOICES;
  const kinds = [MARK, ...[/\p{N}/u, /\p{L}/u].filter(isChoice)];
  return commonest(all.filter((letter) => kinds.some((kind) => kind.test(letter))));
}
