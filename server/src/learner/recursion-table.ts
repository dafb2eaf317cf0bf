import type { Algebra, Value } from '../languages/language.js';
import type { Budget } from '../support/budget.js';
import type { Disabled } from '../support/optimizations.js';
import { firstAbove, includesSorted } from '../support/sorted.js';
import { Agenda } from './agenda.js';
import { Column } from './column.js';
import type { Derivation } from './derivation.js';
import { kernelsOf, type Kernels } from './kernels.js';
import type { Network, Node, Production } from './network.js';
import type { Order } from './outcome.js';
import { splitsOf, type Split } from './splits.js';
import { applyKernel, forEachTuple } from './tuples.js';

/** Storing costs time, and this charge also lets a number of steps bound the memory. */
const STEPS_TO_STORE = 4;
const STEPS_FOR_A_SPLIT = 8;
/** After this many costs without a new value, rows that nobody asked for are built, to find the next gap or the end. */
const MOST_IDLE_COSTS = 3;

/** Narrows the values that may stand at one position. */
export interface Sieve {
  /** `row` is the cost of the values, if they are one row. */
  narrow(position: number, values: Int32Array, row?: number): Int32Array;
  /** Whether it is already known to leave nothing of a row. */
  isBarren(position: number, cost: number): boolean;
}

/** The array of arguments is reused. */
type ResultVisit = (result: Value, args: readonly Value[]) => void;

/** The values of each node below a start, by the cost at which they first appear. Rows are built when asked for. */
export class RecursionTable {
  readonly order: Order;
  readonly kernels: Kernels;
  private readonly columns: Column[] = [];
  private readonly derivations: Map<Value, Derivation>[] = [];
  private readonly useMirror: boolean;
  private readonly agenda: Agenda;
  private idleCosts = 0;

  constructor(
    network: Network,
    private readonly start: Node,
    readonly algebra: Algebra,
    readonly budget: Budget,
    readonly disabled: Disabled = [],
  ) {
    this.order = network.order;
    this.kernels = kernelsOf(algebra);
    this.useMirror = !disabled.includes('commutativity');
    this.agenda = new Agenda(start, network.order, budget);
    budget.spend(network.nodes.length * STEPS_FOR_A_SPLIT);
  }

  /** Each call gives the next cost at which the start may gain a value, and `Infinity` once it is proved to gain none. */
  nextCost(): number {
    for (;;) {
      this.idleCosts++;
      while (this.idleCosts > MOST_IDLE_COSTS) this.buildOldestRow();
      const cost = this.agenda.advance();
      if (cost === Infinity || includesSorted(this.agenda.costsOf(this.start), cost)) return cost;
    }
  }

  /** The node's column, with the rows up to `cost` finished. */
  column(node: Node, cost = -1): Column {
    const column = (this.columns[node.id] ??= new Column(widestArity(node)));
    if (column.finishedBelow > cost) return column;
    this.agenda.cover(node, cost);
    for (let next = this.nextRow(node); next <= cost; next = this.nextRow(node)) this.buildRow(node, column, next);
    column.finishedBelow = cost + 1;
    return column;
  }

  /** The costs that are due and at which the node may gain values, ascending. Building a row may shorten it. */
  costsOf(node: Node): readonly number[] {
    return this.agenda.costsOf(node);
  }

