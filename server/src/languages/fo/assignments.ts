import { hasBit, setBit, wordsFor } from '../bits/bit-row.js';
import { sortIn, type Scope } from './scope.js';

/** For each of the five lowest bits of an index, the bits of a word whose index has it clear. */
const LOW_HALVES = [0x55555555, 0x33333333, 0x0f0f0f0f, 0x00ff00ff, 0x0000ffff];

/** How many bits number the elements of the largest sort. */
export function bitsForElement(sizes: readonly number[]): number {
  return 32 - Math.clz32(Math.max(1, ...sizes) - 1);
}

/**
 * Lays out one bit for each assignment of each structure, and a last word for the scope. Every variable ranges over the
 * same power of two, and a sort with fewer elements repeats them. Repeats do not change what a quantifier says, so
 * quantifying is the same few shifts for every sort.
 */
export class Assignments {
  readonly valid: Int32Array;
  /** The first bit of each structure. */
  readonly starts: readonly number[];
  /** Ranges of words with the structures that need equally many bits for an element. */
  private readonly groups: { bits: number; from: number; to: number }[] = [];

  /** `sizes` has, for each structure, the number of elements of each sort. */
  constructor(
    private readonly sizes: readonly (readonly number[])[],
    private readonly variables: number,
  ) {
    const needs = sizes.map(bitsForElement);
    const starts = sizes.map(() => 0);
    let width = 0;
    for (const bits of new Set(needs)) {
      let used = 0;
      needs.forEach((need, example) => {
        if (need !== bits) return;
        starts[example] = width * 32 + used;
        used += 2 ** (bits * variables);
      });
      this.groups.push({ bits, from: width, to: (width += wordsFor(used)) });
    }
    this.starts = starts;
    this.valid = new Int32Array(width + 1);
    starts.forEach((start) => setBit(this.valid, start));
    for (let variable = 0; variable < variables; variable++) this.forget(this.valid, variable);
  }

  /** Sets each assignment that differs from a set one only in this variable: `exists`. */
  forget(row: Int32Array, variable: number): void {
    for (const { bits, from, to } of this.groups) {
      for (let bit = variable * bits; bit < (variable + 1) * bits; bit++) {
        if (bit < 5) {
          const low = LOW_HALVES[bit];
          const shift = 1 << bit;
          for (let i = from; i < to; i++) row[i] |= ((row[i] & low) << shift) | ((row[i] >>> shift) & low);
        } else {
          const stride = 1 << (bit - 5);
          for (let i = from; i < to; i++) row[i] |= row[from + ((i - from) ^ stride)];
        }
      }
    }
  }

  /** Fills a clear row. `holds` gets each variable's element as an index within its sort, and 0 if it is not free. */
  write(row: Int32Array, scope: Scope, holds: (example: number, elements: readonly number[]) => boolean): void {
    this.sizes.forEach((_, example) =>
      this.each(example, scope, true, (bit, elements) => {
        if (holds(example, elements)) setBit(row, bit);
      }),
    );
    for (let variable = 0; variable < this.variables; variable++) {
      if (sortIn(scope, variable) < 0) this.forget(row, variable);
    }
  }

  /** The assignments that a row has for one structure, as `write` gives them, in sorted order. */
  read(words: Int32Array, offset: number, scope: Scope, example: number): number[][] {
    const found: number[][] = [];
    this.each(example, scope, false, (bit, elements) => {
      if (hasBit(words, bit, offset)) found.push([...elements]);
    });
    return found;
  }

  private each(
    example: number,
    scope: Scope,
    repeats: boolean,
    visit: (bit: number, elements: number[]) => void,
  ): void {
    const sizes = this.sizes[example];
    const bits = bitsForElement(sizes);
    const elements = new Array<number>(this.variables).fill(0);
    const assign = (variable: number, bit: number): void => {
      if (variable === this.variables) return visit(bit, elements);
      const sort = sortIn(scope, variable);
      if (sort < 0) return assign(variable + 1, bit);
      for (let index = 0; index < (repeats ? 1 << bits : sizes[sort]); index++) {
        elements[variable] = index % sizes[sort];
        assign(variable + 1, bit + (index << (variable * bits)));
      }
    };
    assign(0, this.starts[example]);
  }
}
