import { grown } from './grown.js';

/** Interns rows of `width` 32-bit words as 0, 1, 2, ... in order of first appearance. */
export class WordTable {
  /** Row `id` starts at `id * width`. Growth replaces the array, so read this field again after `intern`. */
  words: Int32Array;
  /** Where the caller writes a row before `intern` or `find`. */
  readonly scratch: Int32Array;
  size = 0;
  /** Pairs of hash and id + 1, so that a miss touches no row. */
  private slots = new Int32Array(128);

  constructor(readonly width: number) {
    this.words = new Int32Array(width * 16);
    this.scratch = new Int32Array(width);
  }

  get bytes(): number {
    return this.words.byteLength + this.slots.byteLength;
  }

  /** The id of the row in `scratch`, or -1 if it was never interned. */
  find(): number {
    return this.slots[this.slotOf(this.hash()) + 1] - 1;
  }

  /** The id of the row in `scratch`, which is added if it is new. */
  intern(): number {
    const hash = this.hash();
    const slot = this.slotOf(hash);
    if (this.slots[slot + 1] !== 0) return this.slots[slot + 1] - 1;
    const { width, scratch } = this;
    const offset = this.size * width;
    if (offset + width > this.words.length) this.words = grown(this.words);
    const words = this.words;
    for (let i = 0; i < width; i++) words[offset + i] = scratch[i];
    this.slots[slot] = hash;
    this.slots[slot + 1] = ++this.size;
    if (this.size * 3 > this.slots.length) this.slots = rehashed(this.slots);
    return this.size - 1;
  }

  /** The id of a row for the caller to write to. `intern` and `find` never give it. */
  reserve(): number {
    if ((this.size + 1) * this.width > this.words.length) this.words = grown(this.words);
    return this.size++;
  }

  /** Forgets every row, and keeps the memory. */
  clear(): void {
    this.size = 0;
    this.slots.fill(0);
  }

  private hash(): number {
    const { width, scratch } = this;
    let hash = 0x2545f491;
    for (let i = 0; i < width; i++) {
      hash = Math.imul(hash ^ scratch[i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    hash = Math.imul(hash, 0x85ebca6b);
    return hash ^ (hash >>> 13);
  }

  private slotOf(hash: number): number {
    const { width, scratch, slots, words } = this;
    const mask = slots.length - 2;
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      const entry = slots[slot + 1];
      if (entry === 0) return slot;
      if (slots[slot] !== hash) continue;
      const offset = (entry - 1) * width;
      let i = 0;
      while (i < width && words[offset + i] === scratch[i]) i++;
      if (i === width) return slot;
    }
  }
}

/** The same pairs of hash and id + 1 in an open-addressed table of twice the size. */
export function rehashed(old: Int32Array): Int32Array<ArrayBuffer> {
  const slots = new Int32Array(old.length * 2);
  const mask = slots.length - 2;
  for (let from = 0; from < old.length; from += 2) {
    if (old[from + 1] === 0) continue;
    let slot = (old[from] << 1) & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = old[from];
    slots[slot + 1] = old[from + 1];
  }
  return slots;
}
