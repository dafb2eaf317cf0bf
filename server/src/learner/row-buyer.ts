import { entryOf } from '../support/maps.js';
import { countUpTo, includesSorted } from '../support/sorted.js';
import type { Column } from './column.js';
import type { Node } from './network.js';
import type { RecursionTable } from './recursion-table.js';

/** What storing a result takes beside its kernel call. */
const STEPS_TO_STORE = 4;
/** A row this cheap is built at once. */
const PETTY_PRICE = 100;

/**
 * Decides which rows to store, as in the ski rental problem: a row is built once the searches that did without it have
 * cost as much as it will. So a row that is asked for seldom, or that pruning makes needless, is never built.
 */
export class RowBuyer {
  /** By node and cost. */
  private readonly rents: Map<number, number>[] = [];
  private readonly tuples: Map<number, number>[] = [];

  constructor(private readonly table: RecursionTable) {}

  /** Whether the row is stored, which it is by now if that pays. */
  has(node: Node, cost: number): boolean {
    const { table } = this;
    const { finishedBelow } = table.column(node);
    if (finishedBelow > cost) return true;
    const costs = table.costsOf(node);
    let credit = ((this.rents[node.id]?.get(cost) ?? 0) + PETTY_PRICE) / (table.algebra.weight + STEPS_TO_STORE);
    for (let i = countUpTo(costs, finishedBelow - 1); i < costs.length && costs[i] <= cost; i++) {
      credit -= this.sizeOf(node, costs[i]);
      if (credit < 0) return false;
    }
    this.build(node, cost);
    return true;
  }

  build(node: Node, cost: number): Column {
    // Estimates rest on the sizes of stored rows.
    if (this.table.column(node).finishedBelow <= cost) this.tuples.length = 0;
    return this.table.column(node, cost);
  }

  payRent(node: Node, cost: number, steps: number): void {
    const rents = (this.rents[node.id] ??= new Map());
    rents.set(cost, (rents.get(cost) ?? 0) + steps);
  }

  /** The values of a stored row, and for any other an upper bound on the tuples that would build it. */
  private sizeOf(node: Node, cost: number): number {
    const { table } = this;
    const column = table.column(node);
    if (column.finishedBelow > cost) return column.countAt(cost);
    if (!includesSorted(table.costsOf(node), cost)) return 0;
    return entryOf((this.tuples[node.id] ??= new Map()), cost, () => {
      let tuples = 0;
      for (const { cost: own, children, mirrored } of node.productions) {
        const level = cost - own;
        const [first, second] = children;
        table.budget.spend(1);
        if (!second) tuples += first ? this.sizeOf(first, level) : Number(level === 0);
        else {
          for (const share of table.costsOf(first)) {
            if (share + second.least > level) break;
            table.budget.spend(1);
            tuples += (this.sizeOf(first, share) * this.sizeOf(second, level - share)) / (mirrored ? 2 : 1);
          }
        }
      }
      return tuples;
    });
  }
}
