import { LimitReached } from '../../support/budget.js';

/** Integers of smaller magnitude are their own cells. */
const LARGE = 2 ** 30;
const MAX_MAGNITUDE = 1n << 65536n;

function isSmall(cell: number): boolean {
  return cell < LARGE && cell > -LARGE;
}

/**
 * Holds any integer in a 32-bit cell. A large one gets a cell of its sign beyond all small ones,
 * so a cell serves as a position or a length as it is.
 */
export class IntegerPool {
  bytes = 0;
  private readonly magnitudes: bigint[] = [];
  /** By digits, as a `Map` hashes only the low bits of a `bigint`. */
  private readonly ids = new Map<string, number>();

  cell(value: bigint): number {
    const magnitude = value < 0n ? -value : value;
    if (magnitude < LARGE) return Number(value);
    if (magnitude >= MAX_MAGNITUDE) throw new LimitReached('value');
    const digits = magnitude.toString(32);
    let id = this.ids.get(digits);
    if (id === undefined) {
      id = this.magnitudes.push(magnitude) - 1;
      this.ids.set(digits, id);
      this.bytes += 96 + 2 * digits.length;
    }
    return value < 0n ? -LARGE - id : LARGE + id;
  }

  value(cell: number): bigint {
    if (isSmall(cell)) return BigInt(cell);
    return cell < 0 ? -this.magnitudes[-cell - LARGE] : this.magnitudes[cell - LARGE];
  }

  add(a: number, b: number): number {
    return isSmall(a) && isSmall(b) && isSmall(a + b) ? a + b : this.cell(this.value(a) + this.value(b));
  }

  multiply(a: number, b: number): number {
    return isSmall(a) && isSmall(b) && isSmall(a * b) ? (a * b) | 0 : this.cell(this.value(a) * this.value(b));
  }

  less(a: number, b: number): boolean {
    return isSmall(a) || isSmall(b) ? a < b : this.value(a) < this.value(b);
  }

  /** Never negative. `b` is not zero. */
  remainder(a: number, b: number): number {
    const divisor = Math.abs(b);
    if (isSmall(a) && isSmall(b)) return ((a % divisor) + divisor) % divisor;
    return this.cell(((this.value(a) % this.value(divisor)) + this.value(divisor)) % this.value(divisor));
  }

  /** The quotient that leaves `remainder`. */
  quotient(a: number, b: number): number {
    const multiple = this.add(a, -this.remainder(a, b) | 0);
    return isSmall(multiple) && isSmall(b) ? (multiple / b) | 0 : this.cell(this.value(multiple) / this.value(b));
  }
}
