import type { Hole, Sieve } from '../languages/hole.js';
import type { Value } from '../languages/language.js';
import { entryOf } from '../support/maps.js';
import { firstAbove, includesSorted } from '../support/sorted.js';
import type { Node, Production } from './network.js';
import type { Hit, Stored } from './probe.js';
import type { RecursionTable } from './recursion-table.js';
import { RowBuyer } from './row-buyer.js';

type Visit = (part: Hit | Stored) => boolean;

const STEPS_FOR_A_HIT = 8;
const STEPS_FOR_A_PLACE = 4;
const STEPS_FOR_A_SEARCH = 2;
/** Places beyond this many are made again each time, which bounds their memory. */
const MOST_KEPT_PLACES = 30_000;
/** Sieving a row pays if it is then scanned for this many siblings. */
const SCANS_FOR_A_SIEVE = 2;
const NO_SIBLING = -1;

/** Part of a list of values. */
interface Span {
  readonly values: ArrayLike<Value>;
  readonly from: number;
  readonly to: number;
}

/** A sieve, and the rows that have been through it, by cost. */
interface Sieved {
  readonly sieve?: Sieve;
  readonly rows: Map<number, Span>;
}

/** A hole, with what searches at lower costs have found out about it. */
class Place {
  /** By slot and sibling. `null` where nothing can fit. */
  inner?: (Map<Value, Place | null> | undefined)[];
  /** By slot and node: the values that may stand there. */
  sieved?: (Sieved | undefined)[];
  /** By node or right side: nothing of it fits here up to this cost. */
  readonly barren: number[] = [];
  /** The steps for scanning whole rows here. A node that passes such rows on would save none of them by a copy. */
  scanned = 0;

  constructor(readonly hole: Hole) {}
}

/** A production, with the numbers under which a place keeps what it knows of it. */
interface Plan {
  readonly step: Production;
  readonly mirrored: boolean;
  readonly least: number;
  readonly side: number;
  /** For each position: its number with the operator, and with the child as well. */
  readonly slots: readonly number[];
  readonly lists: readonly number[];
}

/**
 * Meets the table in the middle, under `size`. The top of an expression is chosen operator by operator, each with a
 * stored value for its cheaper argument, until the hole that is left takes stored rows. So the dearest rows are never
 * built, and a top that no value can complete is dropped with all below it.
 */
export class TopDown {
  private readonly top: Place;
  private readonly rows: RowBuyer;
  /** By node. */
  private readonly plans: { readonly id: number; readonly plans: readonly Plan[] }[] = [];
  private readonly numbers = { barren: numbering(), slots: numbering(), lists: numbering() };
  /** The places next to a unary operator, which a law may lead to again. */
  private readonly shared = new WeakMap<Hole, Place>();
  private keptPlaces = 0;
  private hits = 0;

  constructor(
    private readonly table: RecursionTable,
    hole: Hole,
  ) {
    this.top = new Place(hole);
    this.rows = new RowBuyer(table);
  }

  run(root: Node, cost: number, visit: (hit: Hit) => boolean): boolean {
    return this.expand(this.top, this.plansOf(root).plans, cost, visit as Visit);
  }

  private expand(place: Place, plans: readonly Plan[], cost: number, visit: Visit): boolean {
    this.table.budget.spend(1 + (plans.length >> 2));
    for (const plan of plans) {
      const level = cost - plan.step.cost;
      // Nonterminals share right sides, and the dearer way to one only repeats an earlier search.
      if (level < plan.least || level <= (place.barren[plan.side] ?? -1)) continue;
      const { hits } = this;
      if (this.apply(place, plan, level, visit)) return true;
      if (this.hits === hits) place.barren[plan.side] = level;
    }
    return false;
  }

  private search(place: Place, node: Node, cost: number, visit: Visit): boolean {
    const { rows, hits, table } = this;
    const { id, plans } = this.plansOf(node);
    if (cost <= (place.barren[id] ?? -1)) return false;
    const before = table.budget.spent - place.scanned;
    table.budget.spend(STEPS_FOR_A_SEARCH);
    if (rows.has(node, cost)) {
      const { values, from, to } = this.row(node, cost);
      const { spent } = table.budget;
      const fitting = place.hole.select(values, from, to);
      place.scanned += table.budget.spent - spent;
      for (const value of fitting) if (visit(this.hit(node, value, cost))) return true;
    } else {
      if (this.expand(place, plans, cost, visit)) return true;
      rows.payRent(node, cost, table.budget.spent - place.scanned - before);
    }
    if (this.hits === hits) place.barren[id] = cost;
    return false;
  }

  private apply(place: Place, plan: Plan, level: number, visit: Visit): boolean {
    const { step } = plan;
    const { symbol, children } = step;
    if (children.length === 2) return this.applyBinary(place, plan, level, visit);
    if (children.length === 0) {
      if (level > 0 || place.hole.select([this.table.kernels(symbol)()], 0, 1).length === 0) return false;
      this.hits++;
      return visit({ step, children: [] });
    }
    if (!includesSorted(this.table.costsOf(children[0]), level)) return false;
    const inner = symbol === undefined ? place : this.inside(place, plan, 0, NO_SIBLING);
    return inner !== null && this.search(inner, children[0], level, (part) => visit({ step, children: [part] }));
  }