  /** The children's costs up to `level` must be due: `nextCost` or `column` has come that far. */
  splits({ children, mirrored }: Production, level: number, sieve?: Sieve): Split[] {
    if (level < 0) return [];
    // Under `depth` a split also takes the rows below its costs.
    const costs = children.map((child, position) =>
      sieve && this.order === 'size'
        ? this.costsOf(child).filter((cost) => cost <= level && !sieve.isBarren(position, cost))
        : this.costsOf(child),
    );
    const splits = splitsOf(costs, level, this.order, mirrored && this.useMirror);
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
      const row = least[position] === most[position] ? most[position] : undefined;
      lists[position] = sieve && values.length > 0 ? sieve.narrow(position, values, row) : values;
      if (lists[position].length === 0) return undefined;
    }
    return lists;
  }

  /** Visits the result of the production on each tuple of stored values whose costs combine to `level`. */
  forEachResult(production: Production, level: number, visit: ResultVisit): void {
    const { children } = production;
    if (children.length === 1) return this.forEachImage(production, level, visit);
    if (children.length === 2 && this.order === 'size') return this.forEachPair(production, level, visit);
    for (const split of this.splits(production, level)) {
      const lists = this.arguments(production, split);
      if (!lists) continue;
      const kernel = this.kernels(production.symbol);
      const price = production.symbol === undefined ? 1 : this.algebra.weight;
      forEachTuple(lists, split.unordered, this.budget, price, (args) => {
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

  // Finely graded costs make many small rows, so the usual arities do without splits and lists.

  private forEachImage({ symbol, children: [child] }: Production, level: number, visit: ResultVisit): void {
    if (!includesSorted(this.costsOf(child), level)) return;
    const column = this.column(child, level);
    const { values } = column;
    const kernel = this.kernels(symbol);
    const price = symbol === undefined ? 1 : this.algebra.weight;
    const args = [0];
    for (let i = column.countUpTo(level - 1), end = column.countUpTo(level); i < end; i++) {
      this.budget.spend(price);
      visit(kernel((args[0] = values[i])), args);
    }
  }

  private forEachPair(production: Production, level: number, visit: ResultVisit): void {
    const [left, right] = production.children;
    const mirrored = production.mirrored && this.useMirror;
    const most = mirrored ? level / 2 : level - right.least;
    let tried = 0;
    for (let cost = left.least; cost <= most; cost = firstAbove(this.costsOf(left), cost)) {
      const rest = level - cost;
      tried++;
      if (!includesSorted(this.costsOf(right), rest)) continue;
      // The cheaper row goes first, so that a dear one is built only if it can be used.
      const cheaper = cost <= rest ? this.column(left, cost).countAt(cost) : this.column(right, rest).countAt(rest);
      if (cheaper > 0) this.pairRows(production, cost, rest, mirrored && cost === rest, visit);
    }
    this.budget.spend((tried + 1) >> 1);
  }

  private pairRows(
    { symbol, children }: Production,
    cost: number,
    rest: number,
    unordered: boolean,
    visit: ResultVisit,
  ): void {
    const [left, right] = [this.column(children[0], cost), this.column(children[1], rest)];
    const [first, end] = [right.countUpTo(rest - 1), right.countUpTo(rest)];
    const [lefts, rights] = [left.values, right.values];
    const {
      budget,
      algebra: { weight },
    } = this;
    const kernel = this.kernels(symbol);
    const args = [0, 0];
    budget.spend(1);
    for (let i = left.countUpTo(cost - 1), last = left.countUpTo(cost); i < last; i++) {
      const value = (args[0] = lefts[i]);
      for (let j = unordered ? i : first; j < end; j++) {
        budget.spend(weight);
        visit(kernel(value, (args[1] = rights[j])), args);
      }
    }
  }

  /** The least cost that is due and not built, or `Infinity`. */
  private nextRow(node: Node): number {
    return firstAbove(this.agenda.costsOf(node), this.column(node).finishedBelow - 1);
  }

  private buildOldestRow(): void {
    const dueAt = (node: Node): number => this.agenda.dueAt(node, this.nextRow(node));
    const oldest = this.agenda.nodes.reduce((best, node) => (dueAt(node) < dueAt(best) ? node : best));
    this.budget.spend(this.agenda.nodes.length);
    if (dueAt(oldest) === Infinity) this.idleCosts = 0;
    else this.column(oldest, this.nextRow(oldest));
  }

  private buildRow(node: Node, column: Column, cost: number): void {
    node.productions.forEach((production, index) => {
      this.forEachResult(production, cost - production.cost, (result, args) => {
        const size = column.size;
        column.add(result, index, args);
        if (column.size > size) this.budget.spend(STEPS_TO_STORE);
      });
    });
    // A row pays for two costs, so rows that nobody asks for stay far behind the search.
    if (column.finishRow(cost)) this.idleCosts = Math.max(0, this.idleCosts - 2);
    else this.agenda.strike(node, cost);
  }
}

function widestArity({ productions }: Node): number {
  return productions.reduce((widest, { children }) => Math.max(widest, children.length), 0);
}
