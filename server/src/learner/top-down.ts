import type { Hole } from '../languages/hole.js';
import { RIGHT, type Value } from '../languages/language.js';
import { entryOf } from '../support/maps.js';
import { firstAbove, includesSorted } from '../support/sorted.js';
import type { Node, Production } from './network.js';
import { Probe, type Hit, type Stored } from './probe.js';
import type { RecursionTable } from './recursion-table.js';
import { RowBuyer } from './row-buyer.js';

/**
 * Visits hits that stand for all fitting parses from `root` at `cost`, provided that none is cheaper.
 * Returns whether `visit` ended the search.
 */
export type FittingSearch = (root: Node, cost: number, visit: (hit: Hit) => boolean) => boolean;

type Visit = (part: Hit | Stored) => boolean;

const STEPS_FOR_A_HIT = 8;
const STEPS_FOR_A_PLACE = 8;
const STEPS_FOR_A_SEARCH = 4;
/** Places beyond this many are made again each time, which bounds their memory. */
const MOST_KEPT_PLACES = 30_000;

export function fittingSearch(table: RecursionTable): FittingSearch {
  const { algebra, budget, disabled, order } = table;
  const isOn = order === 'size' && !disabled.includes('topDown');
  const hole = isOn ? algebra.hole?.(budget, !disabled.includes('nogoods')) : undefined;
  if (!hole) {
    const probe = new Probe(table);
    return (root, cost, visit) => probe.search(root, cost, RIGHT, visit);
  }
  const search = new TopDown(table);
  const top = new Place(hole);
  return (root, cost, visit) => search.expand(top, root, cost, visit as Visit);
}

/** A hole, with what searches at lower costs have found out about it. */
class Place {
  /** By operator and sibling. `undefined` where nothing can fit. */
  inner?: Map<number, Place | undefined>;
  /** By operator, row and position: the values that may stand there. */
  sieved?: Map<string, Int32Array>;
  /** By node or right side: nothing of it fits here up to this cost. */
  readonly barren: number[] = [];

  constructor(readonly hole: Hole) {}
}

/**
 * Meets the table in the middle, under `size`. The top of an expression is chosen operator by operator, each with a
 * stored value for its cheaper argument, until the hole that is left takes a stored row. So the dearest rows are never
 * built, and a top that no value can complete is dropped with all below it.
 */
class TopDown {
  private readonly rows: RowBuyer;
  private readonly ids = new Map<string | Node, number>();
  private readonly sides = new Map<Production, number>();
  private readonly symbols = new Map<string, number>();
  private keptPlaces = 0;
  private hits = 0;

  constructor(private readonly table: RecursionTable) {
    this.rows = new RowBuyer(table);
  }

  expand(place: Place, node: Node, cost: number, visit: Visit): boolean {
    this.table.budget.spend(node.productions.length);
    for (const step of node.productions) {
      const level = cost - step.cost;
      const side = this.sideOf(step);
      // Nonterminals share right sides, and the dearer way to one only repeats an earlier search.
      if (level <= (place.barren[side] ?? -1)) continue;
      const { hits } = this;
      if (this.apply(place, step, level, visit)) return true;
      if (this.hits === hits) place.barren[side] = level;
    }
    return false;
  }

  private search(place: Place, node: Node, cost: number, visit: Visit): boolean {
    const { rows, hits, table } = this;
    const id = this.idOf(node);
    if (cost <= (place.barren[id] ?? -1)) return false;
    const before = table.budget.spent;
    table.budget.spend(STEPS_FOR_A_SEARCH);
    if (rows.has(node, cost)) {
      if (this.scan(place.hole, rows.row(node, cost), (value) => visit({ node, value, cost }))) return true;
    } else {
      if (this.expand(place, node, cost, visit)) return true;
      rows.payRent(node, cost, table.budget.spent - before);
    }
    if (this.hits === hits) place.barren[id] = cost;
    return false;
  }