  private applyBinary(place: Place, plan: Plan, level: number, visit: Visit): boolean {
    const { table } = this;
    const [left, right] = plan.step.children;
    const most = plan.mirrored ? level / 2 : level - right.least;
    for (let cost = left.least; cost <= most; cost = firstAbove(table.costsOf(left), cost)) {
      table.budget.spend(1);
      const rest = level - cost;
      if (!includesSorted(table.costsOf(right), rest)) continue;
      const isEnded =
        cost - left.least <= rest - right.least
          ? this.applyToRows(place, plan, 0, cost, rest, visit)
          : this.applyToRows(place, plan, 1, rest, cost, visit);
      if (isEnded) return true;
    }
    return false;
  }

  /** Pairs the stored row of `cost` at `known` with the other argument's row of `rest`. */
  private applyToRows(place: Place, plan: Plan, known: number, cost: number, rest: number, visit: Visit): boolean {
    const { step } = plan;
    const [node, other] = [step.children[known], step.children[1 - known]];
    const { values, from, to } = this.sieved(place, plan, known, cost);
    let next = from;
    for (; next < to && !this.rows.has(other, rest); next++) {
      const value = values[next];
      const report: Visit = (part) => visit(joined(step, known, { node, value, cost }, part));
      if (this.search(this.inside(place, plan, 1 - known, value)!, other, rest, report)) return true;
    }
    if (next === to) return false;

    const own = { values, from: next, to };
    if (plan.mirrored && cost === rest) return this.scanPairs(place, plan, known, own, own, visit);
    const partners = to - next < SCANS_FOR_A_SIEVE ? this.row(other, rest) : this.sieved(place, plan, 1 - known, rest);
    // The longer list is scanned, since each hole has to learn its own nogoods.
    return partners.to - partners.from < to - next
      ? this.scanPairs(place, plan, 1 - known, partners, own, visit)
      : this.scanPairs(place, plan, known, own, partners, visit);
  }

  /** If both are the same span, each pair is tried one way only. */
  private scanPairs(place: Place, plan: Plan, known: number, own: Span, partners: Span, visit: Visit): boolean {
    const { step } = plan;
    const hit = (position: number, value: Value): Stored =>
      this.hit(step.children[position], value, this.table.column(step.children[position]).costOf(value));
    for (let i = own.from; i < own.to; i++) {
      const { hole } = this.inside(place, plan, 1 - known, own.values[i])!;
      for (const partner of hole.select(partners.values, own === partners ? i : partners.from, partners.to)) {
        if (visit(joined(step, known, hit(known, own.values[i]), hit(1 - known, partner)))) return true;
      }
    }
    return false;
  }

  private hit(node: Node, value: Value, cost: number): Stored {
    this.hits++;
    this.table.budget.spend(STEPS_FOR_A_HIT);
    return { node, value, cost };
  }

  private row(node: Node, cost: number): Span {
    const column = this.rows.build(node, cost);
    return { values: column.values, from: column.countUpTo(cost - 1), to: column.countUpTo(cost) };
  }

  private sieved(place: Place, { step, mirrored, lists }: Plan, position: number, cost: number): Span {
    const at = mirrored ? 0 : position;
    this.table.budget.spend(1);
    const { sieve, rows } = ((place.sieved ??= [])[lists[at]] ??= {
      sieve: place.hole.sieve(step.symbol!, at),
      rows: new Map<number, Span>(),
    });
    let row = rows.get(cost);
    if (row) return row;
    row = this.row(step.children[at], cost);
    if (!sieve) return row;
    const values = sieve.select(row.values, row.from, row.to);
    rows.set(cost, (row = { values, from: 0, to: values.length }));
    return row;
  }

  private inside(place: Place, { step, slots }: Plan, position: number, sibling: Value): Place | null {
    this.table.budget.spend(1);
    const known = place.inner?.[slots[position]]?.get(sibling);
    if (known !== undefined) return known;
    this.table.budget.spend(STEPS_FOR_A_PLACE);
    const symbol = step.symbol!;
    const hole = sibling === NO_SIBLING ? place.hole.under(symbol) : place.hole.beside(symbol, position, sibling);
    const inner = hole ? this.placeOf(hole, place, sibling === NO_SIBLING) : null;
    if (this.keptPlaces++ < MOST_KEPT_PLACES) ((place.inner ??= [])[slots[position]] ??= new Map()).set(sibling, inner);
    return inner;
  }

  /** Equal holes share a place, so the longer way to one finds it barren. */
  private placeOf(hole: Hole, outer: Place, isUnary: boolean): Place {
    if (hole === outer.hole) return outer;
    if (!isUnary) return new Place(hole);
    this.shared.set(outer.hole, outer);
    return entryOf(this.shared, hole, () => new Place(hole));
  }

  private plansOf(node: Node): TopDown['plans'][number] {
    return (this.plans[node.id] ??= {
      id: this.numbers.barren(`${node.id}`),
      plans: node.productions.map((step) => this.planOf(step)),
    });
  }

  private planOf(step: Production): Plan {
    const { barren, slots, lists } = this.numbers;
    const { symbol = '', children } = step;
    return {
      step,
      mirrored: step.mirrored && !this.table.disabled.includes('commutativity'),
      least: children.reduce((sum, { least }) => sum + least, 0),
      side: barren(`${children.map(({ id }) => id).join()} ${symbol}`),
      slots: children.map((_, position) => slots(`${position} ${symbol}`)),
      lists: children.map(({ id }, position) => lists(`${position} ${id} ${symbol}`)),
    };
  }
}

function joined(step: Production, known: number, part: Stored, other: Hit | Stored): Hit {
  return { step, children: known === 0 ? [part, other] : [other, part] };
}

/** Numbers keys from 0, in the order in which they come. */
function numbering(): (key: string) => number {
  const numbers = new Map<string, number>();
  return (key) => entryOf(numbers, key, () => numbers.size);
}
