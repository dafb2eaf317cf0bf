import type { Kernel, Value } from '../languages/language.js';
import type { Budget } from '../support/budget.js';
import type { Production } from './network.js';
import type { Order } from './outcome.js';

/** A range of costs for each child of a production. */
export interface Split {
  readonly least: readonly number[];
  readonly most: readonly number[];
  /** Both children range over the same values, and the order of a pair does not matter. */
  readonly unordered: boolean;
}

/** Splits that together hold, once each, the argument tuples whose costs combine to exactly `level`. */
export function splitsOf(production: Production, level: number, order: Order, useMirror: boolean): Split[] {
  const { children } = production;
  if (children.length === 0) return level === 0 ? [{ least: [], most: [], unordered: false }] : [];
  const mirrored = useMirror && production.mirrored;
  return order === 'size' ? sizeSplits(production, level, mirrored) : depthSplits(production, level, mirrored);
}

function sizeSplits({ children }: Production, level: number, mirrored: boolean): Split[] {
  const splits: Split[] = [];
  const share = (costs: readonly number[], spare: number): void => {
    const { least } = children[costs.length];
    if (costs.length < children.length - 1) {
      for (let extra = 0; extra <= spare; extra++) share([...costs, least + extra], spare - extra);
    } else if (!mirrored || costs[0] <= least + spare) {
      const all = [...costs, least + spare];
      splits.push({ least: all, most: all, unordered: mirrored && all[0] === all[1] });
    }
  };
  const spare = children.reduce((rest, { least }) => rest - least, level);
  if (spare >= 0) share([], spare);
  return splits;
}

/** One split for each position that can be the first with a value from the newest row. */
function depthSplits({ children }: Production, level: number, mirrored: boolean): Split[] {
  if (children.some(({ least }) => least > level)) return [];
  const splits = children.map((_, first) => ({
    least: children.map((_child, position) => (position === first ? level : 0)),
    most: children.map((_child, position) => (position < first ? level - 1 : level)),
    unordered: false,
  }));
  // Tuples with older values go first, so that the first parse of a value tends to be a small one.
  return mirrored ? [splits[1], { least: [level, level], most: [level, level], unordered: true }] : splits.reverse();
}

const TUPLES_BETWEEN_CHARGES = 256;

/**
 * Visits each choice of one value from each list, at `price` steps apiece, until `visit` returns true.
 * Returns whether it did. The array that `visit` gets is reused.
 */
export function forEachTuple(
  lists: readonly ArrayLike<Value>[],
  unordered: boolean,
  budget: Budget,
  price: number,
  visit: (args: readonly Value[]) => boolean,
): boolean {
  const args = lists.map(() => 0);
  const last = lists.length - 1;
  const walk = (position: number, from: number): boolean => {
    const list = lists[position];
    if (position < last) {
      for (let i = 0; i < list.length; i++) {
        args[position] = list[i];
        if (walk(position + 1, unordered ? i : 0)) return true;
      }
      return false;
    }
    for (let i = from; i < list.length;) {
      const end = Math.min(list.length, i + TUPLES_BETWEEN_CHARGES);
      budget.spend((end - i) * price);
      for (; i < end; i++) {
        args[last] = list[i];
        if (visit(args)) return true;
      }
    }
    return false;
  };
  if (last >= 0) return lists.every((list) => list.length > 0) && walk(0, 0);
  budget.spend(price);
  return visit(args);
}

/** `kernel(...args)`, without the cost of spreading for the usual arities. */
export function applyKernel(kernel: Kernel, args: readonly Value[]): Value {
  switch (args.length) {
    case 1:
      return kernel(args[0]);
    case 2:
      return kernel(args[0], args[1]);
    case 3:
      return kernel(args[0], args[1], args[2]);
    default:
      return kernel(...args);
  }
}
