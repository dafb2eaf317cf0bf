import fc from 'fast-check';
import { widthOf } from '../../server/src/languages/sygus/constant.js';
import { operatorNamed } from '../../server/src/languages/sygus/operators.js';

const chars = (text) => [...text];
const size = (text) => BigInt(chars(text).length);
const cut = (text, from, to?) =>
  chars(text)
    .slice(Number(from), to === undefined ? undefined : Number(to))
    .join('');
const substr = (s, i, n) => (i >= 0n && i < size(s) && n > 0n ? cut(s, i, i + n) : '');
const indexof = (s, t, from) => {
  for (let i = from; i >= 0n && i <= size(s); i++) if (cut(s, i).startsWith(t)) return i;
  return -1n;
};
const codes = (text) =>
  chars(text)
    .map((character) => character.codePointAt(0).toString(16).padStart(6, '0'))
    .join('');
const abs = (a) => (a < 0n ? -a : a);
const mod = (a, b) => ((a % abs(b)) + abs(b)) % abs(b);

const SCALAR = {
  concat: (a, b) => a + b,
  replace: (s, t, u) => s.replace(t, () => u),
  replace_all: (s, t, u) => (t === '' ? s : s.split(t).join(u)),
  at: (s, i) => substr(s, i, 1n),
  substr,
  from_int: (a) => (a < 0n ? '' : String(a)),
  from_code: (a) => (a >= 0n && a <= 0x2ffffn ? String.fromCodePoint(Number(a)) : ''),
  len: size,
  indexof,
  to_int: (s) => (/^[0-9]+$/.test(s) ? BigInt(s) : -1n),
  to_code: (s) => (size(s) === 1n ? BigInt(s.codePointAt(0)) : -1n),
  prefixof: (a, b) => b.startsWith(a),
  suffixof: (a, b) => b.endsWith(a),
  contains: (a, b) => a.includes(b),
  is_digit: (s) => /^[0-9]$/.test(s),
  str_lt: (a, b) => codes(a) < codes(b),
  str_le: (a, b) => codes(a) <= codes(b),
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  neg: (a) => -a,
  mul: (a, b) => a * b,
  div: (a, b) => (b === 0n ? undefined : (a - mod(a, b)) / b),
  mod: (a, b) => (b === 0n ? undefined : mod(a, b)),
  abs,
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
  not: (a) => !a,
  and: (a, b) => a && b,
  or: (a, b) => a || b,
  xor: (a, b) => a !== b,
  implies: (a, b) => !a || b,
  eq: (a, b) => a === b,
};

/** By the standard's definitions: signed operators through unsigned ones, and the rest on strings of bits. */
function bitVectorFunctions(width, [index, second]) {
  const top = 1n << BigInt(width);
  const bits = (a) => a.toString(2).padStart(width, '0');
  const number = (text) => BigInt(`0b${text}`);
  const bitwise = (f) => (a, b) =>
    number(
      chars(bits(a))
        .map((x, i) => Number(f(x === '1', bits(b)[i] === '1')))
        .join(''),
    );
  const negative = (a) => bits(a)[0] === '1';
  const neg = (a) => (top - a) % top;
  const magnitude = (a) => (negative(a) ? neg(a) : a);
  const udiv = (a, b) => (b === 0n ? top - 1n : a / b);
  const urem = (a, b) => (b === 0n ? a : a % b);
  const slt = (a, b) => (negative(a) === negative(b) ? a < b : negative(a));
  const amount = (b) => Number(b < width ? b : width);
  const shiftRight = (a, b, fill) => number((fill.repeat(amount(b)) + bits(a)).slice(0, width));
  const rotate = (a, by) => number(bits(a).slice(by) + bits(a).slice(0, by));
  const srem = (a, b) => (negative(a) ? neg(urem(magnitude(a), magnitude(b))) : urem(a, magnitude(b)));
  return {
    bvnot: (a) => top - 1n - a,
    bvneg: neg,
    bvand: bitwise((x, y) => x && y),
    bvor: bitwise((x, y) => x || y),
    bvxor: bitwise((x, y) => x !== y),
    bvnand: bitwise((x, y) => !(x && y)),
    bvnor: bitwise((x, y) => !(x || y)),
    bvxnor: bitwise((x, y) => x === y),
    bvadd: (a, b) => (a + b) % top,
    bvsub: (a, b) => (a + neg(b)) % top,
    bvmul: (a, b) => (a * b) % top,
    bvudiv: udiv,
    bvurem: urem,
    bvsdiv: (a, b) => (negative(a) === negative(b) ? (x) => x : neg)(udiv(magnitude(a), magnitude(b))),
    bvsrem: srem,
    bvsmod: (a, b) => (srem(a, b) === 0n || negative(a) === negative(b) ? srem(a, b) : (srem(a, b) + b) % top),
    bvshl: (a, b) => number((bits(a) + '0'.repeat(amount(b))).slice(-width)),
    bvlshr: (a, b) => shiftRight(a, b, '0'),
    bvashr: (a, b) => shiftRight(a, b, bits(a)[0]),
    bvult: (a, b) => a < b,
    bvule: (a, b) => a <= b,
    bvugt: (a, b) => a > b,
    bvuge: (a, b) => a >= b,
    bvslt: slt,
    bvsle: (a, b) => !slt(b, a),
    bvsgt: (a, b) => slt(b, a),
    bvsge: (a, b) => !slt(a, b),
    bvcomp: (a, b) => BigInt(a === b),
    bvconcat: (a, b) => number(a.toString(2) + bits(b)),
    extract: (a) => number(bits(a).slice(width - 1 - index, width - second)),
    zero_extend: (a) => a,
    sign_extend: (a) => number(bits(a)[0].repeat(index) + bits(a)),
    repeat: (a) => number(bits(a).repeat(index)),
    rotate_left: (a) => rotate(a, index % width),
    rotate_right: (a) => rotate(a, (width - (index % width)) % width),
    bv2nat: (a) => a,
    int2bv: (a) => mod(a, top),
  };
}

