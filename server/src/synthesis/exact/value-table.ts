import type { Value } from '../../languages/language.js';
import type { Order } from '../../learner/outcome.js';
import { Budget } from '../../support/budget.js';
import { grown } from '../../support/grown.js';
import { Head, type ConsedTerm, type ConsedTerms } from './consed-terms.js';
import { TOO_LARGE, type Body, type Values } from './values.js';

/** Every cost has a row, built by recursion. Dearer checks are left to the learner, which skips empty rows. */
export const MOST_COST = 64;
const COLUMN_WORK = 4;
const WORK_FOR_A_STEP = 2;

/** For each of the DSL's nonterminals, its rules. */
export type RuleLists = readonly (readonly Body[])[];

/** The values of one term, in order of cost. Later tables use it again, so entries past the end are stale. */
export class TermColumn {
  term!: ConsedTerm;
  readonly values: Value[] = [];
  size = 0;
  /** The operator's arguments, or the right sides of the call's rules. */
  readonly children: TermColumn[] = [];
  /** What each of those rules costs. */
  readonly costs: number[] = [];
  arity = 0;
  /** The highest cost whose row is built, and the highest at which a value is new. */
  built = -1;
  dearest = -1;
  readonly ends: number[] = [];
  /** It is the right side of a cheapest rule of the start, so that its new values are in the start's row being built. */
  watched = false;

  constructor(readonly index: number) {}

  /** How many of its values cost at most this. */
  upTo(cost: number): number {
    return cost >= this.dearest ? this.size : cost < 0 ? 0 : this.ends[cost];
  }
}

/**
 * The paper's recursion table, for the millions of small checks of a complete search. Rows are built on demand, until
 * a limit on work makes it give up.
 *
 * It is a second table beside the learner's because it keeps no parses, compiles nothing, allocates nothing and shares
 * results between DSLs. The `tables` section of the benchmark shows the need: it runs the same checks on both.
 */
export class ValueTable {
  /** The `Fit`s of the start's values, as a bit set. One that is `decisive` ends the work at once. */
  seen = 0;
  decisive = 0;
  /** Without costs every rule counts as one application, which derives the same values in fewer rows. */
  hasCosts = false;
  private readonly columns: TermColumn[] = [];
  private count = 0;
  private values!: Values;
  private budget = new Budget();
  private limit = 0;
  /** What is left of the limit, or below zero once the work has stopped. `spared` is what was left when it did. */
  private work = 0;
  private spared = 0;
  private rules: RuleLists = [];
  private indexes = new Int32Array(0);
  /** Marks the values of the column whose row is being built. */
  private marks = new Float64Array(64);
  private mark = 0;
  /** Whether the costs of arguments add up. */
  private readonly adds: boolean;

  constructor(
    private readonly terms: ConsedTerms,
    order: Order,
  ) {
    this.adds = order === 'size';
  }

  /** Starts an empty table, and returns the column of `start`. */
  begin(start: ConsedTerm, rules: RuleLists, values: Values, work: number, budget: Budget): TermColumn {
    this.count = this.spared = this.seen = this.decisive = 0;
    this.rules = rules;
    this.values = values;
    this.work = this.limit = work;
    this.budget = budget;
    return this.columnOf(start);
  }

  /** The rows are unfinished, because the work ran out, or a value turned up that is decisive or too large. */
  get stopped(): boolean {
    return this.work < 0;
  }

  /** Charges the budget for the work done since `begin`. */
  end(): void {
    this.budget.spend(Math.ceil((this.limit - Math.max(this.spared, this.work)) / WORK_FOR_A_STEP));
  }

  /** Builds the column's rows up to `cost`. */
  fill(column: TermColumn, cost: number): void {
    while (column.built < cost && this.work >= 0) {
      const row = column.built + 1;
      const isCall = column.term.head === Head.Call;
      if (isCall && row === 1) this.expand(column);
      if (row === 1 && column.index === 0) watchCheapestRules(column);
      const { children, costs, arity, size } = column;
      for (let i = 0; i < arity; i++) {
        const below = isCall ? row - costs[i] : row;
        if (children[i].built < below) this.fill(children[i], below);
      }
      if (this.work < 0) return;
      this.markValues(column);
      if (isCall) this.collect(column, row);
      else if (arity === 1) this.addUnary(column, row);
      else if (arity === 2) this.addBinary(column, row);
      else this.forEachTuple(column, row, (result) => this.add(column, result));
      column.ends[row] = column.size;
      column.built = row;
      if (column.size > size) column.dearest = row;
      this.work--;
    }
  }

  /** Whether no column would gain a value at any higher cost. */
  isComplete(): boolean {
    for (let index = 0; index < this.count; index++) {
      if (this.columns[index].built < this.lastPossibleRow(this.columns[index])) return false;
    }
    return true;
  }

  /** Visits an operator's result on each tuple of its children's values whose costs combine to `cost`. */
  forEachTuple(column: TermColumn, cost: number, visit: (result: Value, args: readonly Value[]) => void): void {
    const args = new Array<Value>(column.arity).fill(0);
    const walk = (position: number, spent: number): void => {
      const child = column.children[position];
      const isLast = position === column.arity - 1;
      const most = this.adds ? cost - spent : cost;
      const least = isLast && (this.adds || spent < cost) ? most : 0;
      for (let own = least; own <= Math.min(most, child.dearest); own++) {
        for (let i = child.upTo(own - 1), end = child.upTo(own); i < end && --this.work >= 0; i++) {
          args[position] = child.values[i];
          if (isLast) visit(this.values.apply(column.term.symbol, args, this.budget), args);
          else walk(position + 1, this.adds ? spent + own : Math.max(spent, own));
        }
      }
    };
    walk(0, 0);
  }

