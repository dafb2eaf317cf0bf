import { entryOf } from '../../support/maps.js';
import { MinHeap } from '../../support/min-heap.js';
import { WordTable } from '../../support/word-table.js';
import type { Allowance } from './allowance.js';
import type { Seat } from './alphabet.js';

/** One rule of `lhs`, with a right side from any of these states of its group's layer. */
export interface Choice extends Seat {
  readonly lhs: string;
  /** Smallest first. */
  readonly bodies: readonly number[];
  /** The size of the smallest right side. */
  readonly size: number;
}

export interface ListNode {
  readonly accepting: boolean;
  readonly edges: readonly { readonly choice: Choice; readonly to: number }[];
  /** The size of the smallest listing's part before this node, and after it. */
  readonly before: number;
  readonly after: number;
}

/** The listings of a branch: the paths from node 0 to an accepting node. Each node lies on one. */
export type ListGraph = readonly ListNode[];

/** A summary of a listing, as a row of numbers, that can be worked out one rule at a time. */
export interface Summary {
  readonly initial: readonly number[];
  /** Splits a choice into parts whose rules add the same to the summary. It may leave out rules of no use. */
  split(choice: Choice): readonly { readonly choice: Choice; readonly adds: readonly number[] }[];
  merge(column: number, before: number, added: number): number;
}

/** The listings that share a summary. */
export interface ListClass {
  readonly summary: Int32Array;
  graph(): ListGraph;
}

interface ProductNode {
  before: number;
  readonly incoming: { readonly from: number; readonly choice: Choice }[];
}

const NODE_STEPS = 10;
const NODE_BYTES = 200;
const EDGE_STEPS = 3;
const EDGE_BYTES = 50;

/** Sorts the listings by their summaries. The class with the smallest listing comes first. */
export function* splitLists(lists: ListGraph, summary: Summary, allowance: Allowance): Generator<ListClass> {
  const width = summary.initial.length;
  const table = new WordTable(1 + width);
  const { scratch } = table;
  scratch.set(summary.initial, 1);
  const nodes: ProductNode[] = [{ before: 0, incoming: [] }];
  const parts = new Map<Choice, ReturnType<Summary['split']>>();
  const summaries = new WordTable(width);
  const classes: number[][] = [];
  const pending = new MinHeap<number>();
  pending.push(0, table.intern());
  while (pending.size > 0) {
    const before = pending.leastKey;
    const from = pending.pop();
    if (before > nodes[from].before) continue;
    const own = table.words.slice(from * table.width, (from + 1) * table.width);
    allowance.budget.spend(NODE_STEPS + width);
    if (lists[own[0]].accepting) {
      summaries.scratch.set(own.subarray(1));
      (classes[summaries.intern()] ??= []).push(from);
    }
    for (const edge of lists[own[0]].edges) {
      const sorted = entryOf(parts, edge.choice, () => summary.split(edge.choice).toSorted((a, b) => a.choice.size - b.choice.size));
      for (const { choice, adds } of sorted) {
        const size = before + choice.size;
        if (!allowance.admits(size + lists[edge.to].after, allowance.maxSize)) break;
        allowance.budget.spend(EDGE_STEPS + width);
        scratch[0] = edge.to;
        for (let column = 0; column < width; column++) scratch[1 + column] = summary.merge(column, own[1 + column], adds[column]);
        const to = table.intern();
        allowance.stack(EDGE_BYTES + (to === nodes.length ? NODE_BYTES + 16 * width : 0));
        const node = nodes[to] ??= { before: Infinity, incoming: [] };
        node.incoming.push({ from, choice });
        if (size < node.before) pending.push(node.before = size, to);
      }
    }
  }
  for (const [index, ends] of classes.entries()) {
    yield { summary: summaries.words.subarray(index * width, (index + 1) * width), graph: () => pathsTo(ends, nodes, allowance) };
  }
}

/** The part of the product that leads to these nodes within the limit on size. */
function pathsTo(ends: readonly number[], nodes: readonly ProductNode[], allowance: Allowance): ListGraph {
  const graph: { accepting: boolean; edges: ListNode['edges'][number][]; before: number; after: number }[] = [];
  const indexes = new Map<number, number>();
  const indexOf = (node: number): number =>
    entryOf(indexes, node, () => graph.push({ accepting: false, edges: [], before: nodes[node].before, after: Infinity }) - 1);
  indexOf(0);
  const pending = new MinHeap<number>();
  for (const end of ends) {
    Object.assign(graph[indexOf(end)], { accepting: true, after: 0 });
    pending.push(0, end);
  }
  while (pending.size > 0) {
    const after = pending.leastKey;
    const node = pending.pop();
    const to = indexOf(node);
    if (after > graph[to].after) continue;
    allowance.budget.spend(NODE_STEPS + EDGE_STEPS * nodes[node].incoming.length);
    allowance.stack(NODE_BYTES + EDGE_BYTES * nodes[node].incoming.length);
    for (const { from, choice } of nodes[node].incoming) {
      if (!allowance.admits(nodes[from].before + choice.size + after, allowance.maxSize)) continue;
      const source = graph[indexOf(from)];
      source.edges.push({ choice, to });
      if (choice.size + after < source.after) pending.push(source.after = choice.size + after, from);
    }
  }
  return graph;
}

/** The choices along a smallest listing. */
export function smallestListing(lists: ListGraph): Choice[] {
  const choices: Choice[] = [];
  for (let node = lists[0]; node.after > 0;) {
    const { after } = node;
    const edge = node.edges.find(({ choice, to }) => choice.size + lists[to].after === after)!;
    choices.push(edge.choice);
    node = lists[edge.to];
  }
  return choices;
}
