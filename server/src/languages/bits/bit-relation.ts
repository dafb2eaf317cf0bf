/**
 * A fixed relation between the bits of a row, applied by table look-up: one look-up for each four source bits and
 * each word that they reach.
 */
export class BitRelation {
  /** Triples of source word, shift within it, and target word. */
  private readonly routes: Int32Array;
  /** Sixteen words for each route: what each pattern of its four source bits sets in the target word. */
  private readonly images: Int32Array;

  /** `pairs` holds source and target bits in turn. `width` is the row's length in words. */
  constructor(pairs: readonly number[], width: number) {
    const indexes = new Map<number, number>();
    const keyAt = (i: number): number => (pairs[i] >>> 2) * width + (pairs[i + 1] >>> 5);
    for (let i = 0; i < pairs.length; i += 2) if (!indexes.has(keyAt(i))) indexes.set(keyAt(i), indexes.size);
    this.routes = new Int32Array(indexes.size * 3);
    this.images = new Int32Array(indexes.size * 16);
    for (let i = 0; i < pairs.length; i += 2) {
      const route = indexes.get(keyAt(i))!;
      const [source, target] = [pairs[i], pairs[i + 1]];
      this.routes[route * 3] = source >>> 5;
      this.routes[route * 3 + 1] = source & 28;
      this.routes[route * 3 + 2] = target >>> 5;
      for (let pattern = 1; pattern < 16; pattern++) {
        if (pattern & (1 << (source & 3))) this.images[route * 16 + pattern] |= 1 << target;
      }
    }
  }

  get lookups(): number {
    return this.routes.length / 3;
  }

  /** Sets in `into` each bit that is related to a set bit of the row at `offset`. `flip` = -1 takes the clear bits. */
  addImage(into: Int32Array, words: Int32Array, offset: number, flip: number): void {
    const { routes, images } = this;
    for (let i = 0, table = 0; i < routes.length; i += 3, table += 16) {
      into[routes[i + 2]] |= images[table + (((words[offset + routes[i]] ^ flip) >>> routes[i + 1]) & 15)];
    }
  }
}
