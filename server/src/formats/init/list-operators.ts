import type { Datum } from '../../languages/language.js';
import { isCollection, isNumeric, printType, type Type } from '../../languages/user/types.js';

/** The operators that `init` writes for tables of lists. `List` is their alias for the sort of the lists. */

const NUMBERS = 'zero one two three four five six seven eight nine'.split(' ');

/** Each is a name with its parameters, a sort and a body. `Item` stands for the sort of the elements. */
const ON_ANY_LIST = [
  ['empty', 'List', '[]'],
  ['single(x: Item)', 'List', '[x]'],
  ['prepend(x: Item, a: List)', 'List', '[x] + a'],
  ['append(a: List, x: Item)', 'List', 'a + [x]'],
  ['concat(a: List, b: List)', 'List', 'a + b'],
  ['take(a: List, n: int)', 'List', 'take(a, n)'],
  ['drop(a: List, n: int)', 'List', 'drop(a, n)'],
  ['take_last(a: List, n: int)', 'List', 'drop(a, len(a) - n)'],
  ['drop_last(a: List, n: int)', 'List', 'take(a, len(a) - n)'],
  ['insert(a: List, i: int, x: Item)', 'List', 'if i > len(a) then a else take(a, i) + [x] + drop(a, i)'],
  ['replace(a: List, i: int, x: Item)', 'List', 'if i < len(a) then update(a, i, x) else a'],
  ['remove(a: List, i: int)', 'List', 'take(a, i) + drop(a, i + 1)'],
  ['swap(a: List, i: int, j: int)', 'List', 'update(update(a, i, a[j]), j, a[i])'],
  ['rotate(a: List, n: int)', 'List', 'drop(a, n) + take(a, n)'],
  ['without(a: List, x: Item)', 'List', '[y for y in a if y != x]'],
  ['repeat(x: Item, n: int)', 'List', '[x for i in 0..<min(n, 100)]'],
  ['reverse(a: List)', 'List', 'reverse(a)'],
  ['sorted(a: List)', 'List', 'sorted(a)'],
  ['distinct(a: List)', 'List', 'distinct(a)'],
  ['at(a: List, i: int)', 'Item', 'a[i]'],
  ['first(a: List)', 'Item', 'a[0]'],
  ['last(a: List)', 'Item', 'last(a)'],
  ['min(a: List)', 'Item', 'min(a)'],
  ['max(a: List)', 'Item', 'max(a)'],
  ['length(a: List)', 'int', 'len(a)'],
  ['count(a: List, x: Item)', 'int', 'count(a, x)'],
];

const ON_NUMBERS = [
  ['add_each(a: List, x: Item)', 'List', '[y + x for y in a]'],
  ['multiply_each(a: List, x: Item)', 'List', '[y * x for y in a]'],
  ['above(a: List, x: Item)', 'List', '[y for y in a if y > x]'],
  ['below(a: List, x: Item)', 'List', '[y for y in a if y < x]'],
  ['sum(a: List)', 'Item', 'sum(a)'],
  ['add(x: Item, y: Item)', 'Item', 'x + y'],
  ['subtract(x: Item, y: Item)', 'Item', 'x - y'],
];

const ON_INTEGERS = [
  ['evens(a: List)', 'List', '[y for y in a if y % 2 == 0]'],
  ['odds(a: List)', 'List', '[y for y in a if y % 2 != 0]'],
];

const FOR_BOOLEANS = [
  ['contains(a: List, x: Item)', 'bool', 'x in a'],
  ['same(a: List, b: List)', 'bool', 'a == b'],
  ['less(x: int, y: int)', 'bool', 'x < y'],
  ['equal(x: int, y: int)', 'bool', 'x == y'],
  ['not(p: bool)', 'bool', '!p'],
];

/** No input may have one of these names, nor that of a function that the bodies call. */
export const LIST_OPERATOR_NAMES = [...ON_ANY_LIST, ...ON_NUMBERS, ...ON_INTEGERS, ...FOR_BOOLEANS]
  .map(([head]) => head.split('(')[0])
  .concat(NUMBERS, 'len', 'update');

interface Column {
  readonly name: string;
  readonly type: Type;
  readonly values: readonly Datum[];
}

/** The sort of the lists, if these operators can take every input and make the output. */
export function listSortOf(inputs: readonly Column[], output: Column): Type | undefined {
  const list = [output, ...inputs].map(({ type }) => type).find(isCollection);
  if (!list) return undefined;
  const sorts = [list, list.element].map(printType).concat('int');
  const fits = ({ type }: Column): boolean => sorts.includes(printType(type));
  return inputs.every(fits) && (fits(output) || output.type.kind === 'bool') ? list : undefined;
}

/** The members of the language after its `input` line. */
export function listLines(list: Type, inputs: readonly Column[], output: Column): string[] {
  const item = isCollection(list) ? list.element : list;
  const sortOf = ({ type }: Column): string => (isCollection(type) ? 'List' : printType(type));
  const operators = [
    ...inputs.map((input) => [input.name, sortOf(input), input.name]),
    ...NUMBERS.map((name, value) => [name, 'int', String(value)]),
    ...ON_ANY_LIST,
    ...(isNumeric(item) ? ON_NUMBERS : []),
    ...(item.kind === 'int' ? ON_INTEGERS : []),
    ...(output.type.kind === 'bool' ? FOR_BOOLEANS : []),
  ];
  return [
    `output ${sortOf(output)};`,
    `sort List = ${printType(list)};`,
    ...operators.map(
      ([head, sort, body]) => `op ${`${head}: ${sort}`.replaceAll(/\bItem\b/g, printType(item))} = ${body};`,
    ),
  ];
}