  /** The highest cost that the values which its children have now can give a column. */
  private lastPossibleRow({ term, children, costs, arity }: TermColumn): number {
    const isCall = term.head === Head.Call;
    let cost = isCall ? 1 : 0;
    for (let i = 0; i < arity; i++) {
      const { dearest } = children[i];
      if (dearest < 0 && !isCall) return -1;
      if (!isCall) cost = this.adds ? cost + dearest : Math.max(cost, dearest);
      else if (dearest >= 0) cost = Math.max(cost, dearest + costs[i]);
    }
    return cost;
  }

  private columnOf(term: ConsedTerm): TermColumn {
    if (term.id >= this.indexes.length) this.indexes = grown(this.indexes, term.id + 1);
    const known = this.indexes[term.id];
    if (known < this.count && this.columns[known].term === term) return this.columns[known];
    if (this.count === this.columns.length) this.columns.push(new TermColumn(this.count));
    this.indexes[term.id] = this.count;
    const column = this.columns[this.count++];
    this.work -= COLUMN_WORK;
    column.term = term;
    column.arity = column.size = 0;
    column.watched = column.index === 0;
    column.dearest = column.built = -1;
    if (term.head === Head.Ground) {
      column.values[column.size++] = this.values.constant(term, this.budget);
      if (column.values[0] === TOO_LARGE) this.halt();
      column.dearest = 0;
      column.built = MOST_COST;
    } else if (term.head === Head.Call) {
      column.ends[0] = column.built = 0;
    } else {
      for (const arg of term.args) column.children[column.arity++] = this.columnOf(arg);
    }
    return column;
  }

  private expand(column: TermColumn): void {
    const { term } = column;
    const rules = term.symbol < this.rules.length ? this.rules[term.symbol] : this.values.baseRules[term.symbol];
    for (const rule of rules ?? []) {
      const expansion = this.terms.expand(term, rule.term);
      column.costs[column.arity] = this.hasCosts ? rule.cost : 1;
      if (expansion) column.children[column.arity++] = this.columnOf(expansion);
      else this.work = -1;
    }
  }

  private markValues({ values, size }: TermColumn): void {
    const { marks } = this;
    const mark = ++this.mark;
    for (let i = 0; i < size; i++) marks[values[i]] = mark;
  }

  private add(column: TermColumn, value: Value): void {
    if (value === TOO_LARGE) return this.halt();
    if (value >= this.marks.length) this.marks = grown(this.marks, value);
    if (this.marks[value] === this.mark) return;
    this.marks[value] = this.mark;
    column.values[column.size++] = value;
    if (column.watched && (this.seen |= this.values.fit(value)) & this.decisive) this.halt();
  }

  private halt(): void {
    if (this.work >= 0) this.spared = this.work;
    this.work = -1;
  }

  private collect(column: TermColumn, row: number): void {
    for (let index = 0; index < column.arity; index++) {
      const child = column.children[index];
      const cost = row - column.costs[index];
      for (let i = child.upTo(cost - 1), end = child.upTo(cost); i < end; i++) this.add(column, child.values[i]);
    }
  }

  private addUnary(column: TermColumn, cost: number): void {
    const child = column.children[0];
    this.addResults(column, -1, child.values, child.upTo(cost - 1), child.upTo(cost));
  }

  private addBinary(column: TermColumn, cost: number): void {
    const left = column.children[0];
    const right = column.children[1];
    const mirrored = left === right && column.term.mirrored;
    for (let own = 0; own <= cost && own <= left.dearest; own++) {
      const other = this.adds ? cost - own : cost;
      const from = !this.adds && own === cost ? 0 : right.upTo(other - 1);
      const to = right.upTo(other);
      for (let i = left.upTo(own - 1), end = left.upTo(own); i < end && from < to && this.work >= 0; i++) {
        this.addResults(column, left.values[i], right.values, from, mirrored ? Math.min(to, i + 1) : to);
      }
    }
  }

  /** Adds the results of the column's operator with each of some values as its last argument. */
  private addResults(column: TermColumn, first: Value, lasts: readonly Value[], from: number, to: number): void {
    if (from >= to || (this.work -= to - from) < 0) return;
    const operator = column.term.symbol;
    const { results } = this.values;
    const row = this.values.rowOf(operator, first);
    const length = results[row];
    for (let i = from; i < to; i++) {
      const last = lasts[i];
      const result = last < length ? results[row + 1 + last] : 0;
      this.add(column, result > 0 ? result - 1 : this.values.compute(operator, first, last, this.budget));
    }
  }
}

/** A dearer rule's right side may be built further than the start needs it yet, for the sake of another rule. */
function watchCheapestRules({ children, costs, arity }: TermColumn): void {
  let least = Infinity;
  for (let i = 0; i < arity; i++) least = Math.min(least, costs[i]);
  for (let i = 0; i < arity; i++) if (costs[i] === least) children[i].watched = true;
}
