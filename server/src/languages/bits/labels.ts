import type { WordTable } from '../../support/word-table.js';
import type { Example } from '../language.js';
import type { Truths } from '../truths.js';
import { hasBit, setBit } from './bit-row.js';

/**
 * Says whether a row of bits is right on labelled examples. A row accepts an example if it has all of the example's
 * deciding bits: a trace's first step, a structure's initial states, the span of a whole word.
 */
export class Labels {
  /** Triples of word index, the bits that must be set in it, and those that must be clear. */
  private readonly checks: Int32Array;
  /** Negative examples with several deciding bits, of which any one may be clear. */
  private readonly choices: (readonly number[])[] = [];

  constructor(
    private readonly examples: readonly Example[],
    private readonly decidingBits: (example: number) => readonly number[],
    width: number,
  ) {
    const set = new Int32Array(width);
    const clear = new Int32Array(width);
    examples.forEach(({ output }, example) => {
      const bits = decidingBits(example);
      if (output) for (const bit of bits) setBit(set, bit);
      else if (bits.length === 1) setBit(clear, bits[0]);
      else this.choices.push(bits);
    });
    const checks: number[] = [];
    for (let i = 0; i < width; i++) if (set[i] | clear[i]) checks.push(i, set[i], clear[i]);
    this.checks = Int32Array.from(checks);
  }

  right(words: Int32Array, offset: number): boolean {
    const { checks } = this;
    for (let i = 0; i < checks.length; i += 3) {
      const word = words[offset + checks[i]];
      if ((~word & checks[i + 1]) | (word & checks[i + 2])) return false;
    }
    return this.choices.length === 0 || this.rejectsChoices(words, offset);
  }

  /** False if `((a ^ flipA) & (b ^ flipB)) ^ flip` cannot be right. It looks at the deciding words only. */
  mayBeRight(words: Int32Array, a: number, flipA: number, b: number, flipB: number, flip: number): boolean {
    const { checks } = this;
    for (let i = 0; i < checks.length; i += 3) {
      const word = ((words[a + checks[i]] ^ flipA) & (words[b + checks[i]] ^ flipB)) ^ flip;
      if ((~word & checks[i + 1]) | (word & checks[i + 2])) return false;
    }
    return true;
  }

  acceptsPositives(row: Int32Array): boolean {
    const { checks } = this;
    for (let i = 0; i < checks.length; i += 3) if (~row[checks[i]] & checks[i + 1]) return false;
    return true;
  }

  rejectsNegatives(row: Int32Array): boolean {
    const { checks } = this;
    for (let i = 0; i < checks.length; i += 3) if (row[checks[i]] & checks[i + 2]) return false;
    return this.rejectsChoices(row, 0);
  }

  /** A point for each deciding bit, but only one for a negative that has several. Those come last. */
  truths(table: WordTable): Truths {
    const { choices } = this;
    const points = this.examples.flatMap(({ output }, example) => {
      const own = this.decidingBits(example);
      return output || own.length === 1 ? own.map((bit) => ({ bit, label: Boolean(output) })) : [];
    });
    const bits = Int32Array.from(points, ({ bit }) => bit);
    return {
      labels: [...points.map(({ label }) => label), ...choices.map(() => false)],
      write(value, into) {
        const { words, width } = table;
        const offset = value * width;
        for (let i = 0; i < bits.length; i++) into[i >>> 5] |= ((words[offset + (bits[i] >>> 5)] >>> bits[i]) & 1) << i;
        for (let i = 0; i < choices.length; i++) if (hasAll(choices[i], words, offset)) setBit(into, bits.length + i);
        return true;
      },
    };
  }

  firstWrong(words: Int32Array, offset: number): number {
    return this.examples.findIndex(({ output }, index) => hasAll(this.decidingBits(index), words, offset) !== output);
  }

  private rejectsChoices(words: Int32Array, offset: number): boolean {
    for (const bits of this.choices) if (hasAll(bits, words, offset)) return false;
    return true;
  }
}

function hasAll(bits: readonly number[], words: Int32Array, offset: number): boolean {
  for (const bit of bits) if (!hasBit(words, bit, offset)) return false;
  return true;
}
