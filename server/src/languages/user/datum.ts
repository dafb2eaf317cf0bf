import type { Datum } from '../language.js';
import { isCollection, type Type } from './types.js';

export type Items = readonly Datum[];

/** A total order on the data of one type. Sets are kept in it. */
export type Order = (a: Datum, b: Datum) => number;

const scalarOrder: Order = (a, b) => (a === b ? 0 : a < b ? -1 : 1);

/** By code points. JavaScript's `<` puts a pair of surrogates before the characters from U+E000 to U+FFFF. */
export const stringOrder: Order = (a, b) => {
  if (a === b) return 0;
  const left = a as string;
  const right = b as string;
  let at = 0;
  while (at < left.length && left.charCodeAt(at) === right.charCodeAt(at)) at++;
  return (left.codePointAt(at) ?? -1) - (right.codePointAt(at) ?? -1);
};

export function orderOf(type: Type): Order {
  if (type.kind === 'string') return stringOrder;
  if (type.kind === 'enum') {
    const ranks = new Map<Datum, number>(type.members.map((member, rank) => [member, rank]));
    return (a, b) => ranks.get(a)! - ranks.get(b)!;
  }
  if (isCollection(type)) {
    const order = orderOf(type.element);
    return lexicographic(() => order);
  }
  if (type.kind !== 'tuple') return scalarOrder;
  const orders = type.items.map(orderOf);
  return lexicographic((index) => orders[index]);
}

function lexicographic(orderAt: (index: number) => Order): Order {
  return (a, b) => {
    const left = a as Items;
    const right = b as Items;
    const shared = Math.min(left.length, right.length);
    for (let i = 0; i < shared; i++) {
      const difference = orderAt(i)(left[i], right[i]);
      if (difference !== 0) return difference;
    }
    return left.length - right.length;
  };
}

export function equalData(a: Datum | undefined, b: Datum | undefined): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && !equalData(a[i], b[i])) return false;
  return true;
}

/** Counts elements and characters. It is `undefined` for a type whose data all have size 1. */
export function sizerOf(type: Type): ((datum: Datum) => number) | undefined {
  if (type.kind === 'string') return (datum) => (datum as string).length;
  if (type.kind === 'tuple') {
    const sizers = type.items.map(sizerOf);
    return (datum) => sizers.reduce((size, sizer, index) => size + 1 + (sizer?.((datum as Items)[index]) ?? 0), 0);
  }
  if (!isCollection(type)) return undefined;
  const sizer = sizerOf(type.element);
  if (!sizer) return (datum) => (datum as Items).length;
  return (datum) => (datum as Items).reduce<number>((size, item) => size + 1 + sizer(item), 0);
}

export function toSet(items: Items, order: Order): Items {
  let ascending = 1;
  while (ascending < items.length && order(items[ascending - 1], items[ascending]) < 0) ascending++;
  if (ascending >= items.length) return items;
  return items.toSorted(order).filter((item, index, sorted) => index === 0 || order(sorted[index - 1], item) !== 0);
}

export function setHas(set: Items, item: Datum, order: Order): boolean {
  let low = 0;
  let high = set.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const difference = order(set[middle], item);
    if (difference === 0) return true;
    if (difference < 0) low = middle + 1;
    else high = middle;
  }
  return false;
}

/** Which members of two sets a merge keeps. */
export const ONLY_LEFT = 1;
export const IN_BOTH = 2;
export const ONLY_RIGHT = 4;
export const IN_EITHER = ONLY_LEFT | IN_BOTH | ONLY_RIGHT;

export function mergeSets(left: Items, right: Items, keep: number, order: Order): Items {
  const merged: Datum[] = [];
  for (let i = 0, j = 0; i < left.length || j < right.length;) {
    const difference = i === left.length ? 1 : j === right.length ? -1 : order(left[i], right[j]);
    const where = difference < 0 ? ONLY_LEFT : difference > 0 ? ONLY_RIGHT : IN_BOTH;
    if (keep & where) merged.push(difference <= 0 ? left[i] : right[j]);
    if (difference <= 0) i++;
    if (difference >= 0) j++;
  }
  return merged;
}

/** As a spec would write it. */
export function printDatum(datum: Datum, type: Type): string {
  if (type.kind === 'tuple') {
    return `(${(datum as Items).map((item, index) => printDatum(item, type.items[index])).join(', ')})`;
  }
  if (!isCollection(type)) return type.kind === 'string' ? JSON.stringify(datum) : String(datum);
  const items = (datum as Items).map((item) => printDatum(item, type.element)).join(', ');
  return type.kind === 'list' ? `[${items}]` : `{${items}}`;
}
