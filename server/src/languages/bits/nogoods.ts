import { grown } from '../../support/grown.js';

const MOST_NOGOODS = 48;

/** Sets of bits, of each of which a row must have at least one set, or at least one clear. */
export class Nogoods {
  private count = 0;
  private end = 0;
  /** For each: where the next starts, -1 if it asks for a clear bit and otherwise 0, then pairs of word and mask. */
  private data = new Int32Array(32);

  get isFull(): boolean {
    return this.count === MOST_NOGOODS;
  }

  add(bits: Int32Array, flip: number): void {
    const start = this.end;
    const needed = start + 2 + 2 * bits.length;
    if (needed > this.data.length) this.data = grown(this.data, needed);
    const { data } = this;
    let end = start + 2;
    for (let word = 0; word < bits.length; word++) {
      if (bits[word] === 0) continue;
      data[end++] = word;
      data[end++] = bits[word];
    }
    // An empty set rules out every row.
    if (end === start + 2) data.fill(0, end, (end += 2));
    data[start] = this.end = end;
    data[start + 1] = flip;
    this.count++;
  }

  /**
   * Moves the values that break none to the front of the first `count`, and returns their number.
   * The loops have no branch on the data, which would be mispredicted half of the time.
   */
  filter(values: Int32Array, count: number, words: Int32Array, width: number, work: { reads: number }): number {
    const { data, end } = this;
    for (let start = 0; start < end && count > 0; start = data[start]) {
      const next = data[start];
      const flip = data[start + 1];
      const word = data[start + 2];
      const mask = data[start + 3];
      let kept = 0;
      for (let i = 0; i < count; i++) {
        const value = values[i];
        const offset = value * width;
        let met = (words[offset + word] ^ flip) & mask;
        for (let k = start + 4; k < next; k += 2) met |= (words[offset + data[k]] ^ flip) & data[k + 1];
        values[kept] = value;
        kept += (met | -met) >>> 31;
      }
      work.reads += (count * (next - start)) >> 2;
      count = kept;
    }
    return count;
  }
}