  private apply(place: Place, step: Production, level: number, visit: Visit): boolean {
    const { table } = this;
    const { symbol, children } = step;
    if (children.length === 2) return this.applyBinary(place, step, level, visit);
    if (children.length === 0) {
      return (
        level === 0 &&
        this.scan(place.hole, Int32Array.of(table.kernels(symbol)()), () => visit({ step, children: [] }))
      );
    }
    if (!includesSorted(table.costsOf(children[0]), level)) return false;
    const inner = symbol === undefined ? place : this.inside(place, symbol, 0, -1, () => place.hole.under(symbol));
    return inner !== undefined && this.search(inner, children[0], level, (part) => visit({ step, children: [part] }));
  }

  private applyBinary(place: Place, step: Production, level: number, visit: Visit): boolean {
    const { table } = this;
    const [left, right] = step.children;
    const mirrored = step.mirrored && !table.disabled.includes('commutativity');
    const most = mirrored ? level / 2 : level - right.least;
    for (let cost = left.least; cost <= most; cost = firstAbove(table.costsOf(left), cost)) {
      table.budget.spend(1);
      if (!includesSorted(table.costsOf(right), level - cost)) continue;
      if (this.applyToRows(place, step, [cost, level - cost], mirrored && 2 * cost === level, visit)) return true;
    }
    return false;
  }

  private applyToRows(place: Place, step: Production, costs: number[], unordered: boolean, visit: Visit): boolean {
    const { children } = step;
    const symbol = step.symbol!;
    const stored = (position: number, value: Value): Stored => ({
      node: children[position],
      value,
      cost: costs[position],
    });
    let known = costs[0] - children[0].least <= costs[1] - children[1].least ? 0 : 1;
    const report = (value: Value, part: Hit | Stored): boolean =>
      visit({ step, children: known === 0 ? [stored(0, value), part] : [part, stored(1, value)] });
    const beside = (value: Value): Place =>
      this.inside(place, symbol, 1 - known, value, () => place.hole.beside(symbol, 1 - known, value))!;

    let values = this.sieve(place, step, known, costs[known]);
    let done = 0;
    for (; done < values.length && !this.rows.has(children[1 - known], costs[1 - known]); done++) {
      const value = values[done];
      if (this.search(beside(value), children[1 - known], costs[1 - known], (part) => report(value, part))) return true;
    }
    if (done === values.length) return false;

    values = values.subarray(done);
    let partners = unordered ? values : this.sieve(place, step, 1 - known, costs[1 - known]);
    // The longer list is scanned, since each hole has to learn its own nogoods.
    if (partners.length < values.length) [values, partners, known] = [partners, values, 1 - known];
    return values.some((value, index) =>
      this.scan(beside(value).hole, unordered ? partners.subarray(index) : partners, (partner) =>
        report(value, stored(1 - known, partner)),
      ),
    );
  }

  private scan(hole: Hole, values: Int32Array, visit: (value: Value) => boolean): boolean {
    return hole.select(values).some((value) => {
      this.hits++;
      this.table.budget.spend(STEPS_FOR_A_HIT);
      return visit(value);
    });
  }

  private sieve(place: Place, { symbol, children, mirrored }: Production, position: number, cost: number): Int32Array {
    const at = mirrored ? 0 : position;
    this.table.budget.spend(STEPS_FOR_A_SEARCH);
    return entryOf((place.sieved ??= new Map()), `${at} ${children[at].id} ${cost} ${symbol}`, () =>
      place.hole.sieve(symbol!, at, this.rows.row(children[at], cost)),
    );
  }

  private inside(
    place: Place,
    symbol: string,
    position: number,
    sibling: Value,
    make: () => Hole | undefined,
  ): Place | undefined {
    const key = (entryOf(this.symbols, symbol, () => this.symbols.size) * 2 + position) * 2 ** 31 + sibling + 1;
    this.table.budget.spend(1);
    if (place.inner?.has(key)) return place.inner.get(key);
    this.table.budget.spend(STEPS_FOR_A_PLACE);
    const hole = make();
    const inner = hole && new Place(hole);
    if (this.keptPlaces++ < MOST_KEPT_PLACES) (place.inner ??= new Map()).set(key, inner);
    return inner;
  }

  private sideOf(step: Production): number {
    return entryOf(this.sides, step, () =>
      this.idOf(`${step.children.map(({ id }) => id).join()} ${step.symbol ?? ''}`),
    );
  }

  private idOf(key: string | Node): number {
    return entryOf(this.ids, key, () => this.ids.size);
  }
}
