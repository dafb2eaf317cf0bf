import {
  makeStructure,
  whyIncomplete,
  type FoSignature,
  type Row,
  type Structure,
} from '../../languages/fo/structure.js';
import { plural } from '../../support/plural.js';
import { errorAt, headOf, type SExpression } from '../s-expression.js';
import { argsOf, cite, nameOf } from './names.js';

export interface LabelledModel {
  readonly label: string;
  readonly structure: Structure;
  readonly line: number;
}

type SortOf = ReadonlyMap<string, string>;

/** Reads `(model label (elements...) statements...)`. */
export function readModel(node: SExpression, signature: FoSignature): LabelledModel {
  const [label, elements, ...statements] = argsOf(node);
  if (elements?.kind !== 'list' || label.kind !== 'atom' || elements.items.length === 0) {
    throw errorAt(node, 'Expected a label and the elements, as in (model + ((e0 Node) (e1 Node)) facts...).');
  }
  const sortOf = readElements(elements.items, signature);
  const facts: Row[] = [];
  const values: Row[] = [];
  for (const statement of statements) {
    const sides = argsOf(statement);
    if (headOf(statement) !== '=') facts.push(readRow(statement, undefined, signature.relations, sortOf));
    else if (sides.length === 2) values.push(readRow(sides[0], sides[1], signature.functions, sortOf));
    else throw errorAt(statement, 'Expected (= constant element) or (= (function elements...) element).');
  }
  const structure = makeStructure(sortOf, facts, values);
  const problem = whyIncomplete(structure, signature);
  if (problem) throw errorAt(node, `This model ${problem}.`);
  return { label: label.text, structure, line: node.line };
}

function readElements(items: readonly SExpression[], { sorts }: FoSignature): SortOf {
  const sortOf = new Map<string, string>();
  for (const item of items) {
    if (item.kind !== 'list' || item.items.length !== 2) {
      throw errorAt(item, `Expected an element and its sort, such as (e0 Node), not ${cite(item)}.`);
    }
    const [name, sort] = item.items.map(nameOf);
    if (!sorts.includes(sort)) throw errorAt(item.items[1], `There is no sort ${sort}.`);
    if (sortOf.has(name)) throw errorAt(item, `The element ${name} is listed twice.`);
    sortOf.set(name, sort);
  }
  return sortOf;
}

/** Checks a relation's call, or a function's call and result, against the declarations. */
function readRow(call: SExpression, result: SExpression | undefined, declared: readonly Row[], sortOf: SortOf): Row {
  const head = call.kind === 'list' ? (call.items[0] ?? call) : call;
  const [name, args] = [nameOf(head), argsOf(call)];
  const sorts = declared.find((row) => row[0] === name)?.slice(1);
  if (!sorts) throw errorAt(head, `There is no ${result ? 'function or constant' : 'relation'} ${name}.`);
  const arity = result ? sorts.length - 1 : sorts.length;
  if (args.length !== arity) throw errorAt(call, `${name} takes ${plural(arity, 'argument')}, not ${args.length}.`);
  const elements = (result ? [...args, result] : args).map((node, index) => {
    const element = nameOf(node);
    const sort = sortOf.get(element);
    if (sort === sorts[index]) return element;
    if (sort === undefined) throw errorAt(node, `${element} is not an element of this model.`);
    throw errorAt(node, `${element} has the sort ${sort}, but ${name} needs ${sorts[index]} here.`);
  });
  return [name, ...elements];
}
