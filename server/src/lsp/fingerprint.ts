import { createHash } from 'node:crypto';
import type { Instance } from '../languages/language.js';
import { memoized } from '../support/maps.js';
import type { Problem } from '../synthesis/problem.js';

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** An edit leaves the instances of data files as they were, so their examples are hashed once. */
const instanceDigest = memoized((instance: Instance) => digest(JSON.stringify(instance)));

/** A problem holds neither comments nor places, so this changes only with its meaning. */
export const fingerprint = memoized((problem: Problem) => {
  const [instances, holdout] = [problem.instances, problem.holdout].map((each) => each?.map(instanceDigest));
  return digest(JSON.stringify({ ...problem, instances, holdout }));
});
