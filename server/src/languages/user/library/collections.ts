import type { Datum } from '../../language.js';
import {
  equalData,
  IN_BOTH,
  IN_EITHER,
  mergeSets,
  ONLY_LEFT,
  ONLY_RIGHT,
  setHas,
  toSet,
  type Items,
  type Order,
} from '../datum.js';
import { requireSize } from '../limits.js';
import { COMMUTATIVE, define, defineOrdered, PARTIAL, type Primitive, type Traits } from './primitive.js';

const QUICK: Traits = { quick: true };
const LOOKUP: Traits = { ...QUICK, ...PARTIAL };

export function integers(from: number, count: number): number[] {
  requireSize(count);
  const range: number[] = [];
  for (let i = 0; i < count; i++) range.push(from + i);
  return range;
}

function indexOf(xs: Items, x: Datum): number {
  return typeof x === 'object' ? xs.findIndex((item) => equalData(item, x)) : xs.indexOf(x);
}

function isSubset(a: Items, b: Items, order: Order): boolean {
  return a.length <= b.length && a.every((item) => setHas(b, item, order));
}

/** On short lists a loop is several times as fast as `concat`. */
function joined(xs: Items, ys: Items): Items {
  if (xs.length === 0 || ys.length === 0) return xs.length === 0 ? ys : xs;
  const both = new Array<Datum>(xs.length + ys.length);
  for (let i = 0; i < xs.length; i++) both[i] = xs[i];
  for (let i = 0; i < ys.length; i++) both[xs.length + i] = ys[i];
  return both;
}

function distinct(xs: Items): Items {
  if (typeof xs[0] !== 'object') return [...new Set(xs)];
  return [...new Map(xs.map((item) => [JSON.stringify(item), item])).values()];
}

function merge(name: string, doc: string, keep: number): Primitive {
  return defineOrdered(
    `${name}(a: set<T>, b: set<T>): set<T>`,
    doc,
    (order) => (a: Items, b: Items) => mergeSets(a, b, keep, order),
    keep === ONLY_LEFT ? {} : COMMUTATIVE,
  );
}

function extreme(name: string, what: string, sign: 1 | -1): Primitive[] {
  const better = (order: Order) => (a: Datum, b: Datum) => (sign * order(a, b) >= 0 ? a : b);
  return [
    defineOrdered(`${name}(a: T, b: T): T`, `The ${what} of the two.`, better, COMMUTATIVE),
    defineOrdered(
      `${name}(xs: collection<T>): T`,
      `The ${what} element. Undefined if there is none.`,
      (order) => (xs: Items) => (xs.length === 0 ? undefined : xs.reduce(better(order))),
      PARTIAL,
    ),
  ];
}

const SETS: readonly Primitive[] = [
  merge('|', 'The union.', IN_EITHER),
  merge('+', 'The union.', IN_EITHER),
  merge('&', 'The intersection.', IN_BOTH),
  merge('-', 'The difference.', ONLY_LEFT),
  merge('^', 'The members of just one.', ONLY_LEFT | ONLY_RIGHT),
  merge('union', 'The same as `a | b`.', IN_EITHER),
  merge('intersection', 'The same as `a & b`.', IN_BOTH),
  merge('difference', 'The same as `a - b`.', ONLY_LEFT),
  defineOrdered(
    'in(x: T, xs: set<T>): bool',
    'Membership.',
    (order) => (x: Datum, xs: Items) => setHas(xs, x, order),
    QUICK,
  ),
  defineOrdered('<=(a: set<T>, b: set<T>): bool', 'Subset.', (order) => (a: Items, b: Items) => isSubset(a, b, order)),
  defineOrdered(
    '>=(a: set<T>, b: set<T>): bool',
    'Superset.',
    (order) => (a: Items, b: Items) => isSubset(b, a, order),
  ),
  defineOrdered(
    '<(a: set<T>, b: set<T>): bool',
    'Proper subset.',
    (order) => (a: Items, b: Items) => a.length < b.length && isSubset(a, b, order),
  ),
  defineOrdered(
    '>(a: set<T>, b: set<T>): bool',
    'Proper superset.',
    (order) => (a: Items, b: Items) => a.length > b.length && isSubset(b, a, order),
  ),
  defineOrdered(
    'toSet(xs: collection<T>): set<T>',
    'The elements as a set.',
    (order) => (xs: Items) => toSet(xs, order),
  ),
  defineOrdered(
    'union(sets: collection<set<T>>): set<T>',
    'The union of all the sets.',
    (order) => (sets: Items[]) => toSet(sets.flat(), order),
  ),
];

