import type { Budget } from '../../support/budget.js';
import type { WordTable } from '../../support/word-table.js';
import type { Hole, HoleOptions, Sieve } from '../hole.js';
import type { Value } from '../language.js';
import type { BitOperator, Fill } from './bit-operator.js';
import type { Labels } from './labels.js';
import { Nogoods } from './nogoods.js';

/** What all holes of one search share. The numbers are offsets of rows in the table. */
export interface Workspace extends HoleOptions {
  readonly table: WordTable;
  readonly labels: Labels;
  readonly weight: number;
  readonly budget: Budget;
  readonly operator: (symbol: string) => BitOperator;
  readonly none: number;
  readonly all: number;
  /** Two rows that are no values: one for the results on the way up, and one to try things on. */
  readonly passing: number;
  readonly trial: number;
}

/** The two ways to be wrong. Each is monotone in the bits of a hole's value. */
const MISSES_A_POSITIVE = 1;
const TAKES_A_NEGATIVE = -1;
type Fault = typeof MISSES_A_POSITIVE | typeof TAKES_A_NEGATIVE;

const FAULTS: readonly Fault[] = [MISSES_A_POSITIVE, TAKES_A_NEGATIVE];

const ANY_SIBLING = -1;
const NO_VALUES: readonly Value[] = [];
const FIRST_CHUNK = 16;
const LARGEST_CHUNK = 512;
const READS_IN_A_STEP = 8;
/** A guess at the evaluations that a first nogood takes. */
const FIRST_PRICE = 24;
/** A sieve that has passed this many values in a row evaluates only one in `DOUBT`, and trusts its nogoods. */
const PASSES_FOR_TRUST = 48;
const DOUBT = 8;
const chunk = new Int32Array(LARGEST_CHUNK);
const work = { reads: 0 };

/**
 * A hole under operators that are monotone in each argument. An unknown sibling is then bounded by no bit and every
 * bit. A value that fails shows that all its subsets fail, or all its supersets, and that is kept as a nogood, which
 * rules out most later values at a glance.
 */
export class BitHole implements Hole {
  private nogoods?: Nogoods;
  /** A nogood is learned once as many evaluations have failed as the last one took. */
  private credit = -FIRST_PRICE;
  private readonly price: number;
  /** The unary operator directly above, and the holes under those directly below. */
  private above?: string;
  private below?: Map<string, BitHole | undefined>;
  /** In a sieve: the faults that some value has. */
  private faults?: readonly Fault[];
  /** In a sieve: the values that were evaluated since the last failure. */
  private passes = 0;

  constructor(
    private readonly space: Workspace,
    /** Whether more bits here give the whole more bits (1) or fewer (-1), or 0 if that is not known. */
    private readonly slope = 1,
    private readonly parent?: BitHole,
    private readonly fill: Fill = () => undefined,
    private readonly position = 0,
    private readonly sibling = 0,
    private readonly siblingSlope = 0,
  ) {
    this.price = parent ? parent.price + space.weight : 1;
  }

  under(symbol: string): BitHole | undefined {
    if (this.above !== undefined && this.space.usesLaws) {
      const { absorbs, preserves, negates } = this.space.operator(this.above);
      if (absorbs?.includes(symbol)) return this;
      if (preserves?.includes(symbol)) return this.parent!.under(symbol);
      if (negates && symbol === this.above) return this.parent;
    }
    const below = (this.below ??= new Map<string, BitHole | undefined>());
    if (!below.has(symbol)) below.set(symbol, this.newHoleUnder(symbol));
    return below.get(symbol);
  }

  private newHoleUnder(symbol: string): BitHole | undefined {
    const { fill, negates } = this.space.operator(symbol);
    const hole = new BitHole(this.space, negates ? -this.slope : this.slope, this, fill);
    hole.above = symbol;
    this.space.budget.spend(2 * hole.price);
    const isBlocked = (fault: Fault): boolean => hole.has(fault, hole.best(hole.slope, fault));
    return hole.slope !== 0 && (isBlocked(MISSES_A_POSITIVE) || isBlocked(TAKES_A_NEGATIVE)) ? undefined : hole;
  }

  beside(symbol: string, position: number, sibling: Value): BitHole {
    const { space, slope } = this;
    const { fill, slopes = [0, 0], neutral } = space.operator(symbol);
    if (space.usesLaws && sibling === neutral?.()) return this;
    const offset = sibling === ANY_SIBLING ? sibling : sibling * space.table.width;
    return new BitHole(space, slope * slopes[position], this, fill, position, offset, slope * slopes[1 - position]);
  }

  sieve(symbol: string, position: number): Sieve | undefined {
    const hole = this.beside(symbol, position, ANY_SIBLING);
    if (hole.siblingSlope === 0) return undefined;
    this.space.budget.spend(2 * hole.price);
    hole.faults = FAULTS.filter((fault) => hole.has(fault, hole.best(-hole.slope, fault)));
    return hole.faults.length > 0 ? hole : undefined;
  }

