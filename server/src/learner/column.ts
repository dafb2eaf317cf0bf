import type { Value } from '../languages/language.js';
import { grown } from '../support/grown.js';
import { countUpTo } from '../support/sorted.js';

/** One node's part of the recursion table: its values in order of cost, each with the first way it was reached. */
export class Column {
  size = 0;
  /** The values of every cost below this are stored. */
  finishedBelow = 0;
  /** The costs of the finished rows that are not empty, ascending. */
  readonly costs: number[] = [];
  /** Row `i` runs from `bounds[i]` to `bounds[i + 1]`. */
  private readonly bounds = [0];
  /** Growth replaces the array. */
  values = new Int32Array(8);
  /** For each value, the index of a production and then its arguments. */
  private origins: Int32Array;
  /** An open-addressed map from a value to its index + 1. */
  private slots = new Int32Array(16);
  private readonly stride: number;

  constructor(arity: number) {
    this.stride = arity + 1;
    this.origins = new Int32Array(this.values.length * this.stride);
  }

  /** Returns whether the row has any value. */
  finishRow(cost: number): boolean {
    this.finishedBelow = cost + 1;
    if (this.size === this.bounds[this.costs.length]) return false;
    this.costs.push(cost);
    this.bounds.push(this.size);
    return true;
  }

  /** The values that cost from `least` to `most`. Those rows must be finished. */
  between(least: number, most: number): Int32Array {
    return this.values.subarray(this.countUpTo(least - 1), this.countUpTo(most));
  }

  countUpTo(cost: number): number {
    return this.bounds[countUpTo(this.costs, cost)];
  }

  countAt(cost: number): number {
    const row = countUpTo(this.costs, cost);
    return row > 0 && this.costs[row - 1] === cost ? this.bounds[row] - this.bounds[row - 1] : 0;
  }

  /** The cost of a value in a finished row, and otherwise `Infinity`. */
  costOf(value: Value): number {
    const index = this.slots[this.slotOf(value)] - 1;
    return index < 0 || index >= this.bounds[this.costs.length]
      ? Infinity
      : this.costs[countUpTo(this.bounds, index) - 1];
  }

  /** The index of the production that first gave the value, followed by its arguments. */
  originOf(value: Value): Int32Array {
    const offset = (this.slots[this.slotOf(value)] - 1) * this.stride;
    return this.origins.subarray(offset, offset + this.stride);
  }

  /** Adds the value to the row being built, unless the column has it. */
  add(value: Value, production: number, args: readonly Value[]): void {
    const slot = this.slotOf(value);
    if (this.slots[slot] !== 0) return;
    const offset = this.size * this.stride;
    this.values[this.size] = value;
    this.origins[offset] = production;
    for (let i = 0; i < args.length; i++) this.origins[offset + 1 + i] = args[i];
    this.slots[slot] = ++this.size;
    if (this.size === this.values.length) this.grow();
  }

  private slotOf(value: Value): number {
    const { slots, values } = this;
    const mask = slots.length - 1;
    // Fresh values have consecutive ids, so keeping the low bits keeps neighbours in one cache line.
    let slot = (value + ((Math.imul(value >>> 3, 0x9e3779b1) >>> 7) << 3)) & mask;
    while (slots[slot] !== 0 && values[slots[slot] - 1] !== value) slot = (slot + 1) & mask;
    return slot;
  }

  private grow(): void {
    this.values = grown(this.values);
    this.origins = grown(this.origins);
    this.slots = new Int32Array(this.values.length * 2);
    for (let index = 0; index < this.size; index++) this.slots[this.slotOf(this.values[index])] = index + 1;
  }
}