const LISTS: readonly Primitive[] = [
  define('..(from: int, to: int): list<int>', 'With both ends.', (from: number, to: number) =>
    integers(from, to - from + 1),
  ),
  define('..<(from: int, to: int): list<int>', 'Without `to`.', (from: number, to: number) =>
    integers(from, to - from),
  ),
  define('+(xs: list<T>, ys: list<T>): list<T>', 'One after the other.', joined),
  define('[](xs: list<T>, i: int): T', 'The element at a position.', (xs: Items, i: number) => xs[i], LOOKUP),
  define('in(x: T, xs: list<T>): bool', 'Membership.', (x: Datum, xs: Items) => indexOf(xs, x) >= 0),
  define('concat(xs: list<T>, ys: list<T>): list<T>', 'The same as `xs + ys`.', joined),
  define('append(xs: list<T>, x: T): list<T>', 'The list with `x` at its end.', (xs: Items, x: Datum) => [...xs, x]),
  define(
    'slice(xs: list<T>, from: int, to: int): list<T>',
    'From position `from` up to but not including `to`. Undefined unless `0 <= from <= to <= len(xs)`.',
    (xs: Items, from: number, to: number) =>
      from >= 0 && from <= to && to <= xs.length ? xs.slice(from, to) : undefined,
    PARTIAL,
  ),
  define(
    'take(xs: list<T>, n: int): list<T>',
    'The first `n` elements, or as many as there are.',
    (xs: Items, n: number) => xs.slice(0, Math.max(n, 0)),
  ),
  define('drop(xs: list<T>, n: int): list<T>', 'What `take` leaves.', (xs: Items, n: number) =>
    xs.slice(Math.max(n, 0)),
  ),
  define(
    'update(xs: list<T>, i: int, x: T): list<T>',
    'The list with `x` at position `i`. Undefined if it has none.',
    (xs: Items, i: number, x: Datum) => (i >= 0 && i < xs.length ? xs.with(i, x) : undefined),
    PARTIAL,
  ),
  define('indexOf(xs: list<T>, x: T): int', 'Where `x` first occurs, or -1.', indexOf),
  define('indices(xs: list<T>): list<int>', 'The same as `0..<len(xs)`.', (xs: Items) => integers(0, xs.length)),
  define('distinct(xs: list<T>): list<T>', 'The first occurrence of each element.', distinct),
  define(
    'zip(xs: list<T>, ys: list<U>): list<(T, U)>',
    'Pairs by position, as many as the shorter list has.',
    (xs: Items, ys: Items) => xs.slice(0, ys.length).map((x, index) => [x, ys[index]]),
  ),
];

const EITHER: readonly Primitive[] = [
  define('len(xs: collection<T>): int', 'The number of elements.', (xs: Items) => xs.length, QUICK),
  define('isEmpty(xs: collection<T>): bool', 'Whether it has no element.', (xs: Items) => xs.length === 0, QUICK),
  define(
    'contains(xs: collection<T>, x: T): bool',
    'The same as `x in xs`.',
    (xs: Items, x: Datum) => indexOf(xs, x) >= 0,
  ),
  define(
    'count(xs: collection<T>, x: T): int',
    'How often `x` occurs.',
    (xs: Items, x: Datum) => xs.filter((item) => equalData(item, x)).length,
  ),
  define('first(xs: collection<T>): T', 'The first element. Undefined if there is none.', (xs: Items) => xs[0], LOOKUP),
  define(
    'last(xs: collection<T>): T',
    'The last element. Undefined if there is none.',
    (xs: Items) => xs.at(-1),
    LOOKUP,
  ),
  define('reverse(xs: collection<T>): list<T>', 'The elements backwards.', (xs: Items) => xs.toReversed()),
  defineOrdered(
    'sorted(xs: collection<T>): list<T>',
    'The elements in ascending order.',
    (order) => (xs: Items) => xs.toSorted(order),
  ),
  define('toList(xs: collection<T>): list<T>', 'The elements as a list.', (xs: Items) => xs),
  define(
    'flatten(xss: collection<collection<T>>): list<T>',
    'The elements of each, one after the other.',
    (xss: Items[]) => xss.flat(),
  ),
  ...extreme('min', 'least', -1),
  ...extreme('max', 'greatest', 1),
];

export const COLLECTIONS: readonly Primitive[] = [...SETS, ...LISTS, ...EITHER];
