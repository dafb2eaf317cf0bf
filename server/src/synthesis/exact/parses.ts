import type { Value } from '../../languages/language.js';
import { entryOf } from '../../support/maps.js';
import { Head } from './consed-terms.js';
import type { TermColumn, ValueTable } from './value-table.js';

/** Reads a filled table backwards: what a value costs, and all the ways in which it is made. */
export class Parses {
  private readonly costs: Map<Value, number>[] = [];
  private readonly tuples: Map<Value, Value[]>[] = [];

  constructor(private readonly table: ValueTable) {}

  /** `Infinity` if the column lacks the value. */
  costOf(column: TermColumn, value: Value): number {
    if (column.term.head === Head.Ground) return column.values[0] === value ? 0 : Infinity;
    return (this.costs[column.index] ??= costsIn(column)).get(value) ?? Infinity;
  }

  /** The arguments that give an operator's column this value, one tuple after another. It uses up the table's work. */
  argumentsFor(column: TermColumn, value: Value): readonly Value[] {
    return (this.tuples[column.index] ??= this.tuplesIn(column)).get(value) ?? [];
  }

  private tuplesIn(column: TermColumn): Map<Value, Value[]> {
    const tuples = new Map<Value, Value[]>();
    for (let cost = 0; cost <= column.built; cost++) {
      this.table.forEachTuple(column, cost, (result, args) => {
        const list = entryOf(tuples, result, () => []);
        for (const arg of args) list.push(arg);
      });
    }
    return tuples;
  }
}

function costsIn(column: TermColumn): Map<Value, number> {
  const costs = new Map<Value, number>();
  for (let cost = 0; cost <= column.dearest; cost++) {
    for (let i = column.upTo(cost - 1); i < column.upTo(cost); i++) costs.set(column.values[i], cost);
  }
  return costs;
}
