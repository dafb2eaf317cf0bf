import { createHash } from 'node:crypto';
import type { Instance } from '../languages/language.js';
import { memoized } from '../support/maps.js';
import type { Problem } from '../synthesis/problem.js';

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** An edit leaves the instances of data files as they were, so their examples are hashed once. */
const instanceDigest = memoized((instance: Instance) => digest(JSON.stringify(instance)));

/** Comments become `doc`, and positions `at`. A built-in's `config` is data, whose keys may be the user's. */
function meaningOnly(key: string, value: unknown): unknown {
  if (key === 'config') return JSON.stringify(value);
  return key === 'doc' || key === 'at' ? undefined : value;
}

/** Equal for two problems that differ in comments and layout only. */
export const fingerprint = memoized((problem: Problem) =>
  digest(
    JSON.stringify(
      { ...problem, instances: problem.instances.map(instanceDigest), holdout: problem.holdout?.map(instanceDigest) },
      meaningOnly,
    ),
  ),
);
