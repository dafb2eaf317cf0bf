import { entryOf } from '../../support/maps.js';
import { MinHeap } from '../../support/min-heap.js';
import type { WordTable } from '../../support/word-table.js';
import type { CostRange } from '../../trees/cost-range.js';
import type { Allowance } from './allowance.js';
import type { Seat } from './alphabet.js';
import { withTable } from './spare-tables.js';

/** One rule of `lhs`, with a right side from any of these states of its group's layer. */
export interface Choice extends Seat {
  readonly lhs: string;
  /** Smallest first. */
  readonly bodies: readonly number[];
  /** The size of the smallest right side. */
  readonly size: number;
  /** Each right side may have any of these. */
  readonly cost: CostRange;
}

interface Edge {
  readonly choice: Choice;
  readonly to: number;
}

interface ListNode {
  readonly accepting: boolean;
  readonly edges: readonly Edge[];
  /** The size of the smallest listing's part before this node, and after it. */
  readonly before: number;
  readonly after: number;
}

/** The listings of a branch: the paths from node 0 to an accepting node. Each node lies on one. */
export type ListGraph = readonly ListNode[];

/** Rules that all add the same to a summary. */
export interface Part {
  readonly choice: Choice;
  readonly adds: readonly number[];
}

/** A summary of a listing, as a row of numbers, that can be worked out one rule at a time. */
export interface Summary {
  readonly initial: readonly number[];
  /** The part with the smallest rule comes first. Rules that are of no use may be left out. */
  split(choice: Choice): readonly Part[];
  merge(column: number, before: number, added: number): number;
  /** Go on from each node with only the summary of its smallest way there. That loses listings. */
  readonly smallestOnly?: boolean;
}

/** The listings that share a summary. */
interface ListClass {
  readonly summary: readonly number[];
  graph(): ListGraph;
}

interface ProductNode {
  readonly source: number;
  readonly summary: readonly number[];
  before: number;
  readonly incoming: { readonly from: ProductNode; readonly choice: Choice }[];
}

const NODE_STEPS = 10;
const NODE_BYTES = 200;
const EDGE_STEPS = 3;
const EDGE_BYTES = 50;

/** Sorts the listings by their summaries. The class with the smallest listing comes first. */
export function splitLists(lists: ListGraph, summary: Summary, allowance: Allowance): ListClass[] {
  const width = summary.initial.length;
  const { first, ends } = withTable(1 + width, (table) => product(lists, summary, table, allowance));
  const classes: ProductNode[][] = [];
  withTable(width, (table) => {
    for (const end of ends) {
      for (let column = 0; column < width; column++) table.scratch[column] = end.summary[column];
      (classes[table.intern()] ??= []).push(end);
    }
  });
  return classes.map((own) => ({ summary: own[0].summary, graph: () => pathsTo(own, first, allowance) }));
}

/** Pairs each node with the summaries of the ways to it, smallest first. `ends` are the pairs that accept. */
function product(
  lists: ListGraph,
  summary: Summary,
  table: WordTable,
  allowance: Allowance,
): { first: ProductNode; ends: ProductNode[] } {
  const { scratch, width } = table;
  const nodes: ProductNode[] = [];
  const ends: ProductNode[] = [];
  const nodeInScratch = (): ProductNode => {
    const index = table.intern();
    if (index === nodes.length) {
      allowance.budget.spend(NODE_STEPS + width);
      allowance.stack(NODE_BYTES + 16 * width);
      const own = summary.initial.map((_, column) => scratch[1 + column]);
      nodes.push({ source: scratch[0], summary: own, before: Infinity, incoming: [] });
    }
    return nodes[index];
  };
  const parts = new Map<Choice, readonly Part[]>();
  const left = new Set<number>();
  const pending = new MinHeap<ProductNode>();
  scratch[0] = 0;
  scratch.set(summary.initial, 1);
  pending.push((nodeInScratch().before = 0), nodes[0]);
  while (pending.size > 0) {
    const before = pending.leastKey;
    const from = pending.pop();
    if (before > from.before || (summary.smallestOnly && left.has(from.source))) continue;
    if (summary.smallestOnly) left.add(from.source);
    if (lists[from.source].accepting) ends.push(from);
    for (const edge of lists[from.source].edges) {
      for (const { choice, adds } of entryOf(parts, edge.choice, () => summary.split(edge.choice))) {
        const size = before + choice.size;
        if (!allowance.admits(size + lists[edge.to].after, allowance.maxSize)) break;
        allowance.budget.spend(EDGE_STEPS + width);
        allowance.stack(EDGE_BYTES);
        scratch[0] = edge.to;
        for (let column = 0; column < adds.length; column++) {
          scratch[1 + column] = summary.merge(column, from.summary[column], adds[column]);
        }
        const to = nodeInScratch();
        to.incoming.push({ from, choice });
        if (size < to.before) pending.push((to.before = size), to);
      }
    }
  }
  return { first: nodes[0], ends };
}

/** The part of the product that leads from `first` to these nodes within the limit on size. */
function pathsTo(ends: readonly ProductNode[], first: ProductNode, allowance: Allowance): ListGraph {
  const graph: { accepting: boolean; edges: Edge[]; before: number; after: number }[] = [];
  const indexes = new Map<ProductNode, number>();
  const indexOf = (node: ProductNode): number =>
    entryOf(indexes, node, () => graph.push({ accepting: false, edges: [], before: node.before, after: Infinity }) - 1);
  indexOf(first);
  const pending = new MinHeap<ProductNode>();
  for (const end of ends) {
    const node = graph[indexOf(end)];
    node.accepting = true;
    pending.push((node.after = 0), end);
  }
  while (pending.size > 0) {
    const after = pending.leastKey;
    const node = pending.pop();
    const to = indexOf(node);
    if (after > graph[to].after) continue;
    allowance.budget.spend(NODE_STEPS + EDGE_STEPS * node.incoming.length);
    allowance.stack(NODE_BYTES + EDGE_BYTES * node.incoming.length);
    for (const { from, choice } of node.incoming) {
      if (!allowance.admits(from.before + choice.size + after, allowance.maxSize)) continue;
      const source = graph[indexOf(from)];
      source.edges.push({ choice, to });
      if (choice.size + after < source.after) pending.push((source.after = choice.size + after), from);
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
