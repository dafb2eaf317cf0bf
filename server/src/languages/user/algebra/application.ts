import { WordTable } from '../../../support/word-table.js';
import type { Datum, Value } from '../../language.js';
import type { CheckedFunction } from '../code.js';
import { evaluatorOf, type Environment, type Evaluator } from '../compile.js';
import { equalData } from '../datum.js';
import { UNDEFINED_ID } from './datum-table.js';
import type { ValueStore } from './value-store.js';

/** The flat table has at most 2^10 entries for each example that it tells apart, and 2^12 in all. */
const FLAT_BITS = 10;
const FLAT_BITS_IN_ALL = 12;
/** The hashed memo starts again at this size. */
const MAX_HASHED = 1 << 19;
/** A probe remembers its results only while their sort has fewer than this, so a last row fills no memory. */
const MAX_PROBED_DATA = 1 << 13;

/** One function over the examples of one algebra. It runs the body once for each choice of single results. */
export class Application {
  /** The ids of the arguments on the current example. */
  private readonly ids: number[];
  /** Arguments whose ids all fit in this many bits are looked up in `flat`, and others in `hashed` if that pays. */
  private readonly bits: number;
  /** Holds each result's id plus 1. */
  private readonly flat: Int32Array;
  private hashed?: WordTable;
  private hashedResults: number[] = [];
  private readonly exampleMask: number;
  private readonly args: Datum[] = [];
  private readonly evaluate: Evaluator;

  constructor(
    private readonly callee: CheckedFunction,
    private readonly params: readonly ValueStore[],
    readonly results: ValueStore,
    private readonly environment: (example: number) => Environment,
  ) {
    const distinctExamples = callee.readsExample ? Math.max(1, results.row.length) : 1;
    const room = Math.min(FLAT_BITS, FLAT_BITS_IN_ALL - Math.ceil(Math.log2(distinctExamples)));
    this.bits = Math.max(0, Math.floor(room / Math.max(1, params.length)));
    this.flat = new Int32Array(distinctExamples << (this.bits * params.length));
    this.exampleMask = callee.readsExample ? -1 : 0;
    this.evaluate = evaluatorOf(callee);
    this.ids = params.map(() => UNDEFINED_ID);
  }

  get bytes(): number {
    return this.flat.byteLength + (this.hashed?.bytes ?? 0) + 8 * this.hashedResults.length;
  }

  apply(args: readonly Value[]): Value {
    const { row } = this.results;
    for (let example = 0; example < row.length; example++) row[example] = this.resultId(args, example);
    return this.results.intern();
  }

  /** Whether the result on each example is that of `wanted`. */
  gives(wanted: Value, args: readonly Value[]): boolean {
    const { results } = this;
    const { length } = results.row;
    for (let example = 0; example < length; example++) {
      const id = results.at(wanted, example);
      const same = this.remembersProbes
        ? this.resultId(args, example) === id
        : equalData(this.resultOn(args, example), results.table.datumOf(id));
      if (!same) return false;
    }
    return true;
  }

  get remembersProbes(): boolean {
    return this.results.table.size < MAX_PROBED_DATA && this.hashedResults.length < MAX_HASHED / 2;
  }

  resultId(args: readonly Value[], example: number): number {
    const { params, ids, bits } = this;
    let slot = example & this.exampleMask;
    let union = 0;
    for (let i = 0; i < params.length; i++) {
      const id = (ids[i] = params[i].at(args[i], example));
      slot = (slot << bits) | id;
      union |= id;
    }
    return union >> bits === 0 ? (this.flat[slot] ||= this.computeId(example) + 1) - 1 : this.hashedId(example);
  }

  /** The same for a function of one parameter, given its argument's result. */
  resultIdFor(id: number, example: number): number {
    this.ids[0] = id;
    if (id >> this.bits !== 0) return this.hashedId(example);
    return (this.flat[((example & this.exampleMask) << this.bits) | id] ||= this.computeId(example) + 1) - 1;
  }

  /** Runs the body, and remembers nothing. */
  resultOn(args: readonly Value[], example: number): Datum | undefined {
    for (let i = 0; i < this.params.length; i++) this.ids[i] = this.params[i].at(args[i], example);
    return this.compute(example);
  }

  /** The same for a function of one parameter, given its argument's result. */
  resultFor(datum: Datum | undefined, example: number): Datum | undefined {
    return datum === undefined ? undefined : this.evaluate([datum], this.environment(example));
  }

  private hashedId(example: number): number {
    if (this.callee.quick) return this.computeId(example);
    const { ids } = this;
    if (!this.hashed || this.hashed.size >= MAX_HASHED) {
      this.hashed = new WordTable(ids.length + 1);
      this.hashedResults = [];
    }
    const key = this.hashed.scratch;
    for (let i = 0; i < ids.length; i++) key[i] = ids[i];
    key[ids.length] = example & this.exampleMask;
    return (this.hashedResults[this.hashed.intern()] ??= this.computeId(example));
  }

  private computeId(example: number): number {
    return this.results.table.idOf(this.compute(example));
  }

  private compute(example: number): Datum | undefined {
    const { args } = this;
    for (let i = 0; i < this.ids.length; i++) {
      const datum = this.params[i].table.datumOf(this.ids[i]);
      if (datum === undefined) return undefined;
      args[i] = datum;
    }
    return this.evaluate(args, this.environment(example));
  }
}
