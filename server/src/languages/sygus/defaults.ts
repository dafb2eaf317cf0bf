import type { Sort } from '../../trees/grammar.js';
import type { Example } from '../language.js';
import { widthOf, type Constant } from './constant.js';
import { operatorFor } from './operators.js';
import { inputsOf, outputOf } from './task.js';

const STRING_OPERATORS = 'concat replace at substr from_int len indexof to_int add sub prefixof suffixof contains';
const INTEGER_OPERATORS = 'add sub mul le eq';
const BIT_VECTOR_OPERATORS = [
  ...['bvnot', 'bvneg'].map((smt) => ({ smt, arity: 1 })),
  ...['bvand', 'bvor', 'bvxor', 'bvadd', 'bvsub', 'bvshl', 'bvlshr', '='].map((smt) => ({ smt, arity: 2 })),
];

/** The operators for examples that come without a grammar. */
export function defaultOperators(inputs: readonly Sort[], output: Sort): string[] {
  const names = [...new Set([...inputs, output])].flatMap((sort) => {
    if (sort === 'string') return STRING_OPERATORS.split(' ');
    if (sort === 'int') return INTEGER_OPERATORS.split(' ');
    if (sort === 'bool') return ['not', 'and', 'or'];
    return BIT_VECTOR_OPERATORS.map(({ smt, arity }) => operatorFor(smt, [], Array<Sort>(arity).fill(sort))!.name);
  });
  return output === 'bool' ? names : [...names, operatorFor('ite', [], ['bool', output, output])!.name];
}

const MAX_STRING_CONSTANTS = 16;
const WORD_OR_MARK = /[\p{L}\p{M}\p{N}]+|./gsu;
const MARK = /[^\p{L}\p{M}\p{N}]/gu;

/** The constants of a sort where no grammar lists them. Test examples are not asked, as a learner never sees them. */
export function defaultConstants(sort: Sort, train: readonly Example[] = []): Constant[] {
  if (sort === 'bool') return [true, false].map((value) => ({ sort, value }));
  if (sort === 'string') return ['', ...commonStrings(train)].map((value) => ({ sort, value }));
  return (widthOf(sort) > 0 ? [0n, 1n] : [0n, 1n, 2n, 3n]).map((value) => ({ sort, value }));
}

/** The commonest marks, and words that outputs have and their inputs lack. One example alone may suggest anything. */
function commonStrings(examples: readonly Example[]): string[] {
  const counts = new Map<string, number>();
  for (const example of examples) {
    const inputs = inputsOf(example)
      .map(({ value }) => value)
      .filter((value) => typeof value === 'string');
    const { value } = outputOf(example);
    const output = typeof value === 'string' ? value : '';
    const marks = [...inputs, output].flatMap((text) => text.match(MARK) ?? []);
    const words = (output.match(WORD_OR_MARK) ?? []).filter((word) => !inputs.some((input) => input.includes(word)));
    for (const text of new Set([...marks, ...words])) counts.set(text, (counts.get(text) ?? 0) + 1);
  }
  const often = Math.min(examples.length, Math.max(2, examples.length / 10));
  return [...counts]
    .filter(([text, count]) => count >= often || text.match(MARK))
    .sort(([a, countA], [b, countB]) => countB - countA || (a < b ? -1 : 1))
    .slice(0, MAX_STRING_CONSTANTS)
    .map(([text]) => text);
}
