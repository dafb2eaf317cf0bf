import type { Need } from './outlook.js';
import type { PoolRule } from './pool.js';
import { countCommon, has, next, remove, type RuleSet } from './rule-set.js';

/**
 * Needs that share no rule take one each, so any other rule must fit in `room` beside the smallest of each.
 * Closes the open rules that do not, and returns whether there were any. `rules` are in order of size.
 */
export function closeCrowdedRules(
  open: RuleSet,
  needs: readonly Need[],
  rules: readonly PoolRule[],
  room: number,
): boolean {
  if (needs.length === 0 || needs[0].count === 0) return false;
  const taken = open.map(() => 0);
  const apart: { need: RuleSet; least: number }[] = [];
  for (const { rules: need } of needs) {
    if (countCommon(need, taken) > 0) continue;
    need.forEach((bits, word) => (taken[word] |= bits));
    apart.push({ need, least: rules[next(need)].size });
  }
  const spare = apart.reduce((left, { least }) => left - least, room);
  let closed = false;
  for (let index = next(open); index >= 0; index = next(open, index + 1)) {
    const { size } = rules[index];
    if (size <= spare || size <= spare + (apart.find(({ need }) => has(need, index))?.least ?? 0)) continue;
    remove(open, index);
    closed = true;
  }
  return closed;
}
