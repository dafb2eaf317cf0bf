import type { Algebra } from '../../languages/language.js';
import type { BaseGrammar } from '../../learner/base-grammar.js';
import { Network, type Node } from '../../learner/network.js';
import type { Order } from '../../learner/outcome.js';
import { RecursionTable } from '../../learner/recursion-table.js';
import type { Budget } from '../../support/budget.js';
import { countUpTo } from '../../support/sorted.js';
import { EMPTY, type ValueSet, type ValueSets } from './value-sets.js';

/** The checker's own recursion table for the base nonterminals, read as sets. It is the same for every DSL. */
export class BaseTable {
  /** The costs at which each may gain values, of which the last is not built yet, and its values up to the others. */
  private readonly columns = new Map<
    string,
    { node: Node; table: RecursionTable; costs: number[]; sets: ValueSet[] }
  >();

  constructor(
    used: readonly string[],
    base: BaseGrammar,
    order: Order,
    private readonly sets: ValueSets,
    budget: Budget,
  ) {
    if (used.length === 0) return;
    const network = new Network(base, order);
    const algebra: Algebra = { ...sets.algebra, right: () => false, firstWrong: () => 0 };
    for (const name of used) {
      const node = network.nonterminal(name);
      const table = new RecursionTable(network, node, algebra, budget);
      this.columns.set(name, { node, table, costs: [table.nextCost()], sets: [EMPTY] });
    }
  }

  at(name: string, cost: number): ValueSet {
    const { node, table, costs, sets } = this.columns.get(name)!;
    for (let next = costs.at(-1)!; next <= cost; costs.push((next = table.nextCost()))) {
      sets.push(this.sets.of(table.column(node, next).between(0, next)));
    }
    return sets[countUpTo(costs, cost)];
  }

  /** True only if no higher cost gives a further value. */
  isFinal(cost: number): boolean {
    for (const name of this.columns.keys()) this.at(name, cost);
    return [...this.columns.values()].every(({ costs }) => costs[countUpTo(costs, cost)] === Infinity);
  }
}
