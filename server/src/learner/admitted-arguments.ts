import type { Value, Wanted } from '../languages/language.js';
import type { Production } from './network.js';
import type { RecursionTable, Sieve } from './recursion-table.js';
import { forEachTuple } from './tuples.js';

/** Keeps the arguments with which one production can give a wanted value. Each row is looked at once. */
export class AdmittedArguments implements Sieve {
  private readonly tests: (((wanted: Wanted, arg: Value) => boolean) | undefined)[];
  /** By position and cost, for single rows. */
  private readonly rows: Map<number, Int32Array>[];

  constructor(
    private readonly table: RecursionTable,
    { symbol, children }: Production,
    private readonly wanted: Wanted,
  ) {
    this.tests = children.map((_, position) => table.algebra.admits?.(symbol!, position));
    this.rows = children.map(() => new Map());
  }

  isBarren(position: number, cost: number): boolean {
    return this.rows[position].get(cost)?.length === 0;
  }

  narrow(position: number, values: Int32Array, row?: number): Int32Array {
    const admits = this.tests[position];
    if (!admits) return values;
    let admitted = row === undefined ? undefined : this.rows[position].get(row);
    if (admitted) return admitted;
    const { algebra, budget } = this.table;
    const passed: Value[] = [];
    forEachTuple([values], false, budget, algebra.weight, (args) => {
      if (admits(this.wanted, args[0])) passed.push(args[0]);
      return false;
    });
    admitted = passed.length === values.length ? values : Int32Array.from(passed);
    if (row !== undefined) this.rows[position].set(row, admitted);
    return admitted;
  }
}
