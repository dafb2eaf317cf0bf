import { groupBy } from '../../support/maps.js';
import { GAIN } from '../thresholds.js';
import type { Trial } from './validate.js';

/** Which of the DSLs of some trials to take. The first is the one to beat. */
export interface Choice {
  readonly dsl: number;
  /** Whether it beat the first by more than chance would explain. */
  readonly isShown: boolean;
}

/**
 * The DSL that solved the most episodes, with each group of related instances counting once, and the earlier of equals.
 * Episodes of one group are not independent, so the test is on the groups' mean differences: a sign-flip test, by its
 * normal approximation.
 */
export function choose(trials: readonly Trial[], groups: readonly number[], count: number): Choice {
  const byGroup = [...groupBy(trials, ({ index }) => groups[index]).values()];
  const leads = Array.from({ length: count }, (_, dsl) =>
    byGroup.map((own) => sum(own.map(({ solved }) => Number(solved[dsl]) - Number(solved[0]))) / own.length),
  );
  const totals = leads.map(sum);
  const dsl = totals.indexOf(Math.max(...totals.slice(1)), 1);
  if (dsl < 0) return { dsl: 0, isShown: false };
  const spread = Math.sqrt(sum(leads[dsl].map((lead) => lead ** 2)));
  return { dsl, isShown: totals[dsl] > GAIN.leastZScore * spread };
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
