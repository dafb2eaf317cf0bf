import type { Algebra, Value } from '../languages/language.js';
import type { Budget } from '../support/budget.js';
import type { Disabled } from '../support/optimizations.js';
import { Column } from './column.js';
import type { Derivation } from './derivation.js';
import { kernelsOf, type Kernels } from './kernels.js';
import { reachableNodes, type Network, type Node, type Production } from './network.js';
import type { Order } from './outcome.js';
import { applyKernel, forEachTuple, splitsOf, type Split } from './tuples.js';

/** Storing costs time, and this charge also lets a number of steps bound the memory. */
const STEPS_TO_STORE = 4;
const STEPS_FOR_A_SPLIT = 8;

/** Narrows the values that may stand at one position. */
export type Sieve = (position: number, values: Int32Array) => Int32Array;

/** The values of each node of a network, by the cost at which they first appear. Rows are built when asked for. */
export class RecursionTable {
  readonly order: Order;
  readonly kernels: Kernels;
  private readonly columns: Column[] = [];
  private readonly derivations: Map<Value, Derivation>[] = [];
  private readonly useMirror: boolean;
  private dearestValue = 0;

  constructor(
    network: Network,
    readonly algebra: Algebra,
    readonly budget: Budget,
    readonly disabled: Disabled = [],
  ) {
    this.order = network.order;
    this.kernels = kernelsOf(algebra);
    this.useMirror = !disabled.includes('commutativity');
    budget.spend(network.nodes.length * STEPS_FOR_A_SPLIT);
  }

  /** The node's column, with the rows up to `cost` finished. */
  column(node: Node, cost = -1): Column {
    const column = (this.columns[node.id] ??= new Column(widestArity([node])));
    while (column.finishedRows <= cost) this.buildRow(node, column);
    return column;
  }

  splits(production: Production, level: number): Split[] {
    const splits = splitsOf(production, level, this.order, this.useMirror);
    this.budget.spend(1 + splits.length * STEPS_FOR_A_SPLIT);
    return splits;
  }

  /**
   * The values for each position of a split, or `undefined` if some position has none.
   * Cheap positions go first, so that a dear row is built only if it can be used.
   */
  arguments({ children }: Production, { least, most, unordered }: Split, sieve?: Sieve): Int32Array[] | undefined {
    const lists = new Array<Int32Array>(children.length);
    const positions = children.map((_, position) => position);
    if (positions.length > 1) positions.sort((a, b) => most[a] - most[b]);
    for (const position of positions) {
      if (unordered && position === 1) return [lists[0], lists[0]];
      const values = this.column(children[position], most[position]).between(least[position], most[position]);
      lists[position] = sieve && values.length > 0 ? sieve(position, values) : values;
      if (lists[position].length === 0) return undefined;
    }
    return lists;
  }

  /** Visits the result of the production on each tuple of stored values whose costs combine to `level`. */
  forEachResult(production: Production, level: number, visit: (result: Value, args: readonly Value[]) => void): void {
    for (const split of this.splits(production, level)) {
      const lists = this.arguments(production, split);
      if (!lists) continue;
      const kernel = this.kernels(production.symbol);
      forEachTuple(lists, split.unordered, this.budget, this.algebra.weight, (args) => {
        visit(applyKernel(kernel, args), args);
        return false;
      });
    }
  }

  /** A cheapest parse of a stored value. */
  derivation(node: Node, value: Value): Derivation {
    const known = (this.derivations[node.id] ??= new Map());
    let derivation = known.get(value);
    if (!derivation) {
      const origin = this.column(node).originOf(value);
      const step = node.productions[origin[0]];
      derivation = {
        step,
        children: step.children.map((child, position) => this.derivation(child, origin[position + 1])),
      };
      known.set(value, derivation);
    }
    return derivation;
  }

  /** Whether no node below `start` gains a value at `cost` or later. */
  isCompleteBelow(start: Node, cost: number): boolean {
    if (cost <= this.dearestValue + 1) return false;
    const nodes = reachableNodes(start);
    const reach = this.order === 'size' ? Math.max(1, widestArity(nodes)) : 1;
    // Past this, every tuple of stored values has been tried.
    const isPast = (): boolean => cost > reach * this.dearestValue + 1;
    this.budget.spend(nodes.length * 2);
    const built = nodes.reduce((least, node) => Math.min(least, this.column(node).finishedRows), cost);
    for (let level = built; level < cost && isPast(); level++) for (const node of nodes) this.column(node, level);
    return isPast();
  }

  private buildRow(node: Node, column: Column): void {
    const cost = column.finishedRows;
    if (cost >= node.least) {
      const before = column.size;
      node.productions.forEach((production, index) => {
        this.forEachResult(production, cost - node.charge, (result, args) => {
          const size = column.size;
          column.add(result, index, args);
          if (column.size > size) this.budget.spend(STEPS_TO_STORE);
        });
      });
      if (column.size > before) this.dearestValue = Math.max(this.dearestValue, cost);
    }
    column.finishRow();
  }
}

function widestArity(nodes: readonly Node[]): number {
  let widest = 0;
  for (const { productions } of nodes)
    for (const { children } of productions) widest = Math.max(widest, children.length);
  return widest;
}
