import { InputError } from '../../support/input-error.js';

/** For built-ins that take numbers beside their named leaves, as in `fo(3)`. */
export function isNumber(symbol: string): boolean {
  return /^-?\d/.test(symbol);
}

/** Throws `InputError` if the number is given and is no integer in the range. */
export function countArgument(symbol: string | undefined, what: string, min: number, max: number): number | undefined {
  if (symbol === undefined) return undefined;
  const count = Number(symbol);
  if (Number.isInteger(count) && count >= min && count <= max) return count;
  throw new InputError(`${what} must be from ${min} to ${max}, not ${symbol}.`);
}
