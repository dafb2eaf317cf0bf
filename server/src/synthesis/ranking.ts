import { isSolved, type Outcome } from '../learner/outcome.js';
import { unfoldMacros } from '../learner/unfold.js';
import { dslSize, type Dsl } from '../trees/grammar.js';
import type { CheckedTask } from './checkers.js';
import { describeOutcome } from './describe.js';
import { descriptionLengthOf } from './description-length.js';
import type { InstanceResult } from './result.js';

/** What DSLs are compared by. */
export interface Rank {
  readonly solved: number;
  readonly size: number;
  /** See `DescriptionLength`. */
  readonly bits: number;
}

/** A DSL of the meta-grammar with the checker's word on each instance. */
export interface Confirmed {
  readonly dsl: Dsl;
  readonly rank: Rank;
  readonly instances: readonly InstanceResult[];
}

/** Keeps differences that come from rounding, or hardly matter, from counting as progress. */
const LEAST_GAIN_IN_BITS = 0.01;

export function rankOf(dsl: Dsl, outcomes: readonly Outcome[], task: CheckedTask): Rank {
  const costs = outcomes.filter(({ status }) => isSolved(status, task.goal)).map(({ cost }) => cost as number);
  const size = dslSize(dsl);
  const plain = unfoldMacros(dsl);
  return {
    solved: costs.length,
    size,
    bits: plain ? descriptionLengthOf(task).bits(plain, size, costs) : Number.MAX_VALUE,
  };
}

export function confirmed(dsl: Dsl, outcomes: readonly Outcome[], task: CheckedTask): Confirmed {
  const instances = outcomes.map((outcome, index) => describeOutcome(task.language, task.instances[index], outcome));
  return { dsl, instances, rank: rankOf(dsl, outcomes, task) };
}

/** More instances win, and then the DSL that is likelier to transfer. Only a proof puts the smallest DSL before it. */
export function isPreferred(rank: Rank, other: Rank | undefined): boolean {
  if (rank.solved !== other?.solved) return rank.solved > (other?.solved ?? 0);
  return Math.abs(rank.bits - other.bits) < LEAST_GAIN_IN_BITS ? rank.size < other.size : rank.bits < other.bits;
}

/** The order in which `optimal` is meant. */
export function isSmaller(rank: Rank, other: Rank | undefined): boolean {
  return rank.solved === other?.solved ? rank.size < other.size : rank.solved > (other?.solved ?? 0);
}
