import { groupBy } from '../../support/maps.js';
import { GAIN } from '../thresholds.js';
import type { Mark, Trial } from './validate.js';

/** Which of the DSLs of some trials to take. The first is the one to beat. */
export interface Choice {
  readonly dsl: number;
  /** Whether it beat the first by more than chance would explain. */
  readonly isShown: boolean;
}

/**
 * The DSL that solved the most episodes, with each group of related instances counting once, and the earlier of equals.
 * Episodes of one group are not independent, so the test is on the groups' mean differences: a sign-flip test, by its
 * normal approximation. It credits ties, since any unequal costs win some of those without having learned a thing.
 */
export function choose(trials: readonly Trial[], groups: readonly number[], count: number): Choice {
  const byGroup = [...groupBy(trials, ({ index }) => groups[index]).values()];
  const leadsOf = (dsl: number, measure: keyof Mark): number[] =>
    byGroup.map(
      (own) => sum(own.map(({ marks }) => Number(marks[dsl][measure]) - Number(marks[0][measure]))) / own.length,
    );
  const totals = Array.from({ length: count }, (_, dsl) => sum(leadsOf(dsl, 'solved')));
  const dsl = totals.indexOf(Math.max(...totals.slice(1)), 1);
  const leads = leadsOf(dsl, 'chance');
  const spread = Math.sqrt(sum(leads.map((lead) => lead ** 2)));
  return { dsl, isShown: totals[dsl] > 0 && sum(leads) > GAIN.leastZScore * spread };
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
