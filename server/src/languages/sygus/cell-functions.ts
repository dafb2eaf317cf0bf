import { MAX_CODE } from './constant.js';
import { UNDEFINED, type Store } from './store.js';
import { EMPTY, ZERO, type StringPool } from './string-pool.js';

/** An operator on the cells of one example. Only that of `ite` is ever given an undefined cell. */
export type CellFunction = (a: number, b: number, c: number) => number;

/** How many characters `substr` takes from a string of this length. */
export function substringLength(length: number, from: number, count: number): number {
  return from < 0 || from >= length || count <= 0 ? 0 : Math.min(count, length - from);
}

function replaceAll(strings: StringPool, subject: number, pattern: number, replacement: number): number {
  if (pattern === EMPTY) return subject;
  let done = 0;
  for (let at = strings.indexOf(subject, pattern, 0); at >= 0; at = strings.indexOf(subject, pattern, done)) {
    strings.append(subject, done, at - done);
    strings.append(replacement, 0, strings.length(replacement));
    done = at + strings.length(pattern);
  }
  strings.append(subject, done, strings.length(subject) - done);
  return strings.finish();
}

function toInteger({ strings, integers }: Store, digits: number): number {
  const length = strings.length(digits);
  if (length === 0 || !strings.hasOnlyDigits(digits)) return -1;
  if (length > 9) return integers.cell(BigInt(strings.text(digits)));
  let value = 0;
  for (let i = 0; i < length; i++) value = value * 10 + strings.codeAt(digits, i) - ZERO;
  return value;
}

function comesBefore(strings: StringPool, a: number, b: number): boolean {
  const at = strings.commonPrefix(a, b);
  return at < strings.length(b) && (at === strings.length(a) || strings.codeAt(a, at) < strings.codeAt(b, at));
}

/** The operators on strings, integers and Booleans, by family. */
export function cellFunctions(store: Store): Readonly<Record<string, CellFunction>> {
  const { strings, integers } = store;
  return {
    concat: (a, b) => (a === EMPTY ? b : b === EMPTY ? a : strings.splice(a, strings.length(a), 0, b)),
    replace: (subject, pattern, replacement) => {
      if (subject === pattern) return replacement;
      const at = pattern === replacement ? -1 : strings.indexOf(subject, pattern, 0);
      return at < 0 ? subject : strings.splice(subject, at, strings.length(pattern), replacement);
    },
    replace_all: (subject, pattern, replacement) => replaceAll(strings, subject, pattern, replacement),
    at: (a, index) => strings.slice(a, index, substringLength(strings.length(a), index, 1)),
    substr: (a, from, count) => strings.slice(a, from, substringLength(strings.length(a), from, count)),
    from_int: (a) => (a < 0 ? EMPTY : strings.fromText(String(integers.value(a)))),
    from_code: (a) => (a < 0 || a > MAX_CODE ? EMPTY : strings.fromText(String.fromCodePoint(a))),
    len: (a) => strings.length(a),
    indexof: (a, part, from) => (from < 0 ? -1 : strings.indexOf(a, part, from)),
    to_int: (a) => toInteger(store, a),
    to_code: (a) => (strings.length(a) === 1 ? strings.codeAt(a, 0) : -1),
    prefixof: (part, a) => +strings.occursAt(a, part, 0),
    suffixof: (part, a) => +strings.occursAt(a, part, strings.length(a) - strings.length(part)),
    contains: (a, part) => +(strings.indexOf(a, part, 0) >= 0),
    is_digit: (a) => +(strings.length(a) === 1 && strings.hasOnlyDigits(a)),
    str_lt: (a, b) => +comesBefore(strings, a, b),
    str_le: (a, b) => +!comesBefore(strings, b, a),
    add: (a, b) => integers.add(a, b),
    sub: (a, b) => integers.add(a, -b | 0),
    neg: (a) => -a | 0,
    mul: (a, b) => integers.multiply(a, b),
    div: (a, b) => (b === 0 ? UNDEFINED : integers.quotient(a, b)),
    mod: (a, b) => (b === 0 ? UNDEFINED : integers.remainder(a, b)),
    abs: (a) => Math.abs(a),
    lt: (a, b) => +integers.less(a, b),
    le: (a, b) => +!integers.less(b, a),
    gt: (a, b) => +integers.less(b, a),
    ge: (a, b) => +!integers.less(a, b),
    not: (a) => a ^ 1,
    and: (a, b) => a & b,
    or: (a, b) => a | b,
    xor: (a, b) => a ^ b,
    implies: (a, b) => (a ^ 1) | b,
    eq: (a, b) => +(a === b),
    ite: (condition, a, b) => (condition === UNDEFINED ? UNDEFINED : condition === 1 ? a : b),
  };
}
