import type { Kernel, Value } from '../../languages/language.js';
import type { JointAlgebra } from '../../learner/joint-algebra.js';
import { applyKernel } from '../../learner/tuples.js';
import { LimitReached, type Budget } from '../../support/budget.js';
import { grown } from '../../support/grown.js';
import type { ConsedTerm, ConsedTerms } from './consed-terms.js';

/** Each is one bit, so that they can be collected. */
export const enum Fit {
  Misfit = 1,
  Overfit = 2,
  Solution = 4,
}

/** A right side, and the cost of its rule. */
export interface Body {
  readonly term: ConsedTerm;
  readonly cost: number;
}

/** The rules of each base nonterminal, by its index. */
export type BaseRules = readonly (readonly Body[] | undefined)[];

/** Stands for a result past the language's limits. Nothing can be concluded from a table that has one. */
export const TOO_LARGE = -1;

/** For the values of all instances together. */
export const MOST_HELD_WORDS = 20_000_000;

const NO_ROW = 0;
const SHORTEST_ROW = 16;
/** Binary operators are cached only on the first so many values. */
const MOST_CACHED_VALUES = 1024;
const WORDS_FOR_A_VALUE = 8;

/** An algebra behind a cache. The DSLs of one pool ask for the same few results over and over. */
export class Values {
  /**
   * Rows of results in one array, since making a typed array is slow. A row is its length, and then by last argument
   * the result plus one, or 0 where it is not known.
   */
  results = new Int32Array(SHORTEST_ROW);
  private readonly kernels: Kernel[] = [];
  /** Where a row starts: by operator, and then by first argument + 1, which is 0 for a unary operator. */
  private readonly rows: number[][] = [];
  private used = 1;
  private count = 0;
  private fits = new Uint8Array(16);
  private constants = new Int32Array(0);

  constructor(
    private readonly algebra: JointAlgebra,
    private readonly terms: ConsedTerms,
    readonly baseRules: BaseRules,
  ) {}

  /** Roughly the words of memory that it and its algebra hold. */
  get held(): number {
    return this.results.length + this.count * (this.algebra.weight + WORDS_FOR_A_VALUE);
  }

  /** Where in `results` the row of an operator of one or two parameters starts. With one, `first` is -1. */
  rowOf(operator: number, first: Value): number {
    const rows = operator < this.rows.length ? this.rows[operator] : undefined;
    return rows && first + 1 < rows.length ? rows[first + 1] : NO_ROW;
  }

  /** For a result that is not known. */
  compute(operator: number, first: Value, last: Value, budget: Budget): Value {
    const result = this.run(operator, first < 0 ? [last] : [first, last], budget);
    if (result === TOO_LARGE || (first >= 0 && Math.max(first, last) >= MOST_CACHED_VALUES)) return result;
    while (this.rows.length <= operator) this.rows.push([]);
    const rows = this.rows[operator];
    while (rows.length <= first + 1) rows.push(NO_ROW);
    if (last >= this.results[rows[first + 1]]) rows[first + 1] = this.lengthened(rows[first + 1], last);
    this.results[rows[first + 1] + 1 + last] = result + 1;
    return result;
  }

  apply(operator: number, args: readonly Value[], budget: Budget): Value {
    if (args.length === 0 || args.length > 2) return this.run(operator, args, budget);
    const first = args.length === 1 ? -1 : args[0];
    const last = args[args.length - 1];
    const row = this.rowOf(operator, first);
    const known = last < this.results[row] ? this.results[row + 1 + last] : 0;
    return known > 0 ? known - 1 : this.compute(operator, first, last, budget);
  }

  /** The value of a ground term. */
  constant(term: ConsedTerm, budget: Budget): Value {
    if (term.id < this.constants.length && this.constants[term.id] > 0) return this.constants[term.id] - 1;
    const args = term.args.map((arg) => this.constant(arg, budget));
    const value = args.includes(TOO_LARGE) ? TOO_LARGE : this.apply(term.symbol, args, budget);
    if (term.id >= this.constants.length) this.constants = grown(this.constants, term.id + 1);
    this.constants[term.id] = value + 1;
    return value;
  }

  /** For a value of the expressions' sort. */
  fit(value: Value): Fit {
    if (value >= this.fits.length) this.fits = grown(this.fits, value);
    return (this.fits[value] ||= !this.algebra.fits(value)
      ? Fit.Misfit
      : this.algebra.solves(value)
        ? Fit.Solution
        : Fit.Overfit);
  }

  /** Copies a row to the end, with room for `last`, and returns where it starts now. */
  private lengthened(row: number, last: Value): number {
    const length = Math.max(SHORTEST_ROW, 2 << (31 - Math.clz32(last | 1)));
    const start = this.used;
    this.used += 1 + length;
    if (this.used > this.results.length) this.results = grown(this.results, this.used);
    const { results } = this;
    for (let at = 1; at <= results[row]; at++) results[start + at] = results[row + at];
    results[start] = length;
    return start;
  }

  private run(operator: number, args: readonly Value[], budget: Budget): Value {
    budget.spend(this.algebra.weight);
    const kernel = (this.kernels[operator] ??= this.algebra.kernel(this.terms.operators[operator]));
    try {
      const result = applyKernel(kernel, args);
      this.count = Math.max(this.count, result + 1);
      return result;
    } catch (error) {
      if (error instanceof LimitReached && !error.interruption) return TOO_LARGE;
      throw error;
    }
  }
}
