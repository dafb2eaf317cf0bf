import { characterAfter } from '../../languages/sygus/code-points.js';
import { bitVectorSort, MAX_CODE, MAX_WIDTH, type Constant } from '../../languages/sygus/constant.js';
import type { Sort } from '../../trees/grammar.js';
import { errorAt, headOf, printSExpression, type SExpression } from '../s-expression.js';
import { Unsupported } from './unsupported.js';

export type Version = 1 | 2;

const PLAIN_SORTS = new Map([
  ['String', 'string'],
  ['Int', 'int'],
  ['Bool', 'bool'],
]);
const OTHER_THEORIES = new Set([
  'Real',
  'RegLan',
  'Array',
  'Seq',
  'Bag',
  'FiniteField',
  'Float16',
  'Float32',
  'Float64',
  'Float128',
  'Set',
  'Tuple',
  'Enum',
  'FloatingPoint',
  'RoundingMode',
]);

/** The atom's text, or '' for anything else. */
export function textOf(node: SExpression | undefined): string {
  return node?.kind === 'atom' ? node.text : '';
}

/** The term without any attributes around it, as in `(! term :weight 2)`. None of them changes its value. */
export function withoutAttributes(node: SExpression): SExpression {
  return node.kind === 'list' && headOf(node) === '!' && node.items.length > 1
    ? withoutAttributes(node.items[1])
    : node;
}

/** The node and all nodes below it. */
export function nodesOf(root: SExpression): SExpression[] {
  const found = [root];
  for (const node of found) if (node.kind === 'list') for (const item of node.items) found.push(item);
  return found;
}

/** The items of a list, which has `count` of them if that is given. */
export function itemsOf(node: SExpression, form: string, count?: number): readonly SExpression[] {
  if (node.kind === 'list' && (count === undefined || node.items.length === count)) return node.items;
  throw errorAt(node, `Expected ${form}.`);
}

export function nameOf(node: SExpression): string {
  if (node.kind !== 'atom') throw errorAt(node, 'Expected a name.');
  return node.text;
}

export function readNumeral(node: SExpression): number {
  if (!/^\d{1,9}$/.test(textOf(node))) throw errorAt(node, 'Expected a number of at most 9 digits.');
  return Number(textOf(node));
}

export function readSort(node: SExpression, aliases: ReadonlyMap<string, Sort>): Sort {
  const named = aliases.get(textOf(node)) ?? PLAIN_SORTS.get(textOf(node));
  if (named && node.kind === 'atom') return named;
  // SyGuS 1 writes (BitVec 8) for (_ BitVec 8).
  const items = node.kind === 'list' ? node.items.slice(headOf(node) === '_' ? 1 : 0) : [node];
  if (textOf(items[0]) === 'BitVec' && items.length === 2) return sortOfWidth(node, readNumeral(items[1]));
  if (OTHER_THEORIES.has(textOf(items[0]))) throw new Unsupported(node, `it uses the sort ${textOf(items[0])}`);
  throw errorAt(node, `${printSExpression(node)} is not a sort. Expected String, Int, Bool or (_ BitVec 64).`);
}

function sortOfWidth(node: SExpression, width: number): Sort {
  if (width === 0) throw errorAt(node, 'A bit-vector has at least one bit.');
  if (width > MAX_WIDTH) throw new Unsupported(node, `it uses bit-vectors of more than ${MAX_WIDTH} bits`);
  return bitVectorSort(width);
}

/** The constant that the node spells, if it spells one. */
export function readLiteral(node: SExpression, version: Version): Constant | undefined {
  if (node.kind === 'string') return { sort: 'string', value: unescape(node.value, version) };
  if (node.kind === 'list') return readCompoundLiteral(node, node.items);
  const { text } = node;
  if (text === 'true' || text === 'false') return { sort: 'bool', value: text === 'true' };
  if (/^-?\d+$/.test(text)) return { sort: 'int', value: BigInt(text) };
  if (/^-?\d+\.\d+$/.test(text)) throw new Unsupported(node, 'it uses the sort Real');
  if (!/^#(x[\da-fA-F]+|b[01]+)$/.test(text)) return undefined;
  return { sort: sortOfWidth(node, (text.length - 2) * (text[1] === 'x' ? 4 : 1)), value: BigInt(`0${text.slice(1)}`) };
}

function readCompoundLiteral(node: SExpression, items: readonly SExpression[]): Constant | undefined {
  const [head, first, second] = items.slice(0, 3).map(textOf);
  if (head === '-' && items.length === 2 && /^\d+$/.test(first)) return { sort: 'int', value: -BigInt(first) };
  if (head !== '_' || items.length !== 3) return undefined;
  if (first === 'char' && /^#x[\da-fA-F]{1,5}$/.test(second) && parseInt(second.slice(2), 16) <= MAX_CODE) {
    return { sort: 'string', value: String.fromCodePoint(parseInt(second.slice(2), 16)) };
  }
  if (!/^bv\d+$/.test(first)) return undefined;
  const width = readNumeral(items[2]);
  return { sort: sortOfWidth(node, width), value: BigInt.asUintN(width, BigInt(first.slice(2))) };
}

const UNICODE_ESCAPE = /\\u(?:\{([0-2]?[\da-fA-F]{1,4})\}|([\da-fA-F]{4}))/g;
const OLD_ESCAPE = new RegExp(
  String.raw`${UNICODE_ESCAPE.source}|\\x([\da-fA-F]{2})|\\([0-3][0-7]{2}|[0-7]{1,2})|\\([\\abfnrtv])`,
  'g',
);
const CONTROLS: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\\': '\\',
};

/** SyGuS 2 has only SMT-LIB's `\u` escapes. SyGuS 1 files use those of C too. Any other backslash is itself. */
function unescape(text: string, version: Version): string {
  let [previous, end] = [0, 0];
  const character = (digits: string, radix: number, escape: string, at: number): string => {
    const before = at === end ? previous : 0;
    [previous, end] = [parseInt(digits, radix), at + escape.length];
    return characterAfter(before, previous);
  };
  if (version === 2) {
    return text.replace(UNICODE_ESCAPE, (escape, braced, plain, at) => character(braced ?? plain, 16, escape, at));
  }
  return text.replace(
    OLD_ESCAPE,
    (escape, braced, plain, hex, octal, letter, at) =>
      CONTROLS[letter] ?? character(octal ?? braced ?? plain ?? hex, octal ? 8 : 16, escape, at),
  );
}
