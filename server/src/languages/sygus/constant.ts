import type { Json } from '../../support/json.js';
import type { Sort } from '../../trees/grammar.js';

/** A result on one example. Integers and bit-vectors are both `bigint`; a bit-vector is never negative. */
export type Scalar = string | bigint | boolean;

export interface Constant {
  readonly sort: Sort;
  readonly value: Scalar;
}

export const MAX_WIDTH = 64;
/** SMT-LIB's alphabet ends here. */
export const MAX_CODE = 0x2ffff;

export function bitVectorSort(width: number): Sort {
  return `bv${width}`;
}

/** The width of a bit-vector sort, and 0 for any other sort. */
export function widthOf(sort: Sort): number {
  return /^bv[1-9]\d?$/.test(sort) && Number(sort.slice(2)) <= MAX_WIDTH ? Number(sort.slice(2)) : 0;
}

export function isSmtSort(sort: Sort): boolean {
  return sort === 'string' || sort === 'int' || sort === 'bool' || widthOf(sort) > 0;
}

/** `"a"`, `-1`, `true`, `0x0f` (four bits to a digit), or `bv5_3` for `(_ bv5 3)`. */
export function constantSymbol({ sort, value }: Constant): string {
  if (typeof value === 'string') return JSON.stringify(value);
  const width = widthOf(sort);
  if (width === 0) return String(value);
  return width % 4 === 0 ? `0x${value.toString(16).padStart(width / 4, '0')}` : `bv${value}_${width}`;
}

/** The constant that a symbol spells, if it spells one. */
export function constantNamed(symbol: string): Constant | undefined {
  if (symbol.startsWith('"')) return { sort: 'string', value: JSON.parse(symbol) as string };
  if (symbol === 'true' || symbol === 'false') return { sort: 'bool', value: symbol === 'true' };
  if (/^-?\d+$/.test(symbol)) return { sort: 'int', value: BigInt(symbol) };
  if (/^0x[\da-f]+$/i.test(symbol)) return bitVector(BigInt(symbol), (symbol.length - 2) * 4);
  const indexed = /^bv(\d+)_(\d+)$/.exec(symbol);
  return indexed ? bitVector(BigInt(indexed[1]), Number(indexed[2])) : undefined;
}

function bitVector(value: bigint, width: number): Constant | undefined {
  const valid = width >= 1 && width <= MAX_WIDTH && value >> BigInt(width) === 0n;
  return valid ? { sort: bitVectorSort(width), value } : undefined;
}

/** As examples hold it: a JSON string, Boolean or integer where that is exact, and otherwise `{ symbol }`. */
export function constantToJson(constant: Constant): Json {
  const { sort, value } = constant;
  if (typeof value !== 'bigint') return value;
  return sort === 'int' && Number.isSafeInteger(Number(value)) ? Number(value) : { symbol: constantSymbol(constant) };
}

export function constantFromJson(json: Json): Constant {
  if (typeof json === 'string') return { sort: 'string', value: json };
  if (typeof json === 'boolean') return { sort: 'bool', value: json };
  if (typeof json === 'number') return { sort: 'int', value: BigInt(json) };
  return constantNamed((json as { symbol: string }).symbol)!;
}
