import { LimitReached } from '../../../support/budget.js';
import type { Datum } from '../../language.js';

export const UNDEFINED_ID = 0;

/** A little under the most entries that a `Map` can hold. */
const MAX_DATA = 16_000_000;
const BYTES_PER_ENTRY = 64;
/** A compound datum is held twice: as its key, and as arrays of pointers. */
const BYTES_PER_KEY_CHARACTER = 6;

/** Numbers the results of one sort on single examples. */
export class DatumTable {
  bytes = 0;
  private readonly data: (Datum | undefined)[] = [undefined];
  private readonly ids = new Map<Datum, number>();

  /** How many data it stores. */
  get size(): number {
    return this.ids.size;
  }

  datumOf(id: number): Datum | undefined {
    return this.data[id];
  }

  idOf(datum: Datum | undefined): number {
    if (datum === undefined) return UNDEFINED_ID;
    const key = typeof datum === 'object' ? JSON.stringify(datum) : datum;
    const known = this.ids.get(key);
    if (known !== undefined) return known;
    if (this.size > MAX_DATA) throw new LimitReached('memory');
    const characters = typeof key === 'string' ? key.length : 0;
    this.bytes += BYTES_PER_ENTRY + characters * (key === datum ? 2 : BYTES_PER_KEY_CHARACTER);
    this.ids.set(key, this.data.length);
    return this.data.push(datum) - 1;
  }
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