  select(values: ArrayLike<Value>, from: number, to: number): readonly Value[] {
    const { table, budget, learns } = this.space;
    const { words, width } = table;
    const { faults } = this;
    let selected: Value[] | undefined;
    for (let size = FIRST_CHUNK; from < to; size = Math.min(2 * size, LARGEST_CHUNK)) {
      let count = Math.min(size, to - from);
      for (let i = 0; i < count; i++) chunk[i] = values[from++];
      work.reads = count;
      if (this.nogoods) count = this.nogoods.filter(chunk, count, words, width, work);
      const tested = faults && learns && this.passes >= PASSES_FOR_TRUST ? Math.ceil(count / DOUBT) : count;
      budget.spend(tested * this.price * (faults?.length ?? 1) + Math.ceil(work.reads / READS_IN_A_STEP));
      let failed = -1;
      for (let i = 0; i < count; i++) {
        if (i >= tested || this.admits(chunk[i] * width)) (selected ??= []).push(chunk[i]);
        else {
          failed = chunk[i];
          this.credit++;
        }
      }
      this.passes = failed < 0 ? this.passes + tested : 0;
      if (learns && failed >= 0 && this.credit >= 0 && this.slope !== 0) this.learn(failed * width);
    }
    return selected ?? NO_VALUES;
  }

  private admits(offset: number): boolean {
    const { faults } = this;
    if (faults) return !this.has(faults[0], offset) && (faults.length === 1 || !this.has(faults[1], offset));
    const { labels, table } = this.space;
    if (!this.parent) return labels.right(table.words, offset);
    this.evaluate(offset, this.sibling);
    return labels.right(table.scratch, 0);
  }

  private has(fault: Fault, offset: number): boolean {
    const { labels, table } = this.space;
    this.evaluate(offset, this.sibling === ANY_SIBLING ? this.best(this.siblingSlope, fault) : this.sibling);
    return !(fault === MISSES_A_POSITIVE
      ? labels.acceptsPositives(table.scratch)
      : labels.rejectsNegatives(table.scratch));
  }

  /** The row that does most against the fault, in a place of this slope. */
  private best(slope: number, fault: Fault): number {
    return slope === fault ? this.space.all : this.space.none;
  }

  /** Leaves the value of the whole in the table's scratch row. */
  private evaluate(offset: number, sibling: number): void {
    const { table, passing } = this.space;
    const { words, width, scratch } = table;
    if (!this.parent) for (let i = 0; i < width; i++) scratch[i] = words[offset + i];
    else if (this.position === 0) this.fill(offset, sibling);
    else this.fill(sibling, offset);
    for (let hole = this.parent; hole?.parent; hole = hole.parent) {
      for (let i = 0; i < width; i++) words[passing + i] = scratch[i];
      if (hole.position === 0) hole.fill(passing, hole.sibling);
      else hole.fill(hole.sibling, passing);
    }
  }

  /** Improves a row that fails for as long as it still does. The bits that could not be changed are the nogood. */
  private learn(offset: number): void {
    const nogoods = (this.nogoods ??= new Nogoods());
    if (nogoods.isFull) return;
    const { table, trial, all, budget } = this.space;
    const { words, width } = table;
    const fault = this.has(MISSES_A_POSITIVE, offset) ? MISSES_A_POSITIVE : TAKES_A_NEGATIVE;
    const flip = this.slope === fault ? 0 : -1;
    const open = new Int32Array(width);
    for (let i = 0; i < width; i++) open[i] = ~((words[trial + i] = words[offset + i]) ^ flip) & words[all + i];
    let evaluations = 1;
    const toggle = (from: number, to: number): number => {
      let changed = 0;
      for (let word = from >>> 5; word * 32 < to; word++) {
        const bits = open[word] & maskWithin(word, from, to);
        words[trial + word] ^= bits;
        changed |= bits;
      }
      return changed;
    };
    /** Returns whether all of the range could be changed. `mustKeep` says that this is known to be false. */
    const shrink = (from: number, to: number, mustKeep: boolean): boolean => {
      if (!mustKeep) {
        if (toggle(from, to) === 0) return true;
        evaluations++;
        if (this.has(fault, trial)) {
          for (let word = from >>> 5; word * 32 < to; word++) open[word] &= ~maskWithin(word, from, to);
          return true;
        }
        toggle(from, to);
      }
      const middle = (from + to) >> 1;
      if (middle > from) shrink(middle, to, shrink(from, middle, false));
      return false;
    };
    shrink(0, width * 32, false);
    nogoods.add(open, flip);
    this.credit = -evaluations;
    budget.spend(evaluations * (this.price + 1));
  }
}

/** The bits of a word that lie in a range of a row's bits, which it overlaps. */
function maskWithin(word: number, from: number, to: number): number {
  const [low, high] = [Math.max(0, from - word * 32), Math.min(32, to - word * 32)];
  return (-1 << low) & (-1 >>> (32 - high));
}
