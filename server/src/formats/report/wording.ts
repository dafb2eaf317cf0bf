import type { Status } from '../../learner/outcome.js';
import type { Interruption } from '../../support/budget.js';
import type { InstanceResult, Result } from '../../synthesis/result.js';

// The words and signs that the report, the lenses and the command share.

export const VERDICT_LABELS: Readonly<Record<Result['verdict'], string>> = {
  found: '✓ Found',
  none: '✗ No DSL exists',
  holds: '✓ Holds',
  fails: '✗ Fails',
  unknown: '? Unknown',
};

/** Best first. */
export const STATUSES: readonly Status[] = ['generalizes', 'tied', 'overfits', 'unsolved', 'unknown'];

/** The statuses that occur, best first. */
export function countStatuses(instances: readonly InstanceResult[]): { status: Status; count: number }[] {
  return STATUSES.map((status) => ({
    status,
    count: instances.filter((instance) => instance.status === status).length,
  })).filter(({ count }) => count > 0);
}

export const STATUS_SIGNS: Readonly<Record<Status, string>> = {
  generalizes: '✓',
  tied: '≈',
  overfits: '✗',
  unsolved: '∅',
  unknown: '?',
};

export const STATUS_MEANINGS: Readonly<Record<Status, string>> = {
  generalizes: 'Every cheapest expression that fits the training examples is right on the test examples.',
  tied: 'The cheapest expressions that fit the training examples include both solutions and overfits.',
  overfits: 'Every cheapest expression that fits the training examples is wrong on a test example.',
  unsolved: 'No expression of the DSL fits the training examples, at any cost.',
  unknown: 'A limit ended the search before the status was known.',
};

export const STOP_LABELS: Readonly<Record<Interruption, string>> = {
  time: 'time ran out',
  memory: 'memory ran out',
  cancelled: 'cancelled',
};
