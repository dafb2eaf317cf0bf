import { LimitReached } from './budget.js';

/** A copy with room for twice `needed` elements. */
export function grown<T extends Uint8Array | Int32Array | Float64Array>(array: T, needed = array.length): T {
  // Places are 32-bit integers.
  if (needed >= 2 ** 30) throw new LimitReached('memory');
  const larger = new (array.constructor as new (length: number) => T)(needed * 2);
  larger.set(array);
  return larger;
}
