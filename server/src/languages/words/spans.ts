import { setBit, wordsFor } from '../bits/bit-row.js';
import { Labels } from '../bits/labels.js';
import type { Example } from '../language.js';

/** Some way to keep sets of spans as rows of bits. */
export type SpanLayout = Pick<Spans, keyof Spans>;

/**
 * Lays out the spans of some words as a row of bits. The words stand side by side, each with one more position than
 * letters. The row has a band for each length of span, with a bit at each position where such a span starts.
 * Joining all spans of two lengths is then one shift and one `&` for every 32 positions.
 * Longer words come first, so the bands of long spans stop early.
 */
export class Spans {
  /** Each example's word, by letter. */
  readonly words: readonly (readonly string[])[];
  /** The spans that end within their word. */
  readonly valid: Int32Array;
  readonly labels: Labels;
  /** Roughly the budget steps of one `concat`. */
  readonly weight: number;
  /** The position of each word's first letter. */
  private readonly starts: number[];
  /** Where each band starts in the row, and last where the row ends. */
  private readonly bands: Int32Array;
  private readonly longest: number;
  /** The lengths of the spans in a left operand. */
  private readonly lengths: Int32Array;

  constructor(examples: readonly Example[]) {
    const words = (this.words = examples.map(({ input }) => [...(input as string)]));
    const order = words.map((_, example) => example).sort((a, b) => words[b].length - words[a].length);
    const longest = (this.longest = words[order[0]]?.length ?? 0);
    const bandBits = new Int32Array(longest + 1);
    this.starts = words.map(() => 0);
    let position = 0;
    for (const example of order) {
      this.starts[example] = position;
      position += words[example].length + 1;
      for (let length = 0; length <= words[example].length; length++) bandBits[length] = position - length;
    }
    this.bands = new Int32Array(longest + 2);
    bandBits.forEach((bits, length) => (this.bands[length + 1] = this.bands[length] + wordsFor(bits)));
    const width = this.bands[longest + 1];
    this.valid = new Int32Array(width);
    words.forEach(({ length }, example) => {
      for (let from = 0; from <= length; from++) {
        for (let to = from; to <= length; to++) setBit(this.valid, this.bitOf(example, from, to));
      }
    });
    this.labels = new Labels(examples, (example) => [this.bitOf(example, 0, words[example].length)], width);
    this.lengths = new Int32Array(longest + 1);
    this.weight = Math.ceil((width * (1 + longest / 8)) / 8);
  }

  /** The span from letter `from` up to, but without, letter `to`. */
  bitOf(example: number, from: number, to: number): number {
    return this.bands[to - from] * 32 + this.starts[example] + from;
  }

  /** Adds each occurrence of a letter that `matches`. */
  addLetters(into: Int32Array, matches: (letter: string) => boolean): void {
    this.words.forEach((word, example) =>
      word.forEach((letter, at) => {
        if (matches(letter)) setBit(into, this.bitOf(example, at, at + 1));
      }),
    );
  }

  addEmptySpans(into: Int32Array): void {
    for (let i = 0, end = this.bands[1]; i < end; i++) into[i] = this.valid[i];
  }

  /** Adds each span that is one of `left`, at offset `a`, followed by one of `right`, at `b`. */
  addJoins(into: Int32Array, left: Int32Array, a: number, right: Int32Array, b: number): void {
    const { bands, lengths, longest, valid } = this;
    let count = 0;
    for (let length = 0; length <= longest; length++) if (this.hasSpans(left, a, length)) lengths[count++] = length;
    for (let second = 0; count > 0 && second + lengths[0] <= longest; second++) {
      if (!this.hasSpans(right, b, second)) continue;
      for (let k = 0; k < count && lengths[k] + second <= longest; k++) {
        const first = lengths[k];
        const shift = first & 31;
        const end = bands[first + second + 1];
        let atLeft = a + bands[first];
        let atRight = b + bands[second] + (first >>> 5);
        for (let i = bands[first + second]; i < end; i++, atLeft++, atRight++) {
          // What is shifted in from another word or band falls outside `valid`.
          const follows = shift === 0 ? right[atRight] : (right[atRight] >>> shift) | (right[atRight + 1] << -shift);
          into[i] |= left[atLeft] & follows & valid[i];
        }
      }
    }
  }

  /** Writes the spans that are one or more of those at offset `a`. */
  writeRepeats(into: Int32Array, source: Int32Array, a: number): void {
    for (let i = 0; i < this.valid.length; i++) into[i] = source[a + i];
    // Bands are read from the shortest up, and joins only add to longer ones, so one pass closes the row.
    this.addJoins(into, source, a, into, 0);
  }

  private hasSpans(row: Int32Array, offset: number, length: number): boolean {
    for (let i = offset + this.bands[length], end = offset + this.bands[length + 1]; i < end; i++) {
      if (row[i] !== 0) return true;
    }
    return false;
  }
}
