import { groupBy } from '../../support/maps.js';
import type { Sort } from '../../trees/grammar.js';
import type { Example } from '../language.js';
import { widthOf, type Constant, type Scalar } from './constant.js';
import { defaultConstants } from './defaults.js';
import { inputsOf, outputOf } from './task.js';

/** Beside the default ones. Each constant widens every row of a search. */
const MOST_SUGGESTED = 12;

/** One input beside the output, on one example. */
type Pair<T extends Scalar = Scalar> = readonly [input: T, output: T];

/** A sample of the constants of a sort, for a file that allows any: the default ones, and what the examples suggest. */
export function suggestedConstants(sort: Sort, train: readonly Example[]): Constant[] {
  const defaults = defaultConstants(sort, train).map(({ value }) => value);
  const suggested = sort === 'bool' || train.length === 0 ? [] : suggestions(sort, train);
  const fresh = [...new Set(suggested)].filter((value) => !defaults.includes(value)).slice(0, MOST_SUGGESTED);
  return [...defaults, ...fresh].map((value) => ({ sort, value }));
}

/** The likeliest first. */
function suggestions(sort: Sort, train: readonly Example[]): Scalar[] {
  const rows = train.map(inputsOf);
  const outputs = train.map((example) => outputOf(example).value);
  const outputSort = outputOf(train[0]).sort;
  const columns = rows[0].flatMap((first, index) => {
    const values = rows.map((row) => row[index].value);
    if (first.sort === sort) return [values];
    return sort === 'int' && first.sort === 'string' ? [values.map(lengthOf)] : [];
  });
  const results =
    outputSort === sort ? outputs : sort === 'int' && outputSort === 'string' ? outputs.map(lengthOf) : [];
  const related = columns.map((column) => results.map((result, row): Pair => [column[row], result]));
  const inputs = commonestFirst(columns.flat());
  if (sort === 'string') {
    const accepted = outputSort === 'bool' ? columns.map((column) => column.filter((_, row) => outputs[row])) : [];
    return [
      ...repeated(results),
      ...[results, ...accepted].flatMap((texts) => sharedEnds(texts as string[])),
      ...repeated(results.flatMap((result, row) => addedParts(result as string, rows[row]))),
      ...commonestFirst(results),
      ...accepted.flatMap(commonestFirst),
    ];
  }
  const width = widthOf(sort);
  const numbers = [
    ...repeated(results),
    ...(related as Pair<bigint>[][]).flatMap(width > 0 ? (pairs) => masks(pairs, width) : coefficients),
    ...(outputSort === 'bool' ? columns.flatMap((column) => thresholds(column as bigint[], outputs)) : []),
    ...(sort === 'int' && outputSort === 'string' ? repeated(positions(rows, outputs as string[])) : []),
    ...commonestFirst(results),
    ...inputs,
  ] as bigint[];
  return width > 0 ? numbers.map((number) => BigInt.asUintN(width, number)) : numbers;
}

function lengthOf(text: Scalar): bigint {
  return BigInt([...(text as string)].length);
}

function counted<T>(values: readonly T[]): [T, T[]][] {
  return [...groupBy(values, (value) => value)].sort(([, a], [, b]) => b.length - a.length);
}

function commonestFirst<T>(values: readonly T[]): T[] {
  return counted(values).map(([value]) => value);
}

/** The few commonest of the values that occur twice, or the only value. */
function repeated<T>(values: readonly T[]): T[] {
  const often = counted(values).filter(([, uses]) => uses.length >= Math.min(2, values.length));
  return often.slice(0, 3).map(([value]) => value);
}

/** What would explain the outputs as a sum, a difference, a line, a quotient or a remainder. */
function coefficients(pairs: readonly Pair<bigint>[]): bigint[] {
  const lines = pairs.slice(1).flatMap(([x, y], index): Pair<bigint>[] => {
    const [run, rise] = [x - pairs[index][0], y - pairs[index][1]];
    return run !== 0n && rise % run === 0n ? [[rise / run, y - (rise / run) * x]] : [];
  });
  const modulus = pairs.reduce((divisor, [x, y]) => gcd(divisor, x - y), 0n);
  return [
    ...repeated(pairs.map(([x, y]) => y - x)).flatMap((difference) => [difference, -difference]),
    ...repeated(pairs.map(([x, y]) => y + x)),
    ...repeated(lines.map(([slope]) => slope)),
    ...repeated(lines.map(([, offset]) => offset)).flatMap((offset) => [offset, -offset]),
    ...repeated(pairs.flatMap(([x, y]) => (x !== 0n && y % x === 0n ? [y / x] : []))),
    ...repeated(pairs.flatMap(([x, y]) => (y === 0n ? [] : [x / y]))),
    ...(pairs.every(([, y]) => y >= 0n && y < modulus) ? [modulus] : []),
  ];
}

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** What would explain the outputs as one operation on bits. */
function masks(pairs: readonly Pair<bigint>[], width: number): bigint[] {
  if (pairs.length === 0) return [];
  const cut = (value: bigint): bigint => BigInt.asUintN(width, value);
  const shifts = Array.from({ length: width }, (_, shift) => BigInt(shift));
  return [
    ...repeated(pairs.map(([x, y]) => x ^ y)),
    ...repeated(pairs.map(([x, y]) => cut(y - x))).flatMap((difference) => [difference, -difference]),
    ...shifts.filter((by) => pairs.every(([x, y]) => cut(x << by) === y) || pairs.every(([x, y]) => x >> by === y)),
    pairs.reduce((mask, [, y]) => mask | y, 0n),
    pairs.reduce((mask, [, y]) => mask & y, -1n),
    ...repeated(pairs.flatMap(([x, y]) => (x !== 0n && y % x === 0n ? [y / x] : []))),
  ];
}

/** The inputs on either side of each change of the label, and what divides all accepted inputs. */
function thresholds(column: readonly bigint[], labels: readonly Scalar[]): bigint[] {
  const order = [...column.keys()].sort((a, b) => Number(column[a] - column[b]));
  const divisor = column.reduce((common, value, row) => (labels[row] ? gcd(common, value) : common), 0n);
  const changes = order.flatMap((row, at) =>
    at > 0 && labels[row] !== labels[order[at - 1]] ? [column[row], column[order[at - 1]]] : [],
  );
  return [divisor, ...changes];
}

/** Where each output starts in an input. */
function positions(rows: readonly (readonly Constant[])[], outputs: readonly string[]): bigint[] {
  return rows.flatMap((row, index) =>
    row.flatMap(({ value }) => {
      const at = typeof value === 'string' ? value.indexOf(outputs[index]) : -1;
      return at < 0 ? [] : [lengthOf((value as string).slice(0, at))];
    }),
  );
}

/** The longest text that all start with, and the longest that all end with. */
function sharedEnds(texts: readonly string[]): string[] {
  const sharedStart = ([first = [], ...others]: readonly string[][]): string[] => {
    const end = first.findIndex((letter, at) => others.some((other) => other[at] !== letter));
    return end < 0 ? first : first.slice(0, end);
  };
  const [start, end] = [texts.map((text) => [...text]), texts.map((text) => [...text].reverse())].map(sharedStart);
  return [start.join(''), end.reverse().join('')];
}

/** What is left of an output between the inputs that it holds. */
function addedParts(output: string, inputs: readonly Constant[]): string[] {
  const cut = (parts: string[], { value }: Constant): string[] =>
    typeof value === 'string' && value !== '' ? parts.flatMap((part) => part.split(value)) : parts;
  return inputs.reduce(cut, [output]).filter((part) => part !== '');
}
