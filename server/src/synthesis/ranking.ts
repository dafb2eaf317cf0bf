import { isSolved, type Goal } from '../learner/outcome.js';
import { dslSize, type Dsl } from '../trees/grammar.js';
import type { InstanceResult } from './result.js';

/** What the anytime search compares DSLs by. */
export interface Rank {
  readonly solved: number;
  /** The solved instances that need no rule of their own. It estimates how many the DSL would solve unseen. */
  readonly shared: number;
  readonly size: number;
}

/** A DSL of the meta-grammar with the checker's word on each instance. */
export interface Confirmed {
  readonly dsl: Dsl;
  readonly rank: Rank;
  readonly instances: readonly InstanceResult[];
}

export function rankOf(dsl: Dsl, instances: readonly Pick<InstanceResult, 'status' | 'rules'>[], goal: Goal): Rank {
  const parses = instances.filter(({ status }) => isSolved(status, goal)).map(({ rules }) => rules);
  const users = dsl.rules.map((_, rule) => parses.filter((parse) => parse.includes(rule)).length);
  const shared = parses.filter((parse) => parse.every((rule) => users[rule] > 1)).length;
  return { solved: parses.length, shared, size: dslSize(dsl) };
}

/** More instances win. Then the smaller DSL does, and then the one that memorizes less. */
export function isPreferred(rank: Rank, other: Rank | undefined): boolean {
  if (!other) return true;
  return (rank.solved - other.solved || other.size - rank.size || rank.shared - other.shared) > 0;
}
