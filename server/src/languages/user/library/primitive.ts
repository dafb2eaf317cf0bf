import type { Datum } from '../../language.js';
import type { Order } from '../datum.js';
import { parseSignature, type PrimitiveSignature } from './signature.js';

/** Takes defined arguments of the signature's types, and gives `undefined` where the result is undefined. */
type Implementation = (...args: never[]) => Datum | undefined;

export interface Traits {
  /** Swapping its two arguments never changes the result. */
  readonly commutative?: boolean;
  /** It may be undefined on defined arguments. */
  readonly partial?: boolean;
  /** Its work does not grow with the size of its collections. */
  readonly quick?: boolean;
}

/** One overload of a library function or of an operator symbol such as `+`. */
export interface Primitive extends PrimitiveSignature, Traits {
  /** As the docs show it: `take(xs: list<T>, n: int): list<T>`. */
  readonly signature: string;
  readonly doc: string;
  /** `order` is that of the type which `T` stands for. */
  readonly implement: (order: Order) => Implementation;
}

export const COMMUTATIVE: Traits = { commutative: true };
export const PARTIAL: Traits = { partial: true };

export function define(signature: string, doc: string, run: Implementation, traits: Traits = {}): Primitive {
  return defineOrdered(signature, doc, () => run, traits);
}

/** For a function that compares values of type `T`. */
export function defineOrdered(
  signature: string,
  doc: string,
  implement: Primitive['implement'],
  traits: Traits = {},
): Primitive {
  return { ...parseSignature(signature), ...traits, signature, doc, implement };
}
