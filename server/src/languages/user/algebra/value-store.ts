import { WordTable } from '../../../support/word-table.js';
import type { Sort } from '../../../trees/grammar.js';
import type { OpenAlgebra, Value } from '../../language.js';
import { DatumTable, UNDEFINED_ID } from './datum-table.js';

/** The values of one sort over one list of examples. */
export interface ValueStore {
  readonly table: DatumTable;
  /** Where the caller writes an id for each example before `intern`. */
  readonly row: Int32Array;
  readonly bytes: number;
  /** The id in `table` of the value's result on one example. */
  at(value: Value, example: number): number;
  intern(): Value;
}

/** Keeps an id for each example. */
export class RowStore implements ValueStore {
  readonly row: Int32Array;
  private readonly rows: WordTable;

  constructor(
    private readonly examples: number,
    readonly table = new DatumTable(),
  ) {
    this.rows = new WordTable(examples);
    this.row = this.rows.scratch;
  }

  get bytes(): number {
    return this.rows.bytes + this.table.bytes;
  }

  at(value: Value, example: number): number {
    return this.rows.words[value * this.examples + example];
  }

  intern(): Value {
    return this.rows.intern();
  }
}

const FALSE_ID = 1;
const TRUE_ID = 2;

/**
 * Keeps a Boolean as `span` words with a bit for each example on which it is true. If it may be undefined, as many
 * words follow for the examples on which it is. No example has both bits, and unused bits are 0.
 */
export class BitStore implements ValueStore {
  readonly table = new DatumTable();
  readonly row: Int32Array;
  readonly span: number;
  readonly rows: WordTable;
  /** The bits that stand for an example, in each word. */
  readonly used: readonly number[];

  constructor(
    examples: number,
    readonly partial: boolean,
  ) {
    this.table.idOf(false);
    this.table.idOf(true);
    this.row = new Int32Array(examples);
    this.span = Math.ceil(examples / 32);
    this.rows = new WordTable(partial ? 2 * this.span : this.span);
    this.used = Array.from({ length: this.span }, (_, word) => ((word + 1) * 32 <= examples ? -1 : ~(-1 << examples)));
  }

  get bytes(): number {
    return this.rows.bytes;
  }

  at(value: Value, example: number): number {
    const { words, width } = this.rows;
    const word = value * width + (example >> 5);
    if (this.partial && (words[word + this.span] >> example) & 1) return UNDEFINED_ID;
    return FALSE_ID + ((words[word] >> example) & 1);
  }

  intern(): Value {
    const { row, span } = this;
    const bits = this.rows.scratch.fill(0);
    for (let example = 0; example < row.length; example++) {
      if (row[example] === FALSE_ID) continue;
      bits[(example >> 5) + (row[example] === TRUE_ID ? 0 : span)] |= 1 << example;
    }
    return this.rows.intern();
  }
}

/** Shows a built-in's values in the shape of its view. Each is decoded or encoded at most once. */
export class ViewStore implements ValueStore {
  readonly table: DatumTable;
  readonly row: Int32Array;
  private readonly rows: RowStore;
  private readonly decoded = new Map<Value, Value>();
  private readonly encoded = new Map<Value, Value>();

  constructor(
    private readonly algebra: OpenAlgebra,
    private readonly sort: Sort,
    examples: number,
  ) {
    this.rows = new RowStore(examples);
    this.table = this.rows.table;
    // Decoding uses the inner row, and may happen while the caller fills this one.
    this.row = new Int32Array(examples);
  }

  get bytes(): number {
    return this.rows.bytes + 32 * (this.decoded.size + this.encoded.size);
  }

  at(value: Value, example: number): number {
    return this.rows.at(this.decoded.get(value) ?? this.decode(value), example);
  }

  intern(): Value {
    this.rows.row.set(this.row);
    const inner = this.rows.intern();
    let value = this.encoded.get(inner);
    if (value === undefined) {
      value = this.algebra.encode(
        this.sort,
        Array.from(this.row, (id) => this.table.datumOf(id)),
      );
      this.encoded.set(inner, value);
    }
    return value;
  }

  private decode(value: Value): Value {
    this.rows.row.set(this.algebra.decode(this.sort, value).map((datum) => this.table.idOf(datum)));
    const inner = this.rows.intern();
    this.decoded.set(value, inner);
    return inner;
  }
}
