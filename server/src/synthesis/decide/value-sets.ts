import type { Value } from '../../languages/language.js';
import type { JointAlgebra } from '../../learner/joint-algebra.js';
import type { Goal } from '../../learner/outcome.js';
import { grown } from '../../support/grown.js';
import { entryOf } from '../../support/maps.js';
import type { Allowance } from './allowance.js';
import { TripleCache } from './triple-cache.js';

/** A set of one instance's values, interned: equal sets have equal numbers. */
export type ValueSet = number;
export const EMPTY: ValueSet = 0;

/** Reads as many of `args` as its operator has parameters. */
export type SetOperator = (args: ArrayLike<ValueSet>) => ValueSet;

/** A row's grade is the highest of its rules'. The goal says whether a solution or an overfit is decisive in a tie. */
export const GRADE = { nothingFits: 0, outweighed: 1, decisive: 2 } as const;
export type Grade = (typeof GRADE)[keyof typeof GRADE];

const SET_BYTES = 80;
const CALLS_BETWEEN_WEIGHINGS = 256;

/** An instance's operators, lifted to sets of values. */
export class ValueSets {
  private readonly members: (readonly Value[])[] = [[]];
  private readonly byHash = new Map<number, ValueSet>();
  private readonly sameHash: ValueSet[] = [EMPTY];
  private readonly grades = new Map<ValueSet, Grade>();
  private readonly operators = new Map<string, SetOperator>();
  private readonly unions = new TripleCache();
  private readonly inclusions = new TripleCache();
  /** `marks[value] === mark` for the values in `gathered`. */
  private marks = new Int32Array(64);
  private mark = 1;
  private gathered: Value[] = [];
  private calls = 0;
  private algebraBytes = 0;

  constructor(
    readonly algebra: JointAlgebra,
    private readonly goal: Goal,
    private readonly allowance: Allowance,
  ) {}

  operator(symbol: string, arity: number): SetOperator {
    return entryOf(this.operators, symbol, () => {
      const kernel = this.algebra.kernel(symbol);
      const apply = cached(arity, (values) => {
        this.allowance.budget.spend(2 + this.algebra.weight);
        if (++this.calls % CALLS_BETWEEN_WEIGHINGS === 0) this.weigh();
        return kernel(...(values as Value[]));
      });
      const values = new Array<Value>(arity).fill(0);
      const visit = (sets: ArrayLike<ValueSet>, position: number): void => {
        if (position === arity) return this.gather(apply(values));
        const members = this.members[sets[position]];
        this.allowance.budget.spend(1 + (members.length >> 1));
        for (let index = 0; index < members.length; index++) {
          values[position] = members[index];
          visit(sets, position + 1);
        }
      };
      return cached(arity, (sets) => {
        for (let position = 0; position < arity; position++) if (sets[position] === EMPTY) return EMPTY;
        visit(sets, 0);
        return this.intern();
      });
    });
  }

  union(a: ValueSet, b: ValueSet): ValueSet {
    if (a === b || b === EMPTY) return a;
    if (a === EMPTY) return b;
    const known = this.unions.get(a, b, 0);
    if (known !== undefined) return known;
    for (const value of this.members[a]) this.gather(value);
    for (const value of this.members[b]) this.gather(value);
    return this.unions.set(a, b, 0, this.intern());
  }

  includes(large: ValueSet, small: ValueSet): boolean {
    if (this.members[small].length >= this.members[large].length) return small === large;
    const known = this.inclusions.get(large, small, 0);
    if (known !== undefined) return known === 1;
    const members = this.members[large];
    this.allowance.budget.spend(1 + (members.length >> 3));
    const isWithin = this.members[small].every((value) => members.includes(value));
    this.inclusions.set(large, small, 0, Number(isWithin));
    return isWithin;
  }

  valuesOf(set: ValueSet): readonly Value[] {
    return this.members[set];
  }

  of(values: Iterable<Value>): ValueSet {
    for (const value of values) this.gather(value);
    return this.gathered.length === 0 ? EMPTY : this.intern();
  }

  /** For a set of the expressions' sort. An overfit is the paper's non-generalizing expression. */
  grade(set: ValueSet): Grade {
    return entryOf(this.grades, set, () => {
      this.allowance.budget.spend(this.members[set].length);
      const fitting = this.members[set].filter((value) => this.algebra.fits(value));
      if (fitting.some((value) => this.algebra.solves(value) !== (this.goal === 'strict'))) return GRADE.decisive;
      return fitting.length > 0 ? GRADE.outweighed : GRADE.nothingFits;
    });
  }

  private gather(value: Value): void {
    if (value >= this.marks.length) this.marks = grown(this.marks, value);
    if (this.marks[value] === this.mark) return;
    this.marks[value] = this.mark;
    this.gathered.push(value);
  }

  /** The set of the gathered values. The hash ignores their order, and the marks compare them, so none is sorted. */
  private intern(): ValueSet {
    const { gathered, marks } = this;
    const mark = this.mark++;
    this.gathered = [];
    this.allowance.budget.spend(3 + (gathered.length >> 2));
    let hash = 0;
    for (const value of gathered) {
      const mixed = Math.imul(value + 1, 0x9e3779b1);
      hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)) & 0x3fffffff;
    }
    const first = this.byHash.get(hash) ?? EMPTY;
    for (let set = first; set !== EMPTY; set = this.sameHash[set]) {
      const members = this.members[set];
      if (members.length === gathered.length && members.every((value) => marks[value] === mark)) return set;
    }
    this.allowance.keep(SET_BYTES + 8 * gathered.length);
    this.byHash.set(hash, this.members.length);
    this.sameHash.push(first);
    return this.members.push(gathered.slice()) - 1;
  }

  private weigh(): void {
    const before = this.algebraBytes;
    this.algebraBytes = this.algebra.bytes();
    this.allowance.keep(this.algebraBytes - before);
  }
}

export function cached(
  arity: number,
  compute: (args: ArrayLike<number>) => number,
): (args: ArrayLike<number>) => number {
  if (arity > 3) return compute;
  const cache = new TripleCache();
  return (args) => {
    const a = arity > 0 ? args[0] : 0;
    const b = arity > 1 ? args[1] : 0;
    const c = arity > 2 ? args[2] : 0;
    return cache.get(a, b, c) ?? cache.set(a, b, c, compute(args));
  };
}

/** The values of an operator whose arguments cost at most `cost` together. `at` gives one's values up to a cost. */
export function applyWithinSum(
  sets: ValueSets,
  operator: SetOperator,
  arity: number,
  cost: number,
  at: (position: number, cost: number) => ValueSet,
): ValueSet {
  const args = new Array<ValueSet>(arity).fill(EMPTY);
  const share = (position: number, left: number): ValueSet => {
    if (position >= arity - 1) {
      if (arity > 0) args[position] = at(position, left);
      return operator(args);
    }
    let result = EMPTY;
    let previous = EMPTY;
    for (let own = 0; own <= left; own++) {
      // Paying more for the same values only leaves less for the others.
      if (previous === (previous = at(position, own))) continue;
      args[position] = previous;
      result = sets.union(result, share(position + 1, left - own));
    }
    return result;
  };
  return share(0, cost);
}
