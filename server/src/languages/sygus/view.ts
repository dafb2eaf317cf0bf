import type { Sort } from '../../trees/grammar.js';
import type { View } from '../builtin.js';
import { INT, listOf, tupleOf } from '../common/shapes.js';
import type { Datum } from '../language.js';
import type { SortSyntax } from '../user/expression.js';
import type { Config } from './config.js';
import { widthOf, type Constant, type Scalar } from './constant.js';
import { sortsOf } from './vocabulary.js';

/** A wider bit-vector is a pair of integers: its high bits, and its low 32. */
const MAX_PLAIN_WIDTH = 32;

export function viewOf(config: Config): View {
  return {
    sorts: [...new Set(['string', 'int', 'bool', ...sortsOf(config)])].map((name) => ({ name, shape: shapeOf(name) })),
    inputs: config.inputs.map(({ sort }) => ({ name: `${sort}Inputs`, sort: listOf(shapeOf(sort)) })),
  };
}

function shapeOf(sort: Sort): SortSyntax {
  if (widthOf(sort) === 0) return { kind: 'name', name: sort };
  return widthOf(sort) > MAX_PLAIN_WIDTH ? tupleOf(INT, INT) : INT;
}

/** A list ends before an integer that is past the exact range, so that indexing it there is undefined. */
export function viewInputs(config: Config, inputs: readonly Constant[]): Datum[] {
  return config.inputs.map(({ sort }) => {
    const data = inputs.filter((input) => input.sort === sort).map(({ value }) => toDatum(sort, value));
    return (data.includes(undefined) ? data.slice(0, data.indexOf(undefined)) : data) as Datum[];
  });
}

export function toDatum(sort: Sort, value: Scalar): Datum | undefined {
  if (typeof value !== 'bigint') return value;
  if (widthOf(sort) > MAX_PLAIN_WIDTH) return [Number(value >> 32n), Number(value & 0xffffffffn)];
  return Number.isSafeInteger(Number(value)) ? Number(value) : undefined;
}

export function fromDatum(sort: Sort, datum: Datum): Scalar | undefined {
  if (typeof datum === 'string' || typeof datum === 'boolean') return datum;
  const width = widthOf(sort);
  if (typeof datum === 'number') return width === 0 || hasWidth(datum, width) ? BigInt(datum) : undefined;
  const [high, low] = datum as readonly number[];
  return hasWidth(high, width - 32) && hasWidth(low, 32) ? (BigInt(high) << 32n) | BigInt(low) : undefined;
}

function hasWidth(bits: number, width: number): boolean {
  return bits >= 0 && bits < 2 ** width;
}
