import { characterBounds, foldCase } from './characters.js';
import { STEPS, TOKEN_CLASSES } from './symbols.js';

/** The cell of any sort that is undefined on its example. */
export const UNDEFINED = -(2 ** 31);

/** One distinct string, with what has been worked out about it. */
interface Known {
  readonly text: string;
  folded: string | undefined;
  /** `null` until it is asked for. */
  bounds: number[] | undefined | null;
  /** By token. */
  readonly matches: (Matches | undefined)[];
}

export interface Matches {
  readonly count: number;
  /** The start and the end of each. */
  readonly offsets: readonly number[];
  /** The results of steps, by the index of the match and then the step. */
  readonly steps: (number | undefined)[];
}

const NO_MATCHES: Matches = { count: 0, offsets: [], steps: [] };
const STARTS_WITH_A_MARK = /^\p{M}/u;
const BYTES_FOR_AN_ENTRY = 120;

/** Interns the strings and tokens of one algebra. A token's cell is the index of its class, or above those a literal. */
export class TextPool {
  bytes = 0;
  private readonly known: Known[] = [];
  private readonly ids = new Map<string, number>();
  private readonly literals: string[] = [];

  intern(text: string): number {
    let id = this.ids.get(text);
    if (id === undefined) {
      this.ids.set(text, (id = this.known.length));
      this.known.push({ text, folded: undefined, bounds: null, matches: [] });
      this.bytes += BYTES_FOR_AN_ENTRY + 2 * text.length;
    }
    return id;
  }

  text(cell: number): string {
    return this.known[cell].text;
  }

  folded(cell: number): string {
    const known = this.known[cell];
    return (known.folded ??= foldCase(known.text));
  }

  literalToken(text: string): number {
    const index = this.literals.indexOf(text);
    return TOKEN_CLASSES.length + (index >= 0 ? index : this.literals.push(text) - 1);
  }

  literalOf(token: number): string | undefined {
    return token < TOKEN_CLASSES.length ? undefined : this.literals[token - TOKEN_CLASSES.length];
  }

  /** From the left, without overlaps. */
  matches(cell: number, token: number): Matches {
    const known = this.known[cell];
    return (known.matches[token] ??= this.findMatches(known.text, token));
  }

  /** The offset of a position, which is n for `left(n)` and -1 - n for `right(n)`. It stops at the ends. */
  offset(cell: number, position: number): number {
    const known = this.known[cell];
    if (known.bounds === null) known.bounds = characterBounds(known.text);
    const { bounds, text } = known;
    const length = bounds ? bounds.length - 1 : text.length;
    const index = position >= 0 ? Math.min(position, length) : Math.max(0, length + 1 + position);
    return bounds ? bounds[index] : index;
  }

  private findMatches(text: string, token: number): Matches {
    const literal = this.literalOf(token);
    const offsets =
      literal === undefined ? classOffsets(text, TOKEN_CLASSES[token].pattern()) : literalOffsets(text, literal);
    if (offsets.length === 0) return NO_MATCHES;
    this.bytes += BYTES_FOR_AN_ENTRY + offsets.length * (8 + 4 * STEPS.length);
    return { count: offsets.length / 2, offsets, steps: [] };
  }
}

function classOffsets(text: string, pattern: RegExp): number[] {
  const offsets: number[] = [];
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) offsets.push(match.index, pattern.lastIndex);
  return offsets;
}

function literalOffsets(text: string, literal: string): number[] {
  const offsets: number[] = [];
  for (let start = literal === '' ? -1 : text.indexOf(literal); start >= 0;) {
    const end = start + literal.length;
    const splitsALetter = text.charCodeAt(end) >= 0x300 && STARTS_WITH_A_MARK.test(text.slice(end, end + 2));
    if (!splitsALetter) offsets.push(start, end);
    start = text.indexOf(literal, splitsALetter ? start + 1 : end);
  }
  return offsets;
}
