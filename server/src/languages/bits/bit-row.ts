/** Rows of bits in 32-bit words, lowest bit first. */

export function wordsFor(bits: number): number {
  return Math.max(1, Math.ceil(bits / 32));
}

export function setBit(row: Int32Array, bit: number, offset = 0): void {
  row[offset + (bit >>> 5)] |= 1 << bit;
}

export function hasBit(row: Int32Array, bit: number, offset = 0): boolean {
  return (row[offset + (bit >>> 5)] & (1 << bit)) !== 0;
}

/** A row whose lowest `bits` bits are set. */
export function fullRow(bits: number): Int32Array {
  const row = new Int32Array(wordsFor(bits)).fill(-1, 0, bits >>> 5);
  if (bits % 32 !== 0) row[bits >>> 5] = ~(-1 << bits);
  return row;
}

/** `0, 1, ..., count - 1` */
export function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}
