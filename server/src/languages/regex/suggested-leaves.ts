import { lazy } from '../../support/lazy.js';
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
  /** Hexadecimal digits may be chance, so these have all the letters in their place. */
  readonly wide: readonly string[];
  readonly counts: readonly string[];
}

/** Each leaf widens every row of a search. */
const MOST_OF_A_KIND = 8;
/** A class of which the words use so few members is more likely a choice among them, as in AM or PM. */
const MOST_CHOICES = 3;
const MOST_TIMES = 99;

/** From narrow to wide, in two families: those that a run of one kind has, and mixtures with digits. */
const CLASSES = lazy(() =>
  (
    String.raw`[0-9] [A-Z] [a-z] [A-Za-z] [0-9A-F] [0-9a-f] [0-9A-Z] [0-9a-z] [0-9A-Za-z] ` +
    String.raw`\p{Lu} \p{Ll} \p{L} [\p{L}\p{M}\p{N}]`
  )
    .split(' ')
    .map((source) => ({ source, matches: classTest(source)! })),
);

const MARK = lazy(() => /[^\p{L}\p{M}\p{N}]/u);
/** Ways to cut a word into runs, each with the marks after it: by case, into letters and digits, and at marks alone. */
const CUTS = lazy(() => [
  /(\p{N}+|\p{Lu}+|[\p{Ll}\p{Lt}\p{Lm}\p{Lo}\p{M}]+)([^\p{L}\p{M}\p{N}]*)/gu,
  /(\p{N}+|[\p{L}\p{M}]+)([^\p{L}\p{M}\p{N}]*)/gu,
  /([\p{L}\p{M}\p{N}]+)([^\p{L}\p{M}\p{N}]*)/gu,
]);

/** The runs that words of one shape have at one place, and the marks that follow there. */
interface Slot {
  readonly runs: readonly string[];
  readonly marks: string;
  /** How many places in a row it stands for, if more than one. */
  readonly times?: number;
}

export function suggestLeaves(words: readonly string[]): SuggestedLeaves {
  const [start, end] = sharedEnds(words);
  const cores = words.map((word) => word.slice(start.length, word.length - end.length));
  const single = [words, cores].flatMap((texts) =>
    CUTS().flatMap((cut, index) => slotsOf(texts, cut, index === CUTS().length - 1)),
  );
  const slots = [...repeatedSlots(words), ...single];
  const varying = slots.filter((slot) => !isFixed(slot));
  const constant = single.filter(({ runs }) => runs.length > 1 && runs.every((run) => run === runs[0]));
  const texts = [start, end, ...constant.map(({ runs, marks }) => runs[0] + marks)].filter((text) => text !== '');
  const letters = lettersOf(words);
  const repeats = letters.map((letter) => rangeOf(words.map((word) => word.split(letter).length - 1)));
  return {
    letters: commonest([...letters, ...texts.filter((text) => [...text].length === 1)]),
    fields: commonest([
      ...slots.filter(isFixed).map((slot) => spell(slot)),
      ...texts.map((text) => ([...text].length > 1 ? escapeText(text) : text)),
    ]),
    ranges: commonest(varying.map((slot) => spell(slot))),
    runs: commonest(varying.map((slot) => spell(slot, '+'))),
    wide: commonest(
      slots.flatMap((slot) => {
        const [narrowest, next] = classesOf(slot.runs);
        return /-f/i.test(narrowest) ? [spell(slot, isFixed(slot) ? undefined : '+', next)] : [];
      }),
    ),
    counts: commonest(
      [lengthsOf(words), ...repeats.filter(([least, most]) => least === most)]
        .filter(([, most]) => most > 1)
        .map(writeCount),
    ),
  };
}

function spell({ runs, marks, times }: Slot, count = seenCount(runs), source = classesOf(runs)[0]): string {
  const once = source + count + escapeText(marks);
  return times ? `(${once}){${times}}` : once;
}

function seenCount(runs: readonly string[]): string {
  const count = lengthsOf(runs);
  return count[1] === 1 ? '' : writeCount(count);
}

function isFixed({ runs }: Slot): boolean {
  const [least, most] = lengthsOf(runs);
  return least === most;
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
  return [start, end.join('').replace(new RegExp(`^${MARK().source}+`, 'u'), '')];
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

/**
 * Where all words have the same marks: neighbouring places that are alike, as in a date or an address, taken together.
 * So each place gets the class and the lengths of them all.
 */
function repeatedSlots(words: readonly string[]): Slot[] {
  const cutWords = words.map((word) => [...word.matchAll(CUTS().at(-1)!)]);
  if (new Set(cutWords.map((parts) => JSON.stringify(parts.map(([, , marks]) => marks)))).size !== 1) return [];
  const rows: Slot[][] = [];
  cutWords[0].forEach(([, , marks], at) => {
    const slot = { runs: cutWords.map((parts) => parts[at][1]), marks };
    const row = rows.at(-1);
    if (row && row.length < MOST_TIMES && row[0].marks === row.at(-1)!.marks && areAlike(row, slot)) row.push(slot);
    else rows.push([slot]);
  });
  return rows.flatMap((row) => {
    const runs = row.flatMap((slot) => slot.runs);
    const times = row.filter(({ marks }) => marks === row[0].marks).length;
    const rest = row.slice(times).map(({ marks }) => ({ runs, marks }));
    return times > 1 ? [{ runs, marks: row[0].marks, times }, ...rest] : [];
  });
}

/** They have one length or all vary, and need no class that neither has. */
function areAlike(row: readonly Slot[], slot: Slot): boolean {
  const runs = row.flatMap((other) => other.runs);
  const both = { ...slot, runs: [...runs, ...slot.runs] };
  const classes = [runs, slot.runs].map((each) => classesOf(each)[0]);
  return (isFixed(both) || !(isFixed(row[0]) || isFixed(slot))) && classes.includes(classesOf(both.runs)[0]);
}

/** The classes that hold the runs, from the narrowest. */
function classesOf(runs: readonly string[]): string[] {
  const letters = [...new Set(runs.join(''))];
  return CLASSES()
    .filter(({ matches }) => letters.every(matches))
    .map(({ source }) => source);
}

/** The marks, and the digits or letters if the words use only a few. */
function lettersOf(words: readonly string[]): string[] {
  const all = words.flatMap((word) => [...new Set(word)]);
  const isChoice = (kind: RegExp): boolean => new Set(all.filter((letter) => kind.test(letter))).size <= MOST_CHOICES;
  const kinds = [MARK(), ...[/\p{N}/u, /\p{L}/u].filter(isChoice)];
  return commonest(all.filter((letter) => kinds.some((kind) => kind.test(letter))));
}
