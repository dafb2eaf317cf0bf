import type { Core } from './propagator.js';
import type { PoolRule } from './pool.js';
import { countCommon, has, next, remove, type RuleSet } from './rule-set.js';

/**
 * The disjoint-core lower bound.
 * Cores that share no rule take one each, so any other rule must fit in `room` beside the smallest of each.
 * Closes the open rules that do not, and returns whether there were any. `rules` are in order of size.
 */
export function closeByDisjointCores(
  open: RuleSet,
  cores: readonly Core[],
  rules: readonly PoolRule[],
  room: number,
): boolean {
  if (cores.length === 0 || cores[0].count === 0) return false;
  const taken = open.map(() => 0);
  const apart: { core: RuleSet; least: number }[] = [];
  for (const { rules: core } of cores) {
    if (countCommon(core, taken) > 0) continue;
    core.forEach((bits, word) => (taken[word] |= bits));
    apart.push({ core, least: rules[next(core)].size });
  }
  const spare = apart.reduce((left, { least }) => left - least, room);
  let closed = false;
  for (let index = next(open); index >= 0; index = next(open, index + 1)) {
    const { size } = rules[index];
    if (size <= spare || size <= spare + (apart.find(({ core }) => has(core, index))?.least ?? 0)) continue;
    remove(open, index);
    closed = true;
  }
  return closed;
}
