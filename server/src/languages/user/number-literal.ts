import type { Located } from './expression.js';
import { reject } from './problem.js';
import { INT, REAL, type Type } from './types.js';

/** A number is a `real` if it is written with a point or an exponent. */
export function readNumber(text: string, where: Located): { readonly value: number; readonly type: Type } {
  const value = Number(text);
  if (!Number.isFinite(value)) reject(where, 'bad-number', `The number ${text} is too large.`);
  if (!/^(\d+|0x[\da-f]+|0b[01]+)$/i.test(text)) return { value, type: REAL };
  if (!Number.isSafeInteger(value)) {
    reject(
      where,
      'bad-number',
      `The integer ${text} is past the exact range, which ends at ${Number.MAX_SAFE_INTEGER}.`,
    );
  }
  return { value, type: INT };
}
