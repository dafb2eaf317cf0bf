import { EXACT } from '../thresholds.js';
import type { PoolRule } from './pool.js';

/** The sizes up to which the passes over a whole pool go, in rising order. The last is `largest`. */
export function passLimits(rules: readonly PoolRule[], mostRules: number, largest: number): number[] {
  const top = Math.min(largest, EXACT.counted.mostSize);
  const upTo = setsUpToSize(rules, Math.min(mostRules, EXACT.counted.mostRules), top);
  const limits = [largest];
  for (let size = top, count = upTo[top]; size > 0; size--) {
    if (upTo[size] * EXACT.passGrowth > count || upTo[size] < 2) continue;
    limits.unshift(size);
    count = upTo[size];
  }
  return limits;
}

/** For each size, how many sets of at most `most` rules are no larger. */
function setsUpToSize(rules: readonly PoolRule[], most: number, top: number): number[] {
  const sets = Array.from({ length: most + 1 }, () => new Float64Array(top + 1));
  sets[0][0] = 1;
  for (let first = 0, end = 0; first < rules.length; first = end) {
    const { size } = rules[first];
    while (end < rules.length && rules[end].size === size) end++;
    for (let count = most; count > 0; count--) {
      for (let taken = 1, ways = end - first; taken <= count && ways > 0; ways *= (end - first - taken) / ++taken) {
        for (let total = taken * size; total <= top; total++) {
          sets[count][total] += ways * sets[count - taken][total - taken * size];
        }
      }
    }
  }
  let sum = 0;
  return Array.from({ length: top + 1 }, (_, size) => (sum += sets.reduce((count, row) => count + row[size], 0)));
}
