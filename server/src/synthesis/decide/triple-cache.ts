const MOST_ENTRIES = 1 << 17;

/** Remembers a natural number for three others. It may forget, so its memory is bounded and a miss is one probe. */
export class TripleCache {
  /** Each entry is the three keys, and the result plus 1. */
  private entries = new Int32Array(4 * 64);
  private writes = 0;

  get(a: number, b: number, c: number): number | undefined {
    const { entries } = this;
    const at = this.placeOf(a, b, c);
    const isHit = entries[at] === a && entries[at + 1] === b && entries[at + 2] === c && entries[at + 3] > 0;
    return isHit ? entries[at + 3] - 1 : undefined;
  }

  set(a: number, b: number, c: number, result: number): number {
    if (++this.writes * 16 > this.entries.length && this.entries.length < 4 * MOST_ENTRIES) this.grow();
    const { entries } = this;
    const at = this.placeOf(a, b, c);
    entries[at] = a;
    entries[at + 1] = b;
    entries[at + 2] = c;
    entries[at + 3] = result + 1;
    return result;
  }

  private placeOf(a: number, b: number, c: number): number {
    const hash = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
    return ((hash >>> 15) << 2) & (this.entries.length - 1);
  }

  private grow(): void {
    const old = this.entries;
    this.entries = new Int32Array(Math.min(old.length * 4, 4 * MOST_ENTRIES));
    for (let at = 0; at < old.length; at += 4) {
      if (old[at + 3] > 0) this.entries.set(old.subarray(at, at + 4), this.placeOf(old[at], old[at + 1], old[at + 2]));
    }
  }
}
