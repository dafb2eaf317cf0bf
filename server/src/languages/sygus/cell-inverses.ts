import { substringLength } from './cell-functions.js';
import { UNDEFINED, type Store } from './store.js';
import { EMPTY } from './string-pool.js';

/** What a wanted cell says of an operator's arguments on one example. No cell here is undefined. */
export interface CellInverse {
  /** Whether the result is the wanted string, without building it. */
  readonly gives?: (wanted: number, a: number, b: number, c: number) => boolean;
  /** False only if no arguments give the wanted cell. */
  readonly yields?: (wanted: number) => boolean;
  /** By position: false only if no other arguments give the wanted cell. */
  readonly admits?: readonly ((wanted: number, arg: number) => boolean)[];
  /** By position of the known argument: the only other one, or `UNDEFINED`. */
  readonly residual?: readonly ((wanted: number, known: number) => number)[];
}

export function cellInverses({ strings, integers }: Store): Readonly<Record<string, CellInverse | undefined>> {
  const rest = (whole: number, part: number): number => strings.length(whole) - strings.length(part);
  const startsWith = (wanted: number, a: number): boolean => strings.occursAt(wanted, a, 0);
  const endsWith = (wanted: number, b: number): boolean => strings.occursAt(wanted, b, rest(wanted, b));
  const liesIn = (wanted: number, a: number): boolean => strings.indexOf(a, wanted, 0) >= 0;
  const mayStartAt = (wanted: number, from: number): boolean => wanted === EMPTY || from >= 0;
  const isSubstring = (wanted: number, a: number, from: number, count: number): boolean =>
    substringLength(strings.length(a), from, count) === strings.length(wanted) &&
    (wanted === EMPTY || strings.occursAt(a, wanted, from));
  const isShort = (wanted: number): boolean => strings.length(wanted) <= 1;
  const isPosition = (wanted: number): boolean => wanted >= -1;
  const minus = (a: number, b: number): number => integers.add(a, -b | 0);
  const xor = (a: number, b: number): number => a ^ b;
  const atLeast = (wanted: number, arg: number): boolean => arg >= wanted;
  const atMost = (wanted: number, arg: number): boolean => arg <= wanted;
  return {
    concat: {
      gives: (wanted, a, b) => rest(wanted, a) === strings.length(b) && startsWith(wanted, a) && endsWith(wanted, b),
      admits: [startsWith, endsWith],
      residual: [
        (wanted, a) => (startsWith(wanted, a) ? strings.slice(wanted, strings.length(a), rest(wanted, a)) : UNDEFINED),
        (wanted, b) => (endsWith(wanted, b) ? strings.slice(wanted, 0, rest(wanted, b)) : UNDEFINED),
      ],
    },
    // Any one argument of `replace` or `ite` can be completed to any result, so neither has `admits`.
    replace: {
      gives: (wanted, subject, pattern, replacement) => {
        if (wanted !== subject && rest(wanted, subject) !== rest(replacement, pattern)) return false;
        const at = strings.indexOf(subject, pattern, 0);
        if (at < 0 || pattern === replacement) return wanted === subject;
        const end = at + strings.length(pattern);
        return (
          wanted !== subject &&
          strings.occursAt(wanted, replacement, at) &&
          strings.agree(wanted, 0, subject, 0, at) &&
          strings.agree(wanted, end + rest(wanted, subject), subject, end, strings.length(subject) - end)
        );
      },
    },
    substr: {
      gives: isSubstring,
      admits: [liesIn, mayStartAt, (wanted, count) => wanted === EMPTY || count >= strings.length(wanted)],
    },
    at: {
      gives: (wanted, a, index) => isSubstring(wanted, a, index, 1),
      yields: isShort,
      admits: [liesIn, mayStartAt],
    },
    from_code: { yields: isShort },
    from_int: { yields: (wanted) => strings.hasOnlyDigits(wanted) },
    len: { yields: (wanted) => wanted >= 0 },
    to_int: { yields: isPosition },
    indexof: {
      yields: isPosition,
      admits: [
        (wanted, a) => wanted <= strings.length(a),
        isPosition,
        (wanted, from) => wanted === -1 || (from >= 0 && !integers.less(wanted, from)),
      ],
    },
    add: { residual: [minus, minus] },
    sub: { residual: [(wanted, a) => minus(a, wanted), (wanted, b) => integers.add(wanted, b)] },
    xor: { residual: [xor, xor] },
    and: { admits: [atLeast, atLeast] },
    or: { admits: [atMost, atMost] },
  };
}
