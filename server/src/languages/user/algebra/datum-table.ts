import { LimitReached } from '../../../support/budget.js';
import { rehashed } from '../../../support/word-table.js';
import type { Datum } from '../../language.js';
import { equalData } from '../datum.js';

export const UNDEFINED_ID = 0;

/** A little under the most entries that a `Map` can hold. */
const MAX_DATA = 16_000_000;
const BYTES_PER_ENTRY = 64;
const BYTES_PER_ELEMENT = 8;

/** Numbers the results of one sort on single examples. */
export class DatumTable {
  bytes = 0;
  private readonly data: (Datum | undefined)[] = [undefined];
  private readonly scalarIds = new Map<Datum, number>();
  /** Pairs of hash and id, for lists, sets and tuples. Spelling those out as keys would take most of a search's time. */
  private slots = new Int32Array(32);

  /** How many data it stores. */
  get size(): number {
    return this.data.length - 1;
  }

  datumOf(id: number): Datum | undefined {
    return this.data[id];
  }

  idOf(datum: Datum | undefined): number {
    if (datum === undefined) return UNDEFINED_ID;
    if (typeof datum === 'object') return this.compoundId(datum);
    let id = this.scalarIds.get(datum);
    if (id === undefined) this.scalarIds.set(datum, (id = this.add(datum)));
    return id;
  }

  private compoundId(datum: Datum): number {
    const { slots, data } = this;
    const hash = hashOf(datum, 0);
    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== UNDEFINED_ID; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && equalData(data[slots[slot + 1]], datum)) return slots[slot + 1];
    }
    const id = (slots[slot + 1] = this.add(datum));
    slots[slot] = hash;
    if (id * 3 > slots.length) this.slots = rehashed(slots);
    return id;
  }

  private add(datum: Datum): number {
    if (this.size > MAX_DATA) throw new LimitReached('memory');
    this.bytes += bytesOf(datum) + BYTES_PER_ENTRY;
    return this.data.push(datum) - 1;
  }
}

function bytesOf(datum: Datum): number {
  if (typeof datum !== 'object') return typeof datum === 'string' ? 2 * datum.length : 0;
  let bytes = BYTES_PER_ENTRY;
  for (const item of datum) bytes += BYTES_PER_ELEMENT + bytesOf(item);
  return bytes;
}

function mixed(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function hashOf(datum: Datum, seed: number): number {
  if (typeof datum === 'boolean') return mixed(seed, datum ? 2 : 1);
  if (typeof datum === 'number') return (datum | 0) === datum ? mixed(seed, datum) : hashOf(String(datum), seed);
  let hash = mixed(seed + 1, datum.length << 16);
  for (let i = 0; i < datum.length; i++) {
    hash = typeof datum === 'string' ? mixed(hash, datum.charCodeAt(i)) : hashOf(datum[i], hash);
  }
  return hash;
}

const DIRECT = 2 ** 29;

/** Most integers need no storing: a negative one is its own id, and any other is one less than its id. */
export class IntegerTable extends DatumTable {
  override datumOf(id: number): Datum | undefined {
    if (id > DIRECT) return super.datumOf(id - DIRECT);
    return id === UNDEFINED_ID ? undefined : id < 0 ? id : id - 1;
  }

  override idOf(datum: Datum | undefined): number {
    if (typeof datum !== 'number') return UNDEFINED_ID;
    if (Math.abs(datum) >= DIRECT) return DIRECT + super.idOf(datum);
    return (datum < 0 ? datum : datum + 1) | 0;
  }
}
