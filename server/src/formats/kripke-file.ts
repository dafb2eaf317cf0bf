import { makeStructure, MAX_STATES, type Structure } from '../languages/kripke/structure.js';
import { plural } from '../support/plural.js';
import type { DataFile, DataWarning } from './data-file.js';
import { contentLines, errorIn, excerpt, isDivider, type Line } from './lines.js';

const STATE_LINE = /^(\d+)\s*:(?!:)(.*)$/s;
/** The same tool writes `.sp` files for ATL. Their edges list the players' actions: `0,1:1,0;2,0`. */
const MOVE_LINE = /^\d+,\d+:\d[\d,;]*$/;

/** In a row, this many `---` end a structure, and this many end the positives or the negatives. */
const [END_OF_STRUCTURE, END_OF_PART] = [2, 3];

const OTHER_MEANINGS: readonly { applies: (structure: Structure) => boolean; message: string }[] = [
  {
    applies: ({ initial }) => initial.length > 1,
    message:
      'This structure has several initial states. Here a formula must hold in all of them, ' +
      'while learning-branching-time accepts it if it holds in one.',
  },
  {
    applies: ({ successors }) => successors.some((next) => next.length === 0),
    message:
      'This structure has a state without a successor. Here a path may end there, while learning-branching-time ' +
      'has EG false and AF true in such a state. Give it an edge to itself to make the two agree.',
  },
];

/** The lines between two runs of `---`. */
interface Block {
  readonly lines: Line[];
  /** How many `---` came before it. */
  dividers: number;
}

/** Reads `.sp` files: positive structures, negative structures, and perhaps the target. Throws `InputError`. */
export function readKripke(text: string): DataFile {
  const lines = contentLines(text);
  if (!lines.some(isDivider) || !lines.some((line) => STATE_LINE.test(line.text))) {
    return { kind: 'other', reason: 'it has no Kripke structures, with states such as 0:p,q' };
  }
  if (lines.some((line) => MOVE_LINE.test(line.text))) {
    return { kind: 'other', reason: 'it has game structures, whose edges name actions, and not Kripke structures' };
  }
  const blocks = blocksOf(lines);
  const examples: { input: Structure; output: boolean; line: number }[] = [];
  let part = 0;
  let target: string | undefined;
  for (let at = 0; at < blocks.length;) {
    const { dividers } = blocks[at];
    const [first] = blocks[at].lines;
    part += Math.floor(dividers / END_OF_PART);
    if (part > 1 || (part === 1 && at === blocks.length - 1 && !/^\d/.test(first.text))) {
      const stray = blocks
        .slice(at)
        .flatMap((block) => block.lines)
        .find((line) => STATE_LINE.test(line.text));
      if (stray) throw errorIn(stray, 'This state comes after the negative structures. Three --- in a row end a part.');
      target = first.text;
      break;
    }
    if (at > 0 && dividers < END_OF_STRUCTURE) {
      throw errorIn(first, 'Two lines --- must come between structures, and there is one.');
    }
    const [initial, states, next] = blocks.slice(at, at + 3);
    if (states?.dividers !== 1) throw errorIn(first, 'One line --- and the states must follow these initial states.');
    const edges = next?.dividers === 1 ? next : undefined;
    // Without edges, the --- that opens their section runs on into those that end the structure.
    if (next && !edges) next.dividers--;
    const input = readStructure(initial.lines, states.lines, edges?.lines ?? []);
    examples.push({ input, output: part === 0, line: first.line });
    at += edges ? 3 : 2;
  }
  const warnings = warnOfOtherMeanings(examples);
  return { kind: 'samples', samples: [{ examples, ...(target !== undefined && { target }) }], warnings };
}

/** The tool that writes these files gives two kinds of structure another meaning. The first of each is named. */
function warnOfOtherMeanings(examples: readonly { input: Structure; line: number }[]): DataWarning[] {
  return OTHER_MEANINGS.flatMap(({ applies, message }) => {
    const [first, ...others] = examples.filter(({ input }) => applies(input));
    const more = others.length > 0 ? ` The file has ${plural(others.length, 'more such structure')}.` : '';
    return first ? [{ message: message + more, place: { line: first.line } }] : [];
  });
}

function blocksOf(lines: readonly Line[]): Block[] {
  const blocks: Block[] = [];
  let dividers = 0;
  for (const line of lines) {
    if (isDivider(line)) {
      dividers++;
      continue;
    }
    if (dividers > 0 || blocks.length === 0) blocks.push({ lines: [], dividers });
    blocks[blocks.length - 1].lines.push(line);
    dividers = 0;
  }
  return blocks;
}

function readStructure(
  initialLines: readonly Line[],
  stateLines: readonly Line[],
  edgeLines: readonly Line[],
): Structure {
  if (stateLines.length > MAX_STATES) {
    throw errorIn(stateLines[MAX_STATES], `This structure passes the limit of ${plural(MAX_STATES, 'state')}.`);
  }
  const labels = new Map<number, string[]>();
  for (const line of stateLines) {
    const [, state, names] = STATE_LINE.exec(line.text) ?? [];
    if (state === undefined) {
      throw errorIn(line, `Expected a state and its propositions, such as 0:p,q, not ${excerpt(line.text)}.`);
    }
    if (labels.has(Number(state))) throw errorIn(line, `The state ${state} is listed twice.`);
    labels.set(Number(state), [...new Set(fields(names).filter((name) => name !== ''))].sort());
  }
  const numbers = [...labels.keys()].sort((a, b) => a - b);
  const indexes = new Map(numbers.map((number, index) => [number, index]));
  const statesOn = (line: Line): number[] =>
    fields(line.text.replace(/,$/, '')).map((field) => {
      const index = /^\d+$/.test(field) ? indexes.get(Number(field)) : undefined;
      if (index !== undefined) return index;
      throw errorIn(line, `${excerpt(field)} is not a state of this structure.`, line.text.indexOf(field));
    });
  const edges = edgeLines.map((line) => {
    const ends = statesOn(line);
    if (ends.length !== 2) throw errorIn(line, `Expected an edge, such as 0,1, not ${excerpt(line.text)}.`);
    return ends;
  });
  return makeStructure(
    numbers.map((number) => labels.get(number)!),
    edges,
    initialLines.flatMap(statesOn),
  );
}

function fields(text: string): string[] {
  return text.split(',').map((field) => field.trim());
}
