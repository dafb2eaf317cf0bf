import type { Operator, Sort } from '../../trees/grammar.js';
import { BIT_VECTOR_FAMILIES } from './bit-vector-operators.js';
import { isSmtSort, MAX_WIDTH, widthOf } from './constant.js';

/** An operator of SMT-LIB at one choice of sorts. Its name means the same in every language. */
export interface StandardOperator extends Operator {
  /** The name without sort, indices and width: `ite` for `ite_int`. */
  readonly family: string;
  /** What heads its applications in SMT-LIB. */
  readonly smt: string;
  /** For bit-vector operators. */
  readonly width?: number;
  readonly indices?: readonly number[];
}

/** Name, name in SMT-LIB, the parameters' sorts and then the result's, and meaning. */
const FIXED_ROWS = [
  ['concat', 'str.++', 'string string string', 'One string and then the other.'],
  [
    'replace',
    'str.replace',
    'string string string string',
    'Replaces the first occurrence of the second by the third.',
  ],
  ['replace_all', 'str.replace_all', 'string string string string', 'Replaces each occurrence, from the left.'],
  ['at', 'str.at', 'string int string', 'The character at a position, or "" outside the string.'],
  ['substr', 'str.substr', 'string int int string', 'From a position, at most so many characters; "" outside.'],
  ['from_int', 'str.from_int', 'int string', 'The decimal digits, or "" for a negative number.'],
  ['from_code', 'str.from_code', 'int string', 'The character with this code point, or "".'],
  ['len', 'str.len', 'string int', 'The number of code points.'],
  ['indexof', 'str.indexof', 'string string int int', 'Where the second first occurs from a position on, or -1.'],
  ['to_int', 'str.to_int', 'string int', 'The number that decimal digits spell, or -1.'],
  ['to_code', 'str.to_code', 'string int', 'The code point of a single character, or -1.'],
  ['prefixof', 'str.prefixof', 'string string bool', 'Whether the second starts with the first.'],
  ['suffixof', 'str.suffixof', 'string string bool', 'Whether the second ends with the first.'],
  ['contains', 'str.contains', 'string string bool', 'Whether the second occurs in the first.'],
  ['is_digit', 'str.is_digit', 'string bool', 'Whether it is one of the characters 0 to 9.'],
  ['str_lt', 'str.<', 'string string bool', 'Comes before, by code points.'],
  ['str_le', 'str.<=', 'string string bool', 'Comes before or is equal, by code points.'],
  ['add', '+', 'int int int', 'The sum.'],
  ['sub', '-', 'int int int', 'The difference.'],
  ['neg', '-', 'int int', 'The negation.'],
  ['mul', '*', 'int int int', 'The product.'],
  ['div', 'div', 'int int int', 'The quotient that goes with mod. Undefined for a zero divisor.'],
  ['mod', 'mod', 'int int int', 'The remainder, never negative. Undefined for a zero divisor.'],
  ['abs', 'abs', 'int int', 'The absolute value.'],
  ['lt', '<', 'int int bool', 'Less than.'],
  ['le', '<=', 'int int bool', 'At most.'],
  ['gt', '>', 'int int bool', 'Greater than.'],
  ['ge', '>=', 'int int bool', 'At least.'],
  ['not', 'not', 'bool bool', 'Negation.'],
  ['and', 'and', 'bool bool bool', 'Both hold.'],
  ['or', 'or', 'bool bool bool', 'At least one holds.'],
  ['xor', 'xor', 'bool bool bool', 'Exactly one holds.'],
  ['implies', '=>', 'bool bool bool', 'The second holds if the first does.'],
];
const COMMUTATIVE = new Set(['add', 'mul', 'and', 'or', 'xor']);

const FIXED: ReadonlyMap<string, StandardOperator> = new Map(
  FIXED_ROWS.map(([name, smt, sorts, doc]) => [
    name,
    { name, family: name, smt, doc, commutative: COMMUTATIVE.has(name), ...paramsAndSort(sorts.split(' ')) },
  ]),
);

