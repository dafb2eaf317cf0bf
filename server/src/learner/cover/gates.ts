import type { Kernel } from '../../languages/language.js';
import type { Truths } from '../../languages/truths.js';
import type { Budget } from '../../support/budget.js';
import { Random } from '../../support/random.js';
import type { Points, Pool } from './pool.js';

/**
 * A connective such as `and`, `or` or `implies`. An argument that has its `decisive` truth value makes the result
 * `decided`, and if neither has, the result is the opposite. Truth values are 0 and 1.
 */
export interface Gate {
  readonly decisive: readonly [number, number];
  readonly decided: number;
}

const GATES: readonly Gate[] = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => ({
  decisive: [bits & 1, (bits >> 1) & 1],
  decided: bits >> 2,
}));
const TRIALS = 64;

export function applyGate({ decisive, decided }: Gate, first: Points, second: Points): Points {
  return first.map((word, i) => ((word ^ -decisive[0]) & (second[i] ^ -decisive[1])) ^ -decided);
}

/** The one gate that an operator behaves as on some of its arguments, so that a user's connectives count too. */
export function gateOf(
  kernel: Kernel,
  pools: readonly Pool[],
  truths: Truths,
  all: Points,
  budget: Budget,
): Gate | undefined {
  if (pools.some(({ values }) => values.length === 0)) return undefined;
  const random = new Random(1);
  let gates = GATES;
  for (let trial = 0; trial < TRIALS && gates.length > 0; trial++) {
    budget.spend(gates.length * (2 + all.length));
    const [a, b] = pools.map(({ values }) => random.int(values.length));
    const result = new Int32Array(all.length);
    if (!truths.write(kernel(pools[0].values[a], pools[1].values[b]), result)) return undefined;
    const [first, second] = [pools[0].patternOf(a), pools[1].patternOf(b)];
    gates = gates.filter((gate) => applyGate(gate, first, second).every((word, i) => (word & all[i]) === result[i]));
  }
  return gates.length === 1 ? gates[0] : undefined;
}
