import type { BitOperator } from '../bits/bit-operator.js';
import { BitRelation } from '../bits/bit-relation.js';
import { fullRow } from '../bits/bit-row.js';
import { Labels } from '../bits/labels.js';
import { PointAlgebra } from '../bits/point-algebra.js';
import type { Datum, Example } from '../language.js';
import { FINITE, type Trace } from './trace.js';

/**
 * A value has one bit for each step of each trace, with no gaps, so a word holds several short traces and a long
 * trace takes several words. Within a trace, later steps are lower bits. Truth then flows from the future the way a
 * carry flows through an addition, and `U`, `F` and `G` cost one addition for each word.
 */
export class TraceAlgebra extends PointAlgebra {
  readonly weight: number;
  protected readonly valuations: readonly Trace['steps'][];
  /** The bit of each trace's first step. */
  private readonly firsts: readonly number[];
  /** Every step but the last of each trace: where a carry may come in. */
  private readonly inner: Int32Array;
  /** From the step at which each lasso's loop starts, to its last step. */
  private readonly loops: BitRelation | undefined;
  private readonly wrapped: Int32Array;

  constructor(
    private readonly traces: readonly Trace[],
    examples: readonly Example[],
  ) {
    let bits = 0;
    const firsts = traces.map(({ steps }) => (bits += steps.length) - 1);
    const valid = fullRow(bits);
    super(valid, new Labels(examples, (example) => [firsts[example]], valid.length));
    this.valuations = traces.map(({ steps }) => steps);
    this.firsts = firsts;
    this.inner = valid.slice();
    const loops: number[] = [];
    traces.forEach(({ steps, loop }, example) => {
      const last = this.bitOf(example, steps.length - 1);
      this.inner[last >>> 5] &= ~(1 << last);
      if (loop !== FINITE) loops.push(this.bitOf(example, loop), last);
    });
    this.loops = loops.length > 0 ? new BitRelation(loops, valid.length) : undefined;
    this.wrapped = new Int32Array(valid.length);
    this.weight = Math.ceil((valid.length + (this.loops?.lookups ?? 0) / 4) / 6);
  }

  inputs(example: number): Datum[] {
    return [this.viewedValuations(example), this.traces[example].loop];
  }

  protected bitOf(example: number, step: number): number {
    return this.firsts[example] - step;
  }

  protected operator(symbol: string): BitOperator | undefined {
    switch (symbol) {
      case 'X':
        return { fill: (a) => this.next(a) };
      case 'F':
        return { fill: (a) => this.until(this.valid, 0, a, 0), absorbs: [symbol] };
      case 'G':
        return { fill: (a) => this.until(this.valid, 0, a, -1), absorbs: [symbol] };
      case 'U':
        return { fill: (a, b) => this.until(this.table.words, a, b, 0), slopes: [1, 1] };
      default:
        return this.connective(symbol);
    }
  }

  private next(a: number): void {
    const { inner, loops } = this;
    const { words, width, scratch } = this.table;
    for (let i = 0, carry = 0; i < width; i++) {
      const word = words[a + i];
      scratch[i] = ((word << 1) | carry) & inner[i];
      carry = word >>> 31;
    }
    loops?.addImage(scratch, words, a, 0);
  }

  /** `hold U goal`, with `hold` in `holds` and `goal` in the table. `flip` = -1 negates the goal and the result. */
  private until(holds: Int32Array, hold: number, goal: number, flip: number): void {
    const { inner, loops, valid, wrapped } = this;
    const { words, width, scratch } = this.table;
    for (let i = 0, carry = 0; i < width; i++) {
      const reached = spread(holds[hold + i] & inner[i], words[goal + i] ^ flip, carry);
      scratch[i] = (reached ^ flip) & valid[i];
      carry = reached >>> 31;
    }
    if (!loops) return;
    // The start of a loop sees the whole loop, so it is right already. The last step takes it from there.
    loops.addImage(wrapped, scratch, 0, flip);
    for (let i = 0, carry = 0; i < width; i++) {
      const word = holds[hold + i];
      const reached = spread(word & inner[i], (scratch[i] ^ flip) | (word & wrapped[i]), carry);
      scratch[i] = (reached ^ flip) & valid[i];
      carry = reached >>> 31;
      wrapped[i] = 0;
    }
  }
}

/** The seeds, and each bit of `through` that a run of such bits joins to a seed below it or to the incoming carry. */
function spread(through: number, seeds: number, carry: number): number {
  const either = through | seeds;
  return seeds | (either & ~(either + seeds + carry));
}
