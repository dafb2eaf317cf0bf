import { entryOf } from '../../support/maps.js';
import type { Sort } from '../../trees/grammar.js';
import type { BitOperator } from '../bits/bit-operator.js';
import { leafName } from '../common/leaves.js';
import type { Datum, Kernel, Value } from '../language.js';
import { MAX_WORD_LENGTH } from '../words/words.js';
import { NAMED_CLASSES, readCount, readField, type Atom, type Count } from './fields.js';
import { RegexAlgebra } from './regex-algebra.js';

export const COUNT = 'count';

/** No word is this long, so repeats past it match nothing more. */
const UNBOUNDED = MAX_WORD_LENGTH + 1;

/** Adds classes, fields and counted repeats. A value of the sort `count` is an index, and no row. */
export class ClassAlgebra extends RegexAlgebra {
  private readonly counts: Count[] = [];
  private readonly countIds = new Map<string, Value>();
  private readonly power = new Int32Array(this.valid.length + 1);
  private readonly nextPower = new Int32Array(this.valid.length + 1);

  override kernel(symbol: string): Kernel {
    const text = NAMED_CLASSES.get(symbol) ?? (symbol.startsWith('"') ? leafName(symbol) : '');
    if ([...text].length < 2) return super.kernel(symbol);
    const count = readCount(text);
    let value: Value | undefined;
    return () => (value ??= count ? this.countValue(count) : this.fieldValue(readField(text)!));
  }

  override decode(sort: Sort, value: Value): Datum[] {
    return sort === COUNT ? this.spans.words.map(() => this.counts[value]) : super.decode(sort, value);
  }

  override inSort(sort: Sort, example: number, result: Datum): boolean {
    if (sort !== COUNT) return super.inSort(sort, example, result);
    const [least, most] = result as Count;
    return least >= 0 && least <= most;
  }

  /** A count is the same on every example, so that of the first stands for all. */
  override encode(sort: Sort, results: readonly (Datum | undefined)[]): Value {
    if (sort !== COUNT) return super.encode(sort, results);
    return this.countValue((results.find((result) => result !== undefined) ?? [0, 0]) as Count);
  }

  protected override operator(symbol: string): BitOperator | undefined {
    if (symbol !== 'repeat') return super.operator(symbol);
    const { width } = this.table;
    return { fill: (a, count) => width > 0 && this.repeat(a, this.counts[count / width]) };
  }

  private countValue([least, most]: Count): Value {
    const count = [Math.min(least, UNBOUNDED), Math.min(most, UNBOUNDED)] as const;
    return entryOf(this.countIds, count.join(), () => this.counts.push(count) - 1);
  }

  private fieldValue(atoms: readonly Atom[]): Value {
    const { table, spans } = this;
    const [concat, repeat] = [this.kernel('concat'), this.kernel('repeat')];
    return atoms
      .map(({ matches, count }) =>
        repeat(
          this.internRow(() => spans.addLetters(table.scratch, matches)),
          this.countValue(count),
        ),
      )
      .reduce((left, right) => concat(left, right));
  }

  private repeat(a: number, [least, most]: Count): void {
    const { words, width, scratch } = this.table;
    let { power, nextPower } = this;
    scratch.fill(0);
    power.fill(0);
    this.spans.addEmptySpans(power);
    for (let times = 0; ; times++) {
      if (times >= least) for (let i = 0; i < width; i++) scratch[i] |= power[i];
      if (times === most) return;
      nextPower.fill(0);
      this.spans.addJoins(nextPower, words, a, power, 0);
      let change = 0;
      for (let i = 0; i < width; i++) change |= power[i] ^ nextPower[i];
      // All further powers are this one.
      if (change === 0) times = most - 1;
      [power, nextPower] = [nextPower, power];
    }
  }
}
