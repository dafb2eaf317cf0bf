import { bitCount } from '../../support/bit-count.js';
import { fullRow, setBit } from '../bits/bit-row.js';
import { Labels } from '../bits/labels.js';
import type { Example } from '../language.js';
import { Joins } from './joins.js';
import { Spans, type SpanLayout } from './spans.js';

/** Past this, joining substrings one at a time is slower than joining spans 32 at a time. */
const MOST_SUBSTRINGS = 192;

/** The quicker layout for an algebra in which equal substrings always agree. */
export function layOut(examples: readonly Example[]): SpanLayout {
  const words = examples.map(({ input }) => [...(input as string)]);
  const bits = new Map([['', 0]]);
  for (let length = 1; words.some((word) => word.length >= length); length++) {
    for (const word of words) {
      for (let from = 0; from + length <= word.length; from++) {
        const substring = word.slice(from, from + length).join('');
        if (!bits.has(substring)) bits.set(substring, bits.size);
        if (bits.size > MOST_SUBSTRINGS) return new Spans(examples);
      }
    }
  }
  return new Substrings(examples, words, bits);
}

/** One bit for each distinct substring of some words, shortest first: the infix closure of Paresy. */
class Substrings implements SpanLayout {
  readonly valid: Int32Array;
  readonly labels: Labels;
  readonly weight: number;
  /** From one substring and another to the two joined, with the one first or with the one last. */
  private readonly asPrefix: Joins;
  private readonly asSuffix: Joins;

  constructor(
    examples: readonly Example[],
    readonly words: readonly (readonly string[])[],
    private readonly bits: ReadonlyMap<string, number>,
  ) {
    this.valid = fullRow(bits.size);
    const width = this.valid.length;
    this.labels = new Labels(examples, (example) => [bits.get(examples[example].input as string)!], width);
    const [prefixed, suffixed] = [0, 1].map(() => Array.from(bits, (): number[] => []));
    for (const [whole, bit] of bits) {
      const letters = [...whole];
      for (let cut = 1; cut < letters.length; cut++) {
        const [first, second] = [letters.slice(0, cut), letters.slice(cut)].map((part) => bits.get(part.join(''))!);
        prefixed[first].push(second, bit);
        suffixed[second].push(first, bit);
      }
    }
    this.asPrefix = new Joins(prefixed, width);
    this.asSuffix = new Joins(suffixed, width);
    this.weight = width;
  }

  bitOf(example: number, from: number, to: number): number {
    return this.bits.get(this.words[example].slice(from, to).join(''))!;
  }

  addLetters(into: Int32Array, matches: (letter: string) => boolean): void {
    for (const letter of new Set(this.words.flat())) if (matches(letter)) setBit(into, this.bits.get(letter)!);
  }

  addEmptySpans(into: Int32Array): void {
    into[0] |= 1;
  }

  addJoins(into: Int32Array, left: Int32Array, a: number, right: Int32Array, b: number): void {
    // The empty substring is bit 0, and joins with all.
    const afterEmpty = -(left[a] & 1);
    const beforeEmpty = -(right[b] & 1);
    for (let i = 0; i < this.valid.length; i++) into[i] |= (right[b + i] & afterEmpty) | (left[a + i] & beforeEmpty);
    // Short substrings join the most, so the side with fewer of them is walked.
    if (bitCount(left[a] >>> 1) <= bitCount(right[b] >>> 1)) this.asPrefix.add(into, left, a, right, b);
    else this.asSuffix.add(into, right, b, left, a);
  }

  writeRepeats(into: Int32Array, source: Int32Array, a: number): void {
    for (let i = 0; i < this.valid.length; i++) into[i] = source[a + i];
    // Joins only add longer substrings, so one pass from the shortest up closes the row.
    this.asPrefix.add(into, into, 0, source, a);
  }
}
