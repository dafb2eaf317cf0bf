import type { Sort } from '../../trees/grammar.js';
import { bitVectorSort, type Scalar } from './constant.js';

/** A bit-vector operator at every width. `apply` may give any integer: its low bits are the result. */
interface BitVectorFamily {
  readonly doc: string;
  /** Where SMT-LIB's name is not the family's. */
  readonly smt?: string;
  /** How many numerals follow the name in `(_ extract 7 0)`. */
  readonly indices?: number;
  readonly commutative?: boolean;
  /** The parameters' sorts and then the result's. */
  sorts(width: number, indices: readonly number[]): Sort[];
  apply(a: bigint, b: bigint, width: number, indices: readonly number[]): Scalar;
}

type Apply = BitVectorFamily['apply'];

const bv = bitVectorSort;
const signed = (a: bigint, width: number): bigint => BigInt.asIntN(width, a);

function unary(doc: string, apply: Apply): BitVectorFamily {
  return { doc, apply, sorts: (width) => [bv(width), bv(width)] };
}

function binary(doc: string, apply: Apply, commutative = false): BitVectorFamily {
  return { doc, apply, commutative, sorts: (width) => [bv(width), bv(width), bv(width)] };
}

function comparison(doc: string, apply: Apply): BitVectorFamily {
  return { doc, apply, sorts: (width) => [bv(width), bv(width), 'bool'] };
}

function resizing(doc: string, resultWidth: (width: number, index: number) => number, apply: Apply): BitVectorFamily {
  return { doc, apply, indices: 1, sorts: (width, [index]) => [bv(width), bv(resultWidth(width, index))] };
}

function rotateLeft(a: bigint, by: number, width: number): bigint {
  return (a << BigInt(by)) | (a >> BigInt(width - by));
}

function signedQuotient(a: bigint, b: bigint): bigint {
  if (b === 0n) return a < 0n ? 1n : -1n;
  return a / b;
}

export const BIT_VECTOR_FAMILIES: ReadonlyMap<string, BitVectorFamily> = new Map(
  Object.entries({
    bvnot: unary('Flips every bit.', (a) => ~a),
    bvneg: unary("The two's complement.", (a) => -a),
    bvand: binary('Bitwise and.', (a, b) => a & b, true),
    bvor: binary('Bitwise or.', (a, b) => a | b, true),
    bvxor: binary('Bitwise exclusive or.', (a, b) => a ^ b, true),
    bvnand: binary('The complement of bvand.', (a, b) => ~(a & b), true),
    bvnor: binary('The complement of bvor.', (a, b) => ~(a | b), true),
    bvxnor: binary('The complement of bvxor.', (a, b) => ~(a ^ b), true),
    bvadd: binary('The sum, wrapping around.', (a, b) => a + b, true),
    bvsub: binary('The difference, wrapping around.', (a, b) => a - b),
    bvmul: binary('The product, wrapping around.', (a, b) => a * b, true),
    bvudiv: binary('The unsigned quotient. Dividing by zero gives all ones.', (a, b) => (b === 0n ? -1n : a / b)),
    bvurem: binary('The unsigned remainder. Dividing by zero gives the dividend.', (a, b) => (b === 0n ? a : a % b)),
    bvsdiv: binary('The signed quotient, rounded towards zero.', (a, b, w) =>
      signedQuotient(signed(a, w), signed(b, w)),
    ),
    bvsrem: binary("The signed remainder, with the dividend's sign.", (a, b, w) =>
      b === 0n ? a : signed(a, w) % signed(b, w),
    ),
    bvsmod: binary("The signed remainder, with the divisor's sign.", (a, b, w) =>
      b === 0n ? a : ((signed(a, w) % signed(b, w)) + signed(b, w)) % signed(b, w),
    ),
    bvshl: binary('Shifts left.', (a, b, w) => (b < w ? a << b : 0n)),
    bvlshr: binary('Shifts right, filling with zeros.', (a, b, w) => (b < w ? a >> b : 0n)),
    bvashr: binary('Shifts right, filling with the sign.', (a, b, w) => signed(a, w) >> (b < w ? b : BigInt(w))),
    bvult: comparison('Unsigned less than.', (a, b) => a < b),
    bvule: comparison('Unsigned at most.', (a, b) => a <= b),
    bvugt: comparison('Unsigned greater than.', (a, b) => a > b),
    bvuge: comparison('Unsigned at least.', (a, b) => a >= b),
    bvslt: comparison('Signed less than.', (a, b, w) => signed(a, w) < signed(b, w)),
    bvsle: comparison('Signed at most.', (a, b, w) => signed(a, w) <= signed(b, w)),
    bvsgt: comparison('Signed greater than.', (a, b, w) => signed(a, w) > signed(b, w)),
    bvsge: comparison('Signed at least.', (a, b, w) => signed(a, w) >= signed(b, w)),
    bvcomp: {
      doc: 'One bit, set if the two are equal.',
      commutative: true,
      sorts: (width) => [bv(width), bv(width), bv(1)],
      apply: (a, b) => (a === b ? 1n : 0n),
    },
    bvconcat: {
      doc: 'The bits of the first, and below them those of the second.',
      smt: 'concat',
      // SMT-LIB leaves this index, the first argument's width, unwritten.
      indices: 1,
      sorts: (width, [high]) => [bv(high), bv(width), bv(high + width)],
      apply: (a, b, width) => (a << BigInt(width)) | b,
    },
    extract: {
      doc: 'The bits from the first index down to the second.',
      indices: 2,
      sorts: (width, [high, low]) => [bv(width), bv(high < width ? high - low + 1 : 0)],
      apply: (a, _b, _width, [, low]) => a >> BigInt(low),
    },
    zero_extend: resizing(
      'Adds zeros at the top.',
      (width, more) => width + more,
      (a) => a,
    ),
    sign_extend: resizing(
      'Adds copies of the sign at the top.',
      (width, more) => width + more,
      (a, _, w) => signed(a, w),
    ),
    repeat: resizing(
      'Repeats the bits.',
      (width, times) => width * times,
      (a, _, w, [times]) => (a * ((1n << BigInt(w * times)) - 1n)) / ((1n << BigInt(w)) - 1n),
    ),
    rotate_left: resizing(
      'Rotates left.',
      (width) => width,
      (a, _, w, [by]) => rotateLeft(a, by % w, w),
    ),
    rotate_right: resizing(
      'Rotates right.',
      (width) => width,
      (a, _, w, [by]) => rotateLeft(a, w - (by % w), w),
    ),
    bv2nat: { doc: 'The unsigned value.', sorts: (width) => [bv(width), 'int'], apply: (a) => a },
    int2bv: { doc: "An integer's low bits.", sorts: (width) => ['int', bv(width)], apply: (a) => a },
  } satisfies Record<string, BitVectorFamily>),
);