/** A standard operator on one example. `undefined` spreads, except from the branch that `ite` does not take. */
export function plainApply(name, args) {
  const { family, width, indices } = operatorNamed(name);
  if (family === 'ite') return args[0] === undefined ? undefined : args[args[0] ? 1 : 2];
  if (args.includes(undefined)) return undefined;
  return (width === undefined ? SCALAR : bitVectorFunctions(width, indices))[family](...args);
}

function atWidth(width) {
  const suffix = width === 64 ? '' : `_${width}`;
  const indexed = {
    bvconcat: ['_1', '_32'],
    extract: [`_${width - 1}_${width >> 1}`, '_0_0'],
    zero_extend: ['_0', '_3'],
    sign_extend: ['_1', '_31'],
    repeat: ['_1', '_2'],
    rotate_left: ['_0', '_33'],
    rotate_right: ['_1', '_70'],
  };
  const names = Object.keys(bitVectorFunctions(width, [])).flatMap((family) =>
    (indexed[family] ?? ['']).map((indices) => family + indices + suffix),
  );
  return [...names.filter(operatorNamed), `ite_bv${width}`, `eq_bv${width}`];
}

/** Every family of operators, those of bit-vectors at widths around the edges of a word. */
export const STANDARD_OPERATORS = [
  ...Object.keys(SCALAR),
  'ite',
  'ite_int',
  'ite_bool',
  'eq_string',
  'eq_bool',
  ...[1, 5, 32, 33, 64].flatMap(atWidth),
];

/** Few enough values that they often meet, with the edge cases among them. */
export function scalars(sort) {
  if (sort === 'bool') return fc.boolean();
  if (sort === 'string') {
    const text = fc.string({
      unit: fc.constantFrom('a', 'a', 'b', '0', '7', 'é', '😀', '\uffff', '"', '\\'),
      maxLength: 4,
    });
    return fc.oneof(
      { weight: 4, arbitrary: text },
      fc.constantFrom('', 'aaa', '007', '-1', '1073741824', '9007199254740993', '\\u{61}'),
    );
  }
  const width = BigInt(widthOf(sort));
  if (width === 0n) {
    const edges = [30n, 31n, 32n, 53n, 64n].flatMap((power) => [-1n, 0n, 1n].map((offset) => (1n << power) + offset));
    const large = fc.constantFrom(...edges, ...edges.map((edge) => -edge), 0x2ffffn, 0x30000n, 97n, 46341n);
    return fc.oneof({ weight: 2, arbitrary: fc.bigInt(-2n, 5n) }, large);
  }
  const edges = [
    0n,
    1n,
    31n,
    32n,
    33n,
    63n,
    64n,
    width,
    -1n,
    1n << (width - 1n),
    (1n << (width - 1n)) - 1n,
    1n << 32n,
    (1n << 32n) - 1n,
  ];
  return fc
    .oneof(fc.constantFrom(...edges), fc.bigInt(0n, (1n << width) - 1n))
    .map((value) => BigInt.asUintN(Number(width), value));
}
