import { COMMUTATIVE, define, PARTIAL, type Primitive, type Traits } from './primitive.js';

type Arithmetic = (a: number, b: number) => number | undefined;

/** Adding 0 turns -0 into 0, so that equal numbers are the same datum. */
export function asInt(value: number): number | undefined {
  return Number.isSafeInteger(value) ? value + 0 : undefined;
}

function asReal(value: number): number | undefined {
  return Number.isFinite(value) ? value + 0 : undefined;
}

/** Has the sign of the divisor. */
function modulo(a: number, b: number): number {
  const remainder = a % b;
  return remainder !== 0 && remainder < 0 !== b < 0 ? remainder + b : remainder;
}

/** Rounds down. Dividing a multiple of `b` is exact, where `Math.floor(a / b)` is not for large numbers. */
function divide(a: number, b: number): number {
  const remainder = a % b;
  return (a - remainder) / b - (remainder !== 0 && remainder < 0 !== b < 0 ? 1 : 0);
}

/** Multiplies step by step, since `**` may round. */
function power(base: number, exponent: number): number | undefined {
  if (exponent < 0) return undefined;
  if (Math.abs(base) <= 1) return exponent === 0 ? 1 : exponent % 2 === 0 ? Math.abs(base) : base;
  let result: number | undefined = 1;
  for (let i = 0; i < exponent && result !== undefined; i++) result = asInt(result * base);
  return result;
}

function gcd(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : gcd(b, a % b);
}

function roundHalfAway(value: number): number {
  return Math.sign(value) * Math.round(Math.abs(value));
}

const WORD = 2 ** 32;

/** JavaScript's bit operators see 32 bits, so the high part goes through them separately. */
function bitwise(operate: (a: number, b: number) => number): Arithmetic {
  return (a, b) => asInt(operate(Math.floor(a / WORD), Math.floor(b / WORD)) * WORD + (operate(a, b) >>> 0));
}

function shift(a: number, places: number, direction: 1 | -1): number | undefined {
  return places < 0 ? undefined : asInt(Math.floor(a * 2 ** (direction * Math.min(places, 64))));
}

function total(items: readonly number[], initial: number, step: Arithmetic): number | undefined {
  let result: number | undefined = initial;
  for (let i = 0; i < items.length && result !== undefined; i++) result = step(result, items[i]);
  return result;
}

const SYMMETRIC: Traits = { ...COMMUTATIVE, ...PARTIAL };

function arithmetic(sort: string, narrow: typeof asInt): Primitive[] {
  const pair = `(a: ${sort}, b: ${sort}): ${sort}`;
  const add = (a: number, b: number): number | undefined => narrow(a + b);
  const multiply = (a: number, b: number): number | undefined => narrow(a * b);
  return [
    define(`+${pair}`, 'The sum.', add, SYMMETRIC),
    define(`-${pair}`, 'The difference.', (a: number, b: number) => narrow(a - b), PARTIAL),
    define(`*${pair}`, 'The product.', multiply, SYMMETRIC),
    define(`%${pair}`, 'The remainder, with the sign of `b`.', (a: number, b: number) => narrow(modulo(a, b)), PARTIAL),
    define(`-(a: ${sort}): ${sort}`, 'The negation.', (a: number) => 0 - a),
    define(`abs(a: ${sort}): ${sort}`, 'The absolute value.', Math.abs),
    define(
      `sum(xs: collection<${sort}>): ${sort}`,
      'The sum, or 0 if there is nothing to add.',
      (xs: number[]) => total(xs, 0, add),
      PARTIAL,
    ),
    define(
      `product(xs: collection<${sort}>): ${sort}`,
      'The product, or 1 if there is nothing to multiply.',
      (xs: number[]) => total(xs, 1, multiply),
      PARTIAL,
    ),
  ];
}

function realFunction(name: string, doc: string, run: (a: number) => number): Primitive {
  return define(`${name}(a: real): real`, doc, (a: number) => asReal(run(a)), PARTIAL);
}

export const NUMBERS: readonly Primitive[] = [
  ...arithmetic('int', asInt),
  define(
    '/(a: int, b: int): int',
    'The quotient, rounded down.',
    (a: number, b: number) => asInt(divide(a, b)),
    PARTIAL,
  ),
  define('pow(a: int, n: int): int', '`a` to the power `n`. Undefined if `n` is negative.', power, PARTIAL),
  define('gcd(a: int, b: int): int', 'The greatest common divisor, never negative.', gcd, COMMUTATIVE),
  define(
    '&(a: int, b: int): int',
    'Bitwise and.',
    bitwise((a, b) => a & b),
    SYMMETRIC,
  ),
  define(
    '|(a: int, b: int): int',
    'Bitwise or.',
    bitwise((a, b) => a | b),
    SYMMETRIC,
  ),
  define(
    '^(a: int, b: int): int',
    'Bitwise exclusive or.',
    bitwise((a, b) => a ^ b),
    SYMMETRIC,
  ),
  define('~(a: int): int', 'Bitwise not.', (a: number) => asInt(-a - 1), PARTIAL),
  define('<<(a: int, n: int): int', 'Shifts left.', (a: number, n: number) => shift(a, n, 1), PARTIAL),
  define(
    '>>(a: int, n: int): int',
    'Shifts right, keeping the sign.',
    (a: number, n: number) => shift(a, n, -1),
    PARTIAL,
  ),
  define(
    'bitCount(a: int): int',
    'How many bits are set. Undefined if `a` is negative.',
    (a: number) => (a < 0 ? undefined : a.toString(2).replaceAll('0', '').length),
    PARTIAL,
  ),
  ...arithmetic('real', asReal),
  define('/(a: real, b: real): real', 'The quotient.', (a: number, b: number) => asReal(a / b), PARTIAL),
  define('pow(a: real, b: real): real', '`a` to the power `b`.', (a: number, b: number) => asReal(a ** b), PARTIAL),
  define('sign(a: real): int', '-1, 0 or 1.', Math.sign),
  define('floor(a: real): int', 'Rounds down.', (a: number) => asInt(Math.floor(a)), PARTIAL),
  define('ceil(a: real): int', 'Rounds up.', (a: number) => asInt(Math.ceil(a)), PARTIAL),
  define(
    'round(a: real): int',
    'Rounds to the nearest integer, and halves away from zero.',
    (a: number) => asInt(roundHalfAway(a)),
    PARTIAL,
  ),
  define(
    'round(a: real, digits: int): real',
    'Rounds to 0 to 15 decimal places.',
    (a: number, digits: number) => (digits < 0 || digits > 15 ? undefined : Number(a.toFixed(digits)) + 0),
    PARTIAL,
  ),
  define('toInt(a: bool): int', '1 for true and 0 for false.', Number),
  define('toReal(a: real): real', 'The same number as a real, so that `/` does not round.', (a: number) => a),
  realFunction('sqrt', 'The square root.', Math.sqrt),
  realFunction('exp', 'e to the power `a`.', Math.exp),
  realFunction('log', 'The natural logarithm.', Math.log),
  realFunction('sin', 'The sine of an angle in radians.', Math.sin),
  realFunction('cos', 'The cosine of an angle in radians.', Math.cos),
];