function paramsAndSort(sorts: readonly Sort[]): Pick<Operator, 'params' | 'sort'> {
  return { params: sorts.slice(0, -1), sort: sorts.at(-1)! };
}

function conditional(sort: Sort): StandardOperator {
  const name = sort === 'string' ? 'ite' : `ite_${sort}`;
  const doc = 'The second if the first holds, and otherwise the third.';
  return { name, family: 'ite', smt: 'ite', doc, params: ['bool', sort, sort], sort };
}

function equality(sort: Sort): StandardOperator {
  const name = sort === 'int' ? 'eq' : `eq_${sort}`;
  return { name, family: 'eq', smt: '=', doc: 'Equality.', commutative: true, params: [sort, sort], sort: 'bool' };
}

function bitVectorOperator(family: string, indices: readonly number[], width: number): StandardOperator | undefined {
  const definition = BIT_VECTOR_FAMILIES.get(family);
  if (!definition || indices.length !== (definition.indices ?? 0)) return undefined;
  const sorts = definition.sorts(width, indices);
  if (!sorts.every(isSmtSort)) return undefined;
  const name = [family, ...indices, ...(width === MAX_WIDTH ? [] : [width])].join('_');
  const written = family === 'int2bv' ? [width] : indices;
  const smt = definition.smt ?? (written.length > 0 ? `(_ ${family} ${written.join(' ')})` : family);
  const { doc, commutative } = definition;
  return { name, family, smt, doc, commutative, width, indices, ...paramsAndSort(sorts) };
}

/** The operator that a name in a spec stands for, if any. */
export function operatorNamed(name: string): StandardOperator | undefined {
  const found = FIXED.get(name) ?? suffixedOperator(name);
  return found?.name === name ? found : undefined;
}

function suffixedOperator(name: string): StandardOperator | undefined {
  const generic = /^(ite|eq)(?:_(\w+))?$/.exec(name);
  if (generic) {
    if (generic[2] !== undefined && !isSmtSort(generic[2])) return undefined;
    return generic[1] === 'ite' ? conditional(generic[2] ?? 'string') : equality(generic[2] ?? 'int');
  }
  const parts = name.split(/_(?=\d+(?:_|$))/);
  const numbers = parts.slice(1).map(Number);
  const count = BIT_VECTOR_FAMILIES.get(parts[0])?.indices ?? 0;
  return bitVectorOperator(parts[0], numbers.slice(0, count), numbers[count] ?? MAX_WIDTH);
}

/** The operator that SMT-LIB means by `smt`, or by `(_ smt indices...)`, on arguments of these sorts. */
export function operatorFor(
  smt: string,
  indices: readonly number[],
  params: readonly Sort[],
): StandardOperator | undefined {
  return candidates(smt, indices, params).find((operator) => operator?.params.join() === params.join());
}

function candidates(
  smt: string,
  indices: readonly number[],
  params: readonly Sort[],
): (StandardOperator | undefined)[] {
  const last = params.at(-1) ?? '';
  if (smt === 'int2bv') return [bitVectorOperator(smt, indices.slice(1), indices[0])];
  if (BIT_VECTOR_FAMILIES.has(smt)) return [bitVectorOperator(smt, indices, widthOf(last))];
  if (indices.length > 0) return [];
  if (smt === 'concat') return [bitVectorOperator('bvconcat', [widthOf(params[0] ?? '')], widthOf(last))];
  return [conditional(last), equality(last), ...FIXED.values()].filter((operator) => operator.smt === smt);
}

/** Whether SMT-LIB has an operator of this name, for any sorts. */
export function isSmtOperator(smt: string): boolean {
  return (
    ['ite', '=', 'concat'].includes(smt) || BIT_VECTOR_FAMILIES.has(smt) || FIXED_ROWS.some((row) => row[1] === smt)
  );
}
