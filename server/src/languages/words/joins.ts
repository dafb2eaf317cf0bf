import { BitRelation } from '../bits/bit-relation.js';
import { setBit } from '../bits/bit-row.js';

/** For each bit of one row, a relation from the bits of another to those of a result. */
export class Joins {
  private readonly relations: readonly BitRelation[];
  /** The bits whose relation is not empty. */
  private readonly useful: Int32Array;

  /** For each bit, `pairs` has source and target bits in turn. */
  constructor(pairs: readonly (readonly number[])[], width: number) {
    this.relations = pairs.map((own) => new BitRelation(own, width));
    this.useful = new Int32Array(width);
    for (const [bit, own] of pairs.entries()) if (own.length > 0) setBit(this.useful, bit);
  }

  /** Applies the relation of each bit of `walked`, lowest first. `walked` may be `into`, and then gains bits on the way. */
  add(into: Int32Array, walked: Int32Array, at: number, other: Int32Array, otherAt: number): void {
    const { useful, relations } = this;
    for (let i = 0; i < useful.length; i++) {
      for (let left = useful[i], open; (open = walked[at + i] & left) !== 0; left &= ~(open & -open)) {
        relations[i * 32 + 31 - Math.clz32(open & -open)].addImage(into, other, otherAt, 0);
      }
    }
  }
}
