import { entryOf } from '../../support/maps.js';
import { costRangeOf, printRange, type CostRange } from '../../trees/cost-range.js';
import { distinctRules, withCost, type Rule } from '../../trees/grammar.js';
import type { RuleSpace } from '../../trees/meta-grammar.js';
import type { Allowance } from './allowance.js';
import type { Alphabet } from './alphabet.js';
import { smallestListing, splitLists, type Choice, type ListGraph } from './list-graph.js';
import { firstLayer, neededPart, type TermLayer } from './term-layer.js';
import { TermProduct, type ProductOptions } from './term-product.js';
import type { View } from './checker-state.js';

/** A regular set of listings, all with the same start, that have given the same answers so far. */
export interface Branch {
  /** One for each group. */
  readonly layers: readonly TermLayer[];
  readonly lists: ListGraph;
}

/** A branch whose states have been split by their results in some views. */
export interface Refined extends Branch {
  /** For each group that had a view. */
  readonly products: ReadonlyMap<number, TermProduct>;
}

/** The listings with this start, if any is small enough. */
export function firstBranch(
  space: RuleSpace,
  alphabet: Alphabet,
  start: string,
  allowance: Allowance,
): Branch | undefined {
  allowance.budget.spend(space.terms.reduce((steps, { alternatives }) => steps + 10 * alternatives.length, 0));
  const layer = firstLayer(space, alphabet);
  const choices = new Map<string, Choice>();
  const choiceOf = (lhs: string, body: number, cost: CostRange): Choice =>
    entryOf(choices, `${body} ${printRange(cost)} ${lhs}`, () => ({
      ...alphabet.seats.get(lhs)!,
      lhs,
      bodies: [body],
      size: layer.least[body],
      cost,
    }));
  const unmeasured = space.lists.map(({ accepting, edges }, state) => ({
    accepting,
    edges: edges
      .filter(({ lhs }) => state > 0 || lhs === start)
      .map((edge) => ({ choice: choiceOf(edge.lhs, edge.body, costRangeOf(edge)), to: edge.to })),
    before: 0,
    after: 0,
  }));
  // A split by nothing measures the graph and trims it.
  const [all] = splitLists(
    unmeasured,
    { initial: [], split: (choice) => [{ choice, adds: [] }], merge: () => 0 },
    allowance,
  );
  return all && { layers: alphabet.groups.map(() => layer), lists: all.graph() };
}

/** Saturates the right sides in these views. Its list graph still has the old choices: `splitChoice` renews them. */
export function refine(branch: Branch, views: ReadonlyMap<number, readonly View[]>, options: ProductOptions): Refined {
  const { allowance, letters } = options;
  const { layers, lists } = branch;
  const room = new Map<Choice, number>();
  for (const { edges, before } of lists) {
    allowance.budget.spend(edges.length);
    for (const { choice, to } of edges) {
      const size = Math.min(allowance.maxRuleSize, allowance.maxSize - before - lists[to].after);
      room.set(choice, Math.max(room.get(choice) ?? 0, size));
    }
  }
  const products = new Map<number, TermProduct>();
  for (const [group, ownViews] of views) {
    const roots = new Map<number, number>();
    for (const [choice, size] of room) {
      if (choice.group !== group) continue;
      for (const body of choice.bodies) {
        if (!allowance.admits(layers[group].least[body], size)) break;
        roots.set(body, Math.max(roots.get(body) ?? 0, size));
      }
    }
    products.set(
      group,
      new TermProduct(layers[group], neededPart(layers[group], roots, letters, allowance), ownViews, options),
    );
  }
  return { layers: layers.map((layer, group) => products.get(group) ?? layer), lists, products };
}

export function smallestRules({ layers, lists }: Branch): Rule[] {
  return distinctRules(
    smallestListing(lists).map(({ lhs, group, bodies, cost }) =>
      withCost({ lhs, rhs: layers[group].smallest(bodies[0]) }, cost.min),
    ),
  );
}
