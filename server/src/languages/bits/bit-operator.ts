import type { Value } from '../value.js';

/** Writes an operator's result to the table's scratch row. Its arguments are the rows at the offsets `a` and `b`. */
export type Fill = (a: number, b: number) => void;

/** A Boolean operator as `((a ^ flipA) & (b ^ flipB)) ^ flip`, so that one loop serves them all. */
export type Gate = readonly [flipA: number, flipB: number, flip: number];

export const AND: Gate = [0, 0, 0];
export const OR: Gate = [-1, -1, -1];
export const IMPLIES: Gate = [0, -1, -1];

export interface BitOperator {
  readonly fill: Fill;
  /** For a binary operator: whether more bits in each argument give more bits in the result (1) or fewer (-1). */
  readonly slopes?: readonly [number, number];
  /** For a unary operator: it is the complement. Otherwise more bits in its argument must give more. */
  readonly negates?: true;
  /** For a unary operator: those that make no difference directly inside it, and those that it makes none to. */
  readonly absorbs?: readonly string[];
  readonly preserves?: readonly string[];
  /** For a binary operator: the value that gives the other argument, on either side. */
  readonly neutral?: () => Value;
  /** The same function as `fill`, where that is a plain gate. */
  readonly gate?: Gate;
}
