import type { Datum } from '../../language.js';
import { equalData } from '../datum.js';
import { COLLECTIONS } from './collections.js';
import { NUMBERS } from './numbers.js';
import { COMMUTATIVE, define, defineOrdered, type Primitive } from './primitive.js';
import { STRINGS } from './strings.js';

const LOGIC: readonly Primitive[] = [
  define('!(a: bool): bool', 'Not.', (a: boolean) => !a),
  define(
    '&(a: bool, b: bool): bool',
    'And, with both sides evaluated.',
    (a: boolean, b: boolean) => a && b,
    COMMUTATIVE,
  ),
  define(
    '|(a: bool, b: bool): bool',
    'Or, with both sides evaluated.',
    (a: boolean, b: boolean) => a || b,
    COMMUTATIVE,
  ),
  define('^(a: bool, b: bool): bool', 'Exclusive or.', (a: boolean, b: boolean) => a !== b, COMMUTATIVE),
  define('==(a: T, b: T): bool', 'Equal.', equalData, COMMUTATIVE),
  define('!=(a: T, b: T): bool', 'Not equal.', (a: Datum, b: Datum) => !equalData(a, b), COMMUTATIVE),
  defineOrdered('<(a: T, b: T): bool', 'Less.', (order) => (a: Datum, b: Datum) => order(a, b) < 0),
  defineOrdered('<=(a: T, b: T): bool', 'Less or equal.', (order) => (a: Datum, b: Datum) => order(a, b) <= 0),
  defineOrdered('>(a: T, b: T): bool', 'Greater.', (order) => (a: Datum, b: Datum) => order(a, b) > 0),
  defineOrdered('>=(a: T, b: T): bool', 'Greater or equal.', (order) => (a: Datum, b: Datum) => order(a, b) >= 0),
];

/** The first overload that takes the arguments is chosen, so `int` comes before `real`, and sets before `T`. */
const PRIMITIVES = [...NUMBERS, ...STRINGS, ...COLLECTIONS, ...LOGIC];

const OVERLOADS = new Map<string, Primitive[]>();
for (const primitive of PRIMITIVES) OVERLOADS.set(primitive.name, [...overloadsOf(primitive.name), primitive]);

export function overloadsOf(name: string): readonly Primitive[] {
  return OVERLOADS.get(name) ?? [];
}

export interface LibraryFunction {
  readonly name: string;
  /** Such as `take(xs: list<T>, n: int): list<T>`. A `collection` is a list or a set. */
  readonly signature: string;
  readonly doc: string;
}

/** The functions that a body can call by name, with one entry for each overload. */
export const LIBRARY: readonly LibraryFunction[] = PRIMITIVES.filter(({ name }) => /^\w/.test(name) && name !== 'in');
