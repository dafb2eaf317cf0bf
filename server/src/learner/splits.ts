import { includesSorted } from '../support/sorted.js';
import type { Order } from './outcome.js';

/** A range of costs for each child of a production. */
export interface Split {
  readonly least: readonly number[];
  readonly most: readonly number[];
  /** Both children range over the same values, and the order of a pair does not matter. */
  readonly unordered: boolean;
}

/** For each child, the costs at which it may have values, ascending. */
type Costs = readonly (readonly number[])[];

/** Splits that together hold, once each, the argument tuples whose costs combine to exactly `level`. */
export function splitsOf(costs: Costs, level: number, order: Order, mirrored: boolean): Split[] {
  if (costs.length === 0) return level === 0 ? [{ least: [], most: [], unordered: false }] : [];
  if (costs.some((own) => own.length === 0 || own[0] > level)) return [];
  return order === 'size' ? sizeSplits(costs, level, mirrored) : depthSplits(costs, level, mirrored);
}

function sizeSplits(costs: Costs, level: number, mirrored: boolean): Split[] {
  const splits: Split[] = [];
  const chosen: number[] = [];
  const last = costs.length - 1;
  const share = (position: number, spare: number): void => {
    const own = costs[position];
    if (position < last) {
      for (let i = 0; i < own.length && own[i] - own[0] <= spare; i++) {
        chosen[position] = own[i];
        share(position + 1, spare - (own[i] - own[0]));
      }
    } else if ((!mirrored || chosen[0] <= own[0] + spare) && includesSorted(own, own[0] + spare)) {
      chosen[last] = own[0] + spare;
      const all = chosen.slice();
      splits.push({ least: all, most: all, unordered: mirrored && all[0] === all[1] });
    }
  };
  const spare = costs.reduce((rest, own) => rest - own[0], level);
  if (spare >= 0) share(0, spare);
  return splits;
}

/** One split for each position that can be the first with a value from the newest row. */
function depthSplits(costs: Costs, level: number, mirrored: boolean): Split[] {
  const splits = costs
    .map((_, first) => ({
      least: costs.map((_own, position) => (position === first ? level : 0)),
      most: costs.map((_own, position) => (position < first ? level - 1 : level)),
      unordered: false,
    }))
    .filter((_, first) => includesSorted(costs[first], level));
  // Tuples with older values go first, so that the first parse of a value tends to be a small one.
  if (!mirrored || splits.length === 0) return splits.reverse();
  return [splits[1], { least: [level, level], most: [level, level], unordered: true }];
}
