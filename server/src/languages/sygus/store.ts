import { WordTable } from '../../support/word-table.js';
import type { Sort } from '../../trees/grammar.js';
import type { Value } from '../language.js';
import { widthOf, type Scalar } from './constant.js';
import { IntegerPool } from './integer-pool.js';
import { StringPool } from './string-pool.js';

/** The cell of a string, an integer or a Boolean that is undefined on its example. */
export const UNDEFINED = -(2 ** 31);

/**
 * The values of one algebra, with a table for each sort.
 *
 * A string, an integer or a Boolean takes one cell for each example. A bit-vector takes two words, low then high, and
 * its row ends with one more word, which is 0 if it is defined everywhere and otherwise names the examples where not.
 */
export class Store {
  readonly strings: StringPool;
  readonly integers = new IntegerPool();
  private readonly tables = new Map<Sort, WordTable>();
  private readonly stringTable: WordTable;
  /** Sets of examples as strings of 0 and 1, after a first entry for the empty set. */
  private readonly gaps = [''];
  private readonly gapIds = new Map([['', 0]]);

  constructor(
    readonly examples: number,
    maxLength: number,
  ) {
    this.strings = new StringPool(maxLength);
    this.stringTable = this.table('string');
  }

  get bytes(): number {
    let bytes = this.strings.bytes + this.integers.bytes;
    for (const table of this.tables.values()) bytes += table.bytes;
    return bytes;
  }

  table(sort: Sort): WordTable {
    let table = this.tables.get(sort);
    if (!table) this.tables.set(sort, (table = new WordTable(widthOf(sort) ? 2 * this.examples + 1 : this.examples)));
    return table;
  }

  stringCell(value: Value, example: number): number {
    return this.stringTable.words[value * this.examples + example];
  }

  /** The value with these results. Of a bit-vector, only the bits of its width count. */
  write(sort: Sort, results: readonly (Scalar | undefined)[]): Value {
    const table = this.table(sort);
    const { scratch } = table;
    const width = widthOf(sort);
    for (const [example, result] of results.entries()) {
      if (width === 0) {
        scratch[example] = this.cell(result);
      } else {
        const bits = BigInt.asUintN(width, (result ?? 0n) as bigint);
        scratch[2 * example] = Number(bits & 0xffffffffn);
        scratch[2 * example + 1] = Number(bits >> 32n);
      }
    }
    if (width > 0) scratch[2 * this.examples] = this.gapId(results);
    return table.intern();
  }

  read(sort: Sort, value: Value): (Scalar | undefined)[] {
    const { words, width } = this.table(sort);
    const offset = value * width;
    const isBitVector = widthOf(sort) > 0;
    const results: (Scalar | undefined)[] = [];
    for (let example = 0; example < this.examples; example++) {
      if (!isBitVector) {
        results.push(this.scalar(sort, words[offset + example]));
      } else if (this.gaps[words[offset + width - 1]][example] === '1') {
        results.push(undefined);
      } else {
        const low = offset + 2 * example;
        results.push((BigInt(words[low + 1] >>> 0) << 32n) | BigInt(words[low] >>> 0));
      }
    }
    return results;
  }

  /** The first example on which two values differ, or -1. */
  firstDifference(sort: Sort, a: Value, b: Value): number {
    const { words, width } = this.table(sort);
    const isBitVector = width > this.examples;
    if (isBitVector && words[a * width + width - 1] !== words[b * width + width - 1]) {
      const others = this.read(sort, b);
      return this.read(sort, a).findIndex((result, example) => result !== others[example]);
    }
    for (let i = 0; i < width; i++) if (words[a * width + i] !== words[b * width + i]) return isBitVector ? i >> 1 : i;
    return -1;
  }

  private cell(result: Scalar | undefined): number {
    if (result === undefined) return UNDEFINED;
    if (typeof result === 'string') return this.strings.fromText(result);
    return typeof result === 'bigint' ? this.integers.cell(result) : Number(result);
  }

  private scalar(sort: Sort, cell: number): Scalar | undefined {
    if (cell === UNDEFINED) return undefined;
    if (sort === 'string') return this.strings.text(cell);
    return sort === 'int' ? this.integers.value(cell) : cell === 1;
  }

  private gapId(results: readonly (Scalar | undefined)[]): number {
    const gap = results.includes(undefined) ? results.map((result) => (result === undefined ? 1 : 0)).join('') : '';
    if (!this.gapIds.has(gap)) this.gapIds.set(gap, this.gaps.push(gap) - 1);
    return this.gapIds.get(gap)!;
  }
}
