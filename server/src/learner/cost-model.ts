import { costOf, type Rule } from '../trees/grammar.js';
import type { Order } from './outcome.js';

// What a parse costs. A rule adds its `costOf` to the cost of its right side, and an operator adds nothing.

/** The cost of two sibling parses together. */
export function combineCosts(order: Order, first: number, second: number): number {
  return order === 'size' ? first + second : Math.max(first, second);
}

/** The cost of a parse that applies a rule of cost `own` to parses of these costs. */
export function parseCost(order: Order, own: number, children: readonly number[]): number {
  return own + children.reduce((cost, child) => combineCosts(order, cost, child), 0);
}

/** The median: the unit in which a heuristic that counts rules measures costs. */
export function typicalCost(rules: readonly Rule[]): number {
  return rules.map(costOf).sort((a, b) => a - b)[(rules.length - 1) >> 1] ?? 1;
}
