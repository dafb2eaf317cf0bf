import type { Choice, Demand, Inverses } from '../../languages/inverses.js';
import { NO_VALUE, type Algebra, type Kernel, type Value } from '../../languages/language.js';
import type { Budget } from '../../support/budget.js';
import { combineCosts } from '../cost-model.js';
import { kernelsOf, type Kernels } from '../kernels.js';
import type { Node, Production } from '../network.js';
import type { Order } from '../outcome.js';
import { applyKernel } from '../tuples.js';

/** A value of a node that meets a demand, at its least cost. */
export interface Entry {
  readonly node: Node;
  readonly value: Value;
  readonly cost: number;
  /** Its cheapest ways. Under `depth` also the dearer ones, for which a shallow branch has room. */
  readonly ways: Way[];
}

export interface Way {
  readonly step: Production;
  readonly children: readonly Entry[];
  readonly cost: number;
}

/** The values of one node that meet one demand. */
export class DemandColumn {
  /** In order of cost. */
  readonly entries: Entry[] = [];
  readonly byValue = new Map<Value, Entry>();
  /** Absent until the column is first advanced. */
  items?: Item[];
  /** Every cheaper entry is there. */
  next: number;

  constructor(
    readonly node: Node,
    readonly demand: Demand,
  ) {
    this.next = node.least;
  }
}

/** A production on one of its routes. */
interface Plan {
  readonly step: Production;
  readonly kernel: Kernel;
  readonly choices: readonly Choice[];
  /** On a route with a mirror: the last argument costs at least this much more than the first. */
  readonly lead?: number;
}

/** A production with some arguments chosen, as in Earley's parser. It walks along the column of the next one. */
interface Item {
  readonly plan: Plan;
  readonly done: number;
  readonly chosen: Entry[];
  readonly args: Value[];
  /** The least that the other arguments cost together. */
  readonly others: number;
  /** For the last argument. Cheaper entries are left to the mirror route. */
  readonly floor: number;
  source: DemandColumn | undefined;
  cursor: number;
  /** The least cost of anything more that it can give. */
  due: number;
}

const PASS_ON: readonly Choice[] = [{ position: 0, needs: (demand) => demand }];
const STEPS_FOR_AN_ITEM = 6;
const STEPS_FOR_A_WAY = 6;
const ITEMS_IN_A_STEP = 8;

/**
 * A recursion table with a column for each node and demand. A column is built only as far as a dearer one asks, from
 * only those arguments that the language's inverses allow.
 */
export class DemandTable {
  /** Grows whenever an item moves on. */
  moves = 0;
  private readonly columns = new Map<Demand, DemandColumn[]>();
  private readonly kernels: Kernels;

  constructor(
    private readonly order: Order,
    private readonly algebra: Algebra,
    private readonly inverses: Inverses,
    private readonly budget: Budget,
  ) {
    this.kernels = kernelsOf(algebra);
  }

  column(node: Node, demand: Demand): DemandColumn {
    let columns = this.columns.get(demand);
    if (!columns) this.columns.set(demand, (columns = []));
    return (columns[node.id] ??= new DemandColumn(node, demand));
  }

  /** Adds the entries of cost `column.next`, with all their ways, and moves that on. */
  advance(column: DemandColumn): void {
    const items = (column.items ??= this.firstItems(column));
    const now = column.next;
    let next = Infinity;
    let kept = 0;
    // The items that this pass adds are visited by it too.
    for (const item of items) {
      if (item.due <= now) this.walk(column, item);
      if (item.due === Infinity) continue;
      items[kept++] = item;
      if (item.due < next) next = item.due;
    }
    this.budget.spend(1 + Math.floor(items.length / ITEMS_IN_A_STEP));
    const isFull = this.order === 'size' && column.entries.length >= column.demand.capacity;
    items.length = isFull ? 0 : kept;
    column.next = isFull ? Infinity : next;
  }

  /** Whether the column is proved to gain nothing more, since all that it depends on only waits for each other. */
  isStuck(root: DemandColumn): boolean {
    const reached = new Set([root]);
    for (const { items, next } of reached) {
      if (!items && next < Infinity) return false;
      this.budget.spend(1 + (items?.length ?? 0));
      for (const { source, cursor } of items ?? []) {
        if (!source || cursor < source.entries.length) return false;
        reached.add(source);
      }
    }
    return true;
  }

