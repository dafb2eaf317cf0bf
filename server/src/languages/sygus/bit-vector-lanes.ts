/**
 * A 64-bit operator on pairs of words, low then high. It reads the rows that start at `a` and `b` in `words`,
 * and writes the first `end` words of `out`.
 */
export type Lanes = (out: Int32Array, words: Int32Array, a: number, b: number, end: number) => void;

/** 64 for every amount that shifts all bits out. */
function shiftAmount(words: Int32Array, at: number): number {
  return words[at + 1] !== 0 || words[at] >>> 0 > 64 ? 64 : words[at];
}

/** The commonest operators, by family. At a smaller width the result's low bits are right. */
export const LANES: Readonly<Record<string, Lanes | undefined>> = {
  bvnot(out, words, a, _b, end) {
    for (let i = 0; i < end; i++) out[i] = ~words[a + i];
  },
  bvneg(out, words, a, _b, end) {
    for (let i = 0; i < end; i += 2) {
      out[i] = -words[a + i];
      out[i + 1] = ~words[a + i + 1] + (words[a + i] === 0 ? 1 : 0);
    }
  },
  bvand(out, words, a, b, end) {
    for (let i = 0; i < end; i++) out[i] = words[a + i] & words[b + i];
  },
  bvor(out, words, a, b, end) {
    for (let i = 0; i < end; i++) out[i] = words[a + i] | words[b + i];
  },
  bvxor(out, words, a, b, end) {
    for (let i = 0; i < end; i++) out[i] = words[a + i] ^ words[b + i];
  },
  bvadd(out, words, a, b, end) {
    for (let i = 0; i < end; i += 2) {
      const x = words[a + i],
        y = words[b + i],
        low = (x + y) | 0;
      out[i] = low;
      out[i + 1] = words[a + i + 1] + words[b + i + 1] + (((x & y) | ((x | y) & ~low)) >>> 31);
    }
  },
  bvsub(out, words, a, b, end) {
    for (let i = 0; i < end; i += 2) {
      const x = words[a + i],
        y = words[b + i],
        low = (x - y) | 0;
      out[i] = low;
      out[i + 1] = words[a + i + 1] - words[b + i + 1] - (((~x & y) | (~(x ^ y) & low)) >>> 31);
    }
  },
  bvmul(out, words, a, b, end) {
    for (let i = 0; i < end; i += 2) {
      const x = words[a + i],
        y = words[b + i],
        low = Math.imul(x, y);
      // The double product is off by far less than 2^31, so rounding recovers the exact carry.
      const carry = Math.round(((x >>> 0) * (y >>> 0) - (low >>> 0)) / 2 ** 32);
      out[i] = low;
      out[i + 1] = Math.imul(x, words[b + i + 1]) + Math.imul(words[a + i + 1], y) + carry;
    }
  },
  bvshl(out, words, a, b, end) {
    for (let i = 0; i < end; i += 2) {
      const low = words[a + i],
        by = shiftAmount(words, b + i);
      out[i] = by < 32 ? low << by : 0;
      if (by < 32) out[i + 1] = (words[a + i + 1] << by) | ((low >>> 1) >>> (31 - by));
      else out[i + 1] = by < 64 ? low << (by - 32) : 0;
    }
  },
  bvlshr(out, words, a, b, end) {
    for (let i = 0; i < end; i += 2) {
      const high = words[a + i + 1],
        by = shiftAmount(words, b + i);
      out[i + 1] = by < 32 ? high >>> by : 0;
      if (by < 32) out[i] = (words[a + i] >>> by) | ((high << 1) << (31 - by));
      else out[i] = by < 64 ? high >>> (by - 32) : 0;
    }
  },
};
