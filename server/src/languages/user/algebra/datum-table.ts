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
  readonly data: (Datum | undefined)[] = [undefined];
  bytes = 0;
  private readonly ids = new Map<Datum, number>();

  idOf(datum: Datum | undefined): number {
    if (datum === undefined) return UNDEFINED_ID;
    const key = typeof datum === 'object' ? JSON.stringify(datum) : datum;
    const known = this.ids.get(key);
    if (known !== undefined) return known;
    if (this.data.length > MAX_DATA) throw new LimitReached('memory');
    this.bytes += BYTES_PER_ENTRY + (typeof key === 'string' ? key.length * (key === datum ? 2 : BYTES_PER_KEY_CHARACTER) : 0);
    this.ids.set(key, this.data.length);
    return this.data.push(datum) - 1;
  }
}
