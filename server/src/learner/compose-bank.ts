import type { Guide } from '../languages/guide.js';
import type { Algebra, Example, Instance, Language, Value } from '../languages/language.js';
import type { Budget } from '../support/budget.js';
import type { Term } from '../trees/term.js';
import { parseCost } from './cost-model.js';
import { witnessOf } from './derivation.js';
import { reachableNodes, type Network, type Node } from './network.js';
import { RecursionTable } from './recursion-table.js';

/** What all parts of one search for a fitting expression share. The network's order is `size`. */
export interface Composition {
  readonly language: Language;
  readonly instance: Instance;
  readonly network: Network;
  readonly leaves: readonly string[];
  readonly budget: Budget;
}

/** An expression, with the size of one of its parses. */
export interface Composed {
  readonly expression: Term;
  readonly cost: number;
}

const STEPS_TO_BIND_AN_EXAMPLE = 100;
/** Counted for every row, so that a table that grows slowly or not at all still uses up an allowance. */
const STEPS_FOR_A_ROW = 40;

/** The cheap rows of a recursion table over some examples. Each node has as many as were affordable. */
export class Bank {
  readonly algebra: Algebra;
  readonly table: RecursionTable;
  private readonly nodes: readonly Node[];
  private readonly leaves: readonly string[];
  private ownGuide?: Guide;

  constructor({ language, instance, network, leaves, budget }: Composition, root: Node, examples: readonly Example[]) {
    budget.spend(STEPS_TO_BIND_AN_EXAMPLE * examples.length);
    this.algebra = language.bind(instance, examples);
    this.leaves = leaves;
    this.table = new RecursionTable(network, root, this.algebra, budget);
    this.nodes = reachableNodes(root);
  }

  /** The language must offer one. */
  get guide(): Guide {
    return (this.ownGuide ??= this.algebra.guide!(this.leaves)!);
  }

  /** Builds rows, cheapest first, for about this many steps. */
  grow(allowance: number): void {
    const prices = new Map<Node, number>();
    for (let left = allowance; ;) {
      let next: Node | undefined;
      for (const node of this.nodes) {
        if ((prices.get(node) ?? Infinity) === Infinity) prices.set(node, this.priceOfNextRow(node));
        if (prices.get(node)! <= left && (!next || this.rows(node) < this.rows(next))) next = node;
      }
      if (!next) return;
      left -= prices.get(next)!;
      prices.delete(next);
      this.table.column(next, this.rows(next));
    }
  }

  /** Whether no further row would add a value. */
  get isComplete(): boolean {
    const dearest = (node: Node): number => this.table.column(node).costs.at(-1) ?? node.least;
    return this.nodes.every((node) =>
      node.productions.every(({ cost, children }) => parseCost('size', cost, children.map(dearest)) < this.rows(node)),
    );
  }

  /** The node's values are known for every cost below this. */
  rows(node: Node): number {
    return this.table.column(node).finishedBelow;
  }

  row(node: Node, cost: number): Int32Array {
    return this.table.column(node).between(cost, cost);
  }

  costOf(node: Node, value: Value): number {
    return this.table.column(node).costOf(value);
  }

  expressionOf(node: Node, value: Value): Term {
    return witnessOf(this.table.derivation(node, value)).expression;
  }

  /** `Infinity` while it needs a row that is not built. */
  private priceOfNextRow(node: Node): number {
    let calls = 0;
    for (const production of node.productions) {
      const { children } = production;
      const level = this.rows(node) - production.cost;
      const least = children.reduce((sum, child) => sum + child.least, 0);
      if (level >= least && children.some((child) => this.rows(child) <= level - least + child.least)) return Infinity;
    }
    for (const production of node.productions) {
      for (const { most } of this.table.splits(production, this.rows(node) - production.cost)) {
        calls += production.children.reduce(
          (count, child, position) => count * this.row(child, most[position]).length,
          1,
        );
      }
    }
    return STEPS_FOR_A_ROW + calls * (this.algebra.weight + 1);
  }
}
