import type { Kernel, Value } from '../languages/language.js';
import type { Budget } from '../support/budget.js';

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
