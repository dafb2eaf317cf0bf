import { showName } from '../common/leaves.js';
import { LiteralReader } from '../common/literal.js';
import type { Example } from '../language.js';
import type { Expression } from '../user/expression.js';
import { makeStructure, showCall, type Row, type Structure } from './structure.js';

export const LITERAL_FORM =
  'A structure is written as its elements by sort, then its facts and values: ' +
  '`([Node(a, b)], [edge(a, b), root == a, next(a) == b, next(b) == b]) => true`. With one sort, `[a, b]` will do.';

/** The sort of elements that are listed without one. */
const PLAIN_SORT = 'Element';

const literal: LiteralReader = new LiteralReader(LITERAL_FORM);

export function readStructureExample(_args: readonly string[], input: Expression, output: Expression): Example {
  const parts = literal.items(input, 'the elements and the facts, in brackets', 'tuple');
  if (parts.length !== 2) literal.fail('A structure has two parts.');
  const sortOf = readElements(parts[0]);
  const element = (expression: Expression): string => {
    const name = literal.name(expression, 'an element');
    return sortOf.has(name) ? name : literal.fail(`${name} is not an element of this structure.`);
  };
  const call = (expression: Expression): Row =>
    expression.kind === 'call'
      ? [expression.name.normalize(), ...expression.args.map(element)]
      : [literal.name(expression, 'a relation, a function or a constant')];
  const facts: Row[] = [];
  const values: Row[] = [];
  for (const item of literal.items(parts[1], 'a list of facts', 'list', 'set')) {
    if (item.kind === 'binary' && item.operator === '==') values.push([...call(item.left), element(item.right)]);
    else facts.push(call(item));
  }
  return { input: makeStructure(sortOf, facts, values), output: literal.label(output) };
}

function readElements(expression: Expression): Map<string, string> {
  const sortOf = new Map<string, string>();
  for (const item of literal.items(expression, 'a list of elements', 'list', 'set')) {
    const [sort, members] = item.kind === 'call' ? [item.name.normalize(), item.args] : [PLAIN_SORT, [item]];
    for (const name of members.map((member) => literal.name(member, 'an element'))) {
      if (sortOf.has(name)) literal.fail(`The element ${name} is listed twice.`);
      sortOf.set(name, sort);
    }
  }
  if (sortOf.size === 0) literal.fail('There must be at least one element.');
  return sortOf;
}

export function showStructure({ elements, facts, values }: Structure): string {
  const show = ([name, ...args]: Row): string => showCall([name, ...args.map(showName)]);
  const sorts = elements.map((row) => (row[0] === PLAIN_SORT ? row.slice(1).map(showName).join(', ') : show(row)));
  const equations = values.map((row) => `${show(row.slice(0, -1))} == ${showName(row[row.length - 1])}`);
  return `([${sorts.join(', ')}], [${[...facts.map(show), ...equations].join(', ')}])`;
}
