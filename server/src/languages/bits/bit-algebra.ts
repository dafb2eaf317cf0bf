import type { Budget } from '../../support/budget.js';
import { entryOf } from '../../support/maps.js';
import { WordTable } from '../../support/word-table.js';
import type { Hole, HoleOptions } from '../hole.js';
import { NO_VALUE, RIGHT, type Algebra, type Kernel, type Value, type Wanted } from '../language.js';
import type { Truths } from '../truths.js';
import { BitHole } from './bit-hole.js';
import { AND, IMPLIES, OR, type BitOperator, type Fill, type Gate } from './bit-operator.js';
import type { Labels } from './labels.js';

/** An algebra whose values are rows of bits, with each operator working on all examples at once. */
export abstract class BitAlgebra implements Algebra {
  abstract readonly weight: number;
  protected readonly table: WordTable;
  private spareRows?: readonly [number, number];

  /** `valid` has the bits that stand for something. The others stay clear, so that equal results are equal rows. */
  constructor(
    protected readonly valid: Int32Array,
    protected readonly labels: Labels,
  ) {
    this.table = new WordTable(valid.length);
  }

  /** `undefined` for a leaf. */
  protected abstract operator(symbol: string): BitOperator | undefined;

  /** Sets the leaf's bits in the scratch row, which is clear. */
  protected abstract fillLeaf(symbol: string): void;

  kernel(symbol: string): Kernel {
    const operator = this.operator(symbol);
    if (!operator) return this.leafKernel(symbol);
    if (operator.gate) return this.gateKernel(operator.gate);
    const { table } = this;
    const { width } = table;
    const { fill } = operator;
    return (a, b = 0) => {
      fill(a * width, b * width);
      return table.intern();
    };
  }

  right(value: Value): boolean {
    return this.rowIsRight(this.table.words, value * this.table.width);
  }

  firstWrong(value: Value): number {
    return this.labels.firstWrong(this.table.words, value * this.table.width);
  }

  bytes(): number {
    return this.table.bytes;
  }

  reaches(symbol: string): ((wanted: Wanted, ...args: Value[]) => boolean) | undefined {
    const operator = this.operator(symbol);
    if (!operator) return undefined;
    const { table, labels } = this;
    const { width } = table;
    const { fill, gate } = operator;
    const reaches = (wanted: Wanted, a: Value, b: Value = 0): boolean => {
      fill(a * width, b * width);
      return wanted === RIGHT ? this.rowIsRight(table.scratch, 0) : table.find() === wanted;
    };
    if (!gate) return reaches;
    const [flipA, flipB, flip] = gate;
    return (wanted, a, b) =>
      (wanted !== RIGHT || labels.mayBeRight(table.words, a * width, flipA, b * width, flipB, flip)) &&
      reaches(wanted, a, b);
  }

  /** The results with no bit and with every bit as the other argument are bounds on all results. */
  admits(symbol: string, position: number): ((wanted: Wanted, arg: Value) => boolean) | undefined {
    const operator = this.operator(symbol);
    if (!operator?.slopes) return undefined;
    const { table, labels } = this;
    const { width, scratch } = table;
    const { none, all } = this.extremes();
    const [forLeast, forMost] = operator.slopes[1 - position] > 0 ? [none, all] : [all, none];
    const fill: Fill = position === 0 ? operator.fill : (arg, other) => operator.fill(other, arg);
    return (wanted, arg) => {
      if (wanted !== RIGHT) return true;
      fill(arg * width, forMost);
      if (!labels.acceptsPositives(scratch)) return false;
      fill(arg * width, forLeast);
      return labels.rejectsNegatives(scratch);
    };
  }

  hole(budget: Budget, options: HoleOptions): Hole | undefined {
    const { table, labels, weight } = this;
    const [passing, trial] = (this.spareRows ??= [table.reserve() * table.width, table.reserve() * table.width]);
    const operators = new Map<string, BitOperator>();
    const operator = (symbol: string): BitOperator => entryOf(operators, symbol, () => this.operator(symbol)!);
    return new BitHole({ table, labels, weight, budget, ...options, operator, ...this.extremes(), passing, trial });
  }

  truths(): Truths {
    return this.labels.truths(this.table);
  }

  protected rowIsRight(words: Int32Array, offset: number): boolean {
    return this.labels.right(words, offset);
  }

  /** Interns the row that `write` makes of a clear scratch row. */
  protected internRow(write: () => void): Value {
    this.table.scratch.fill(0);
    write();
    return this.table.intern();
  }

  /** `not`, `and`, `or` and `implies`. */
  protected connective(symbol: string): BitOperator | undefined {
    switch (symbol) {
      case 'not':
        return this.complement();
      case 'and':
        return this.gateOperator(AND);
      case 'or':
        return this.gateOperator(OR);
      case 'implies':
        return this.gateOperator(IMPLIES);
      default:
        return undefined;
    }
  }

  protected complement(): BitOperator {
    const { table, valid } = this;
    const { width, scratch } = table;
    return {
      negates: true,
      fill(a) {
        const { words } = table;
        for (let i = 0; i < width; i++) scratch[i] = ~words[a + i] & valid[i];
      },
    };
  }

  protected gateOperator(gate: Gate): BitOperator {
    const { table, valid } = this;
    const { width, scratch } = table;
    const [flipA, flipB, flip] = gate;
    return {
      gate,
      slopes: [flipA === flip ? 1 : -1, flipB === flip ? 1 : -1],
      fill(a, b) {
        const { words } = table;
        for (let i = 0; i < width; i++) {
          scratch[i] = (((words[a + i] ^ flipA) & (words[b + i] ^ flipB)) ^ flip) & valid[i];
        }
      },
    };
  }

  /** The offsets of the rows with no bit and with every bit. */
  private extremes(): { none: number; all: number } {
    const { width, scratch } = this.table;
    return {
      none: this.internRow(() => undefined) * width,
      all: this.internRow(() => scratch.set(this.valid)) * width,
    };
  }

  /** Gates are most of a learner's calls, so their loop is not behind a second call. */
  private gateKernel([flipA, flipB, flip]: Gate): Kernel {
    const { table, valid } = this;
    const { width, scratch } = table;
    return (a, b) => {
      const { words } = table;
      for (let i = 0, atA = a * width, atB = b * width; i < width; i++) {
        scratch[i] = (((words[atA + i] ^ flipA) & (words[atB + i] ^ flipB)) ^ flip) & valid[i];
      }
      return table.intern();
    };
  }

  private leafKernel(symbol: string): Kernel {
    let value = NO_VALUE;
    return () => {
      if (value === NO_VALUE) value = this.internRow(() => this.fillLeaf(symbol));
      return value;
    };
  }
}
