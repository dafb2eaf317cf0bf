import { WordTable } from '../../support/word-table.js';
import type { Signature, Sort } from '../../trees/grammar.js';
import type { Algebra, Datum, Kernel, OpenAlgebra, Value } from '../language.js';
import type { Truths } from '../truths.js';

/** Translates between the values of an algebra without undefined results and the shapes of a `View`. */
export interface Codec {
  decode(sort: Sort, value: Value): (Datum | undefined)[];
  /** Whether a result of the sort's shape means something on the example: a position must be within its trace. */
  inSort(sort: Sort, example: number, result: Datum): boolean;
  /** Each result is in the sort or `undefined`. For `undefined` it takes any result, but always the same. */
  encode(sort: Sort, results: readonly (Datum | undefined)[]): Value;
  inputs(example: number): Datum[];
}

const NO_GAPS = 0;

/**
 * Adds undefined results, which only a user's operators bring, so that the kernels need not know of them.
 * A value is a pair: a value of the total algebra, and its gaps, the examples on which it is undefined.
 */
export class PartialAlgebra implements OpenAlgebra {
  readonly weight: number;
  private readonly pairs = new WordTable(2);
  private readonly gapLists: (readonly number[])[] = [[]];
  private readonly gapIds = new Map([['', NO_GAPS]]);

  constructor(
    private readonly total: Algebra & Codec,
    private readonly signature: Signature,
  ) {
    this.weight = total.weight + 1;
  }

  kernel(symbol: string): Kernel {
    const kernel = this.total.kernel(symbol);
    const { sort } = this.signature.operators.find(({ name }) => name === symbol) ?? this.signature;
    return (...args) => {
      const result = kernel(...args.map((arg) => this.totalOf(arg)));
      if (args.every((arg) => this.gapsOf(arg).length === 0)) return this.pair(result, NO_GAPS);
      return this.encode(
        sort,
        this.resultsOf(
          sort,
          result,
          args.flatMap((arg) => this.gapsOf(arg)),
        ),
      );
    };
  }

  right(value: Value): boolean {
    return this.gapsOf(value).length === 0 && this.total.right(this.totalOf(value));
  }

  firstWrong(value: Value): number {
    const wrong = this.total.firstWrong(this.totalOf(value));
    const [gap = wrong] = this.gapsOf(value);
    return wrong < 0 ? gap : Math.min(wrong, gap);
  }

  truths(): Truths | undefined {
    const truths = this.total.truths?.();
    return (
      truths && {
        ...truths,
        write: (value, into) => this.gapsOf(value).length === 0 && truths.write(this.totalOf(value), into),
      }
    );
  }

  bytes(): number {
    return this.total.bytes() + this.pairs.bytes;
  }

  decode(sort: Sort, value: Value): (Datum | undefined)[] {
    return this.resultsOf(sort, this.totalOf(value), this.gapsOf(value));
  }

  encode(sort: Sort, results: readonly (Datum | undefined)[]): Value {
    const gaps: number[] = [];
    const checked = results.map((result, example) => {
      if (result !== undefined && this.total.inSort(sort, example, result)) return result;
      gaps.push(example);
      return undefined;
    });
    const key = gaps.join();
    if (!this.gapIds.has(key)) this.gapIds.set(key, this.gapLists.push(gaps) - 1);
    return this.pair(this.total.encode(sort, checked), this.gapIds.get(key)!);
  }

  inputs(example: number): Datum[] {
    return this.total.inputs(example);
  }

  private resultsOf(sort: Sort, total: Value, gaps: readonly number[]): (Datum | undefined)[] {
    const results = this.total.decode(sort, total);
    for (const example of gaps) results[example] = undefined;
    return results;
  }

  private pair(total: Value, gaps: number): Value {
    this.pairs.scratch[0] = total;
    this.pairs.scratch[1] = gaps;
    return this.pairs.intern();
  }

  private totalOf(value: Value): Value {
    return this.pairs.words[value * 2];
  }

  private gapsOf(value: Value): readonly number[] {
    return this.gapLists[this.pairs.words[value * 2 + 1]];
  }
}
