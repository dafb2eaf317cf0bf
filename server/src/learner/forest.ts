import type { Value } from '../languages/language.js';
import { entryOf } from '../support/maps.js';
import { MinHeap } from '../support/min-heap.js';
import type { Node, Production } from './network.js';
import { isStored, type Hit, type Stored } from './probe.js';
import type { RecursionTable } from './recursion-table.js';

/** One way to reach a value: a production, its arguments, and their combined cost. */
interface Edge {
  readonly step: Production;
  readonly args: readonly Value[];
  readonly level: number;
}

const STEPS_FOR_AN_EDGE = 8;

/**
 * All parses below some hits. The table keeps one way to each value, so the others are found again from the top down,
 * and only for the values that a fitting expression uses.
 */
export class Forest {
  private readonly edges = new Map<Node, Map<Value, Edge[]>>();
  /** For each cost, the values whose edges up to that cost are still needed. */
  private readonly pending = new Map<number, Map<Node, Set<Value>>>();
  private readonly dearestFirst = new MinHeap<number>();

  constructor(
    private readonly table: RecursionTable,
    hits: readonly Hit[],
  ) {
    const requestAll = (part: Hit | Stored): void =>
      isStored(part) ? this.request(part) : part.children.forEach(requestAll);
    hits.forEach(requestAll);
    while (this.dearestFirst.size > 0) {
      const cost = this.dearestFirst.pop();
      const requests = this.pending.get(cost)!;
      // At one cost a node asks only of nodes with smaller ids.
      while (requests.size > 0) {
        const [node, values] = [...requests].reduce((last, request) => (request[0].id > last[0].id ? request : last));
        requests.delete(node);
        this.findEdges(node, values, cost);
      }
    }
  }

  /** The top steps of the parses that `stored` stands for. */
  expand({ node, value, cost }: Stored): Hit[] {
    const edges = this.edges.get(node)?.get(value) ?? [];
    return edges
      .filter(({ step, level }) => level <= cost - step.cost)
      .map((edge) => this.hitOf(edge, cost - edge.step.cost));
  }

  private hitOf({ step, args }: Edge, allowance: number): Hit & { children: Stored[] } {
    const children = step.children.map((node, position) => {
      const value = args[position];
      // Under `size`, a cheapest parse is made of cheapest parses. Under `depth` its shallow branches have room.
      return { node, value, cost: this.table.order === 'size' ? this.table.column(node).costOf(value) : allowance };
    });
    return { step, children };
  }

  private request({ node, value, cost }: Stored): void {
    if (!this.pending.has(cost)) this.dearestFirst.push(-cost, cost);
    const requests = entryOf(this.pending, cost, () => new Map());
    requests.set(node, (requests.get(node) ?? new Set<Value>()).add(value));
  }

  private findEdges(node: Node, values: ReadonlySet<Value>, cost: number): void {
    const known = this.edges.get(node) ?? new Map<Value, Edge[]>();
    this.edges.set(node, known);
    const fresh = new Map([...values].filter((value) => !known.has(value)).map((value) => [value, [] as Edge[]]));
    if (fresh.size === 0) return;
    for (const step of node.productions) {
      const allowance = cost - step.cost;
      for (const level of this.table.order === 'size' ? [allowance] : this.levelsUpTo(step, allowance)) {
        this.table.forEachResult(step, level, (result, args) => {
          const edges = fresh.get(result);
          if (!edges) return;
          this.table.budget.spend(STEPS_FOR_AN_EDGE);
          const edge = { step, args: [...args], level };
          edges.push(edge);
          for (const child of this.hitOf(edge, allowance).children) this.request(child as Stored);
        });
      }
    }
    for (const [value, edges] of fresh)
      known.set(
        value,
        edges.sort((a, b) => a.level - b.level),
      );
  }

  /** Under `depth`: what the dearest argument can cost. */
  private levelsUpTo({ children }: Production, allowance: number): number[] {
    if (children.length === 0) return allowance < 0 ? [] : [0];
    const levels = new Set(children.flatMap((child) => this.table.column(child, allowance).costs));
    return [...levels].filter((level) => level <= allowance);
  }
}