  private firstItems({ node, demand }: DemandColumn): Item[] {
    const items: Item[] = [];
    for (const step of node.productions) {
      const kernel = this.kernels(step.symbol);
      const begin = (choices: readonly Choice[], lead?: number): void => {
        const args = step.children.map(() => NO_VALUE);
        items.push(this.item({ step, kernel, choices, lead }, 0, new Array<Entry>(args.length), args, 0));
      };
      if (step.symbol === undefined) begin(PASS_ON);
      else if (step.children.length === 0) begin([]);
      else {
        for (const { choices, mirror } of this.inverses.routes(step.symbol, demand)) {
          // Under `depth` both arguments may cost almost as much as the whole, so neither order is better.
          const isHalved = mirror !== undefined && this.order === 'size';
          begin(choices, isHalved ? 0 : undefined);
          if (isHalved) begin(mirror, 1);
        }
      }
    }
    return items;
  }

  private item(plan: Plan, done: number, chosen: Entry[], args: Value[], floor: number): Item {
    this.budget.spend(STEPS_FOR_AN_ITEM);
    const { children, cost } = plan.step;
    const position = children.length === 0 ? -1 : plan.choices[done].position;
    const last = plan.choices.at(-1)?.position;
    const leastAt = (at: number): number => Math.max(children[at].least, at === last ? floor : 0);
    let others = 0;
    for (let other = 0; other < children.length; other++) {
      if (other === position) continue;
      others = combineCosts(this.order, others, args[other] === NO_VALUE ? leastAt(other) : chosen[other].cost);
    }
    const item: Item = { plan, done, chosen, args, others, floor, source: undefined, cursor: 0, due: cost };
    if (position >= 0) item.due = this.dueWith(item, leastAt(position));
    return item;
  }

  /** The least cost of a result, if the item's next argument costs this much. */
  private dueWith({ plan: { step, lead, choices }, done, others }: Item, cost: number): number {
    const due = step.cost + combineCosts(this.order, cost, others);
    if (done > 0 || lead === undefined) return due;
    return due + Math.max(0, cost + lead - step.children[choices[choices.length - 1].position].least);
  }

  /** Takes each argument that the column's current cost has room for. */
  private walk(column: DemandColumn, item: Item): void {
    const { plan, args } = item;
    if (args.length === 0) {
      this.finish(column, item);
      item.due = Infinity;
      return;
    }
    const choice = plan.choices[item.done];
    const source = (item.source ??= this.sourceOf(column, plan, choice, args));
    this.budget.spend(1);
    if (!source) {
      item.due = Infinity;
      return;
    }
    for (;;) {
      const entry = item.cursor < source.entries.length ? source.entries[item.cursor] : undefined;
      item.due = this.dueWith(item, entry ? entry.cost : source.next);
      if (item.due > column.next) return;
      if (!entry) {
        this.advance(source);
        continue;
      }
      item.cursor++;
      this.moves++;
      const isLast = item.done + 1 === plan.choices.length;
      if (isLast && entry.cost < item.floor) continue;
      args[choice.position] = entry.value;
      item.chosen[choice.position] = entry;
      if (isLast) this.finish(column, item);
      else this.branch(column, item);
    }
  }

  private sourceOf(column: DemandColumn, { step }: Plan, choice: Choice, args: Value[]): DemandColumn | undefined {
    this.budget.spend(this.algebra.weight);
    const demand = choice.needs(column.demand, args);
    return demand && this.column(step.children[choice.position], demand);
  }

  private branch(column: DemandColumn, { plan, done, chosen, args }: Item): void {
    const source = this.sourceOf(column, plan, plan.choices[done + 1], args);
    if (!source) return;
    const floor = plan.lead === undefined ? 0 : chosen[plan.choices[0].position].cost + plan.lead;
    const item = this.item(plan, done + 1, chosen.slice(), args.slice(), floor);
    item.source = source;
    column.items!.push(item);
  }

  private finish(column: DemandColumn, { plan: { step, kernel }, chosen, args }: Item): void {
    const { byValue, next: cost } = column;
    this.budget.spend(step.symbol === undefined ? 1 : this.algebra.weight);
    let value = applyKernel(kernel, args);
    if (step.symbol !== undefined && !byValue.has(value)) value = column.demand.admit(value);
    if (value === NO_VALUE) return;
    let entry = byValue.get(value);
    if (!entry) {
      byValue.set(value, (entry = { node: column.node, value, cost, ways: [] }));
      column.entries.push(entry);
    } else if (entry.cost < cost && this.order === 'size') return;
    this.budget.spend(STEPS_FOR_A_WAY);
    entry.ways.push({ step, children: chosen.slice(), cost });
  }
}
