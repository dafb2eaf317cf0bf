import type { Budget } from '../support/budget.js';
import { firstAbove } from '../support/sorted.js';
import type { Node, Production } from './network.js';
import type { Order } from './outcome.js';

const LOOKUPS_IN_A_STEP = 4;

/**
 * The costs at which each node below a start may gain values, so that a table visits no others. A cost is listed if
 * some production reaches it from listed costs, and is struck off once its row is known to be empty.
 *
 * All nodes advance together: a node's row is due when the start's cost has room for it.
 */
export class Agenda {
  /** Each comes after the nodes whose rows it can use as soon as they are due. */
  readonly nodes: readonly Node[];
  /** The start's cost up to which all that is due is listed. */
  private now = -1;
  private lookups = 0;
  private readonly listed: number[][] = [];
  /** By node: the least that a parse from the start costs around it. */
  private readonly offsets: number[] = [];

  constructor(
    start: Node,
    private readonly order: Order,
    private readonly budget: Budget,
  ) {
    this.nodes = this.findOffsets(start).sort((a, b) => this.offsets[b.id] - this.offsets[a.id] || a.id - b.id);
    for (const { id } of this.nodes) this.listed[id] = [];
  }

  /** Ascending. */
  costsOf(node: Node): readonly number[] {
    return this.listed[node.id];
  }

  /** The start's cost at which the node's row is due. */
  dueAt(node: Node, cost: number): number {
    return cost + this.offsets[node.id];
  }

  strike(node: Node, cost: number): void {
    const costs = this.listed[node.id];
    costs.splice(costs.lastIndexOf(cost), 1);
  }

  /** Lists the node's costs up to `cost`. */
  cover(node: Node, cost: number): void {
    const limit = this.dueAt(node, cost);
    while (this.now < limit) this.advance(limit);
  }

  /** Moves on to the next cost of the start at which anything is due, or to `limit`, and returns it. */
  advance(limit = Infinity): number {
    for (let next = this.now + 1; ;) {
      this.now = Math.min(next, limit);
      if (this.now === Infinity) return Infinity;
      next = this.listWhatIsDue();
      if (next === this.now || this.now === limit) return this.now;
    }
  }

  /** Returns the first cost of the start, from now on, at which anything is due. */
  private listWhatIsDue(): number {
    let first = Infinity;
    for (const node of this.nodes) {
      this.countLookup();
      const cost = this.now - this.offsets[node.id];
      const next = cost < node.least ? node.least : this.firstCostFrom(node, cost);
      if (next === cost) this.listed[node.id].push(cost);
      first = Math.min(first, this.dueAt(node, next));
    }
    return first;
  }

  private firstCostFrom({ productions }: Node, cost: number): number {
    let first = Infinity;
    for (let i = 0; i < productions.length && first > cost; i++) {
      const { cost: own, children } = productions[i];
      const level =
        this.order === 'size' ? this.firstSum(children, 0, cost - own) : this.firstMax(children, cost - own);
      first = Math.min(first, own + level);
    }
    return first;
  }

  /** The least sum from `floor` up of one listed cost for each child from `position` on. */
  private firstSum(children: Production['children'], position: number, floor: number): number {
    this.countLookup();
    if (position === children.length) return floor <= 0 ? 0 : Infinity;
    const costs = this.costsOf(children[position]);
    if (position === children.length - 1) return firstAbove(costs, floor - 1);
    let first = Infinity;
    for (let i = 0; i < costs.length && costs[i] < first && first > floor; i++) {
      first = Math.min(first, costs[i] + this.firstSum(children, position + 1, floor - costs[i]));
    }
    return first;
  }

  private firstMax(children: Production['children'], floor: number): number {
    this.countLookup();
    let least = 0;
    let first = Infinity;
    for (const child of children) {
      least = Math.max(least, child.least);
      first = Math.min(first, firstAbove(this.costsOf(child), floor - 1));
    }
    return least >= floor ? least : first;
  }

  private countLookup(): void {
    if (++this.lookups % LOOKUPS_IN_A_STEP === 0) this.budget.spend(1);
  }

  /** Returns the nodes that the start depends on. */
  private findOffsets(start: Node): Node[] {
    const { offsets, order } = this;
    const reached = [start];
    const open = new Set(reached);
    offsets[start.id] = 0;
    for (const node of open) {
      open.delete(node);
      for (const { cost, children } of node.productions) {
        const together = children.reduce((sum, { least }) => sum + least, 0);
        for (const child of children) {
          const offset = offsets[node.id] + cost + (order === 'size' ? together - child.least : 0);
          if (offsets[child.id] === undefined) reached.push(child);
          else if (offsets[child.id] <= offset) continue;
          offsets[child.id] = offset;
          open.add(child);
        }
      }
    }
    return reached;
  }
}
