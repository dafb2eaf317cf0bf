import { makeStructure, whyIncomplete, type FoSignature, type Row, type Structure } from '../languages/fo/structure.js';
import { plural } from '../support/plural.js';
import type { DataFile } from './data-file.js';
import { excerpt } from './lines.js';
import { errorAt, headOf, printSExpression, readSExpressions, type SExpression } from './s-expression.js';

const COMMANDS = ['sort', 'relation', 'function', 'constant', 'model', 'constraint', 'axiom', 'conjecture'];

/** Reads the `.fol` files of folseparators. Axioms and conjectures are left aside. Throws `InputError`. */
export function readFol(text: string): DataFile {
  if (!/^[^\S\n]*\(\s*(sort|model)\s/m.test(text)) return { kind: 'other', reason: 'it has no (sort ...) and no (model ...)' };
  const commands = readSExpressions(text.normalize());
  const unknown = commands.find((command) => !COMMANDS.includes(headOf(command) ?? ''));
  if (unknown) throw errorAt(unknown, `Expected one of ${COMMANDS.map((name) => `(${name} ...)`).join(', ')}, not ${cite(unknown)}.`);
  const named = (head: string): SExpression[] => commands.filter((command) => headOf(command) === head);

  const signature = readSignature(named);
  const models = named('model').map((node) => ({ ...readModel(node, signature), line: node.line }));
  const constraints = named('constraint').flatMap(argsOf);
  const linking = constraints.find((node) => node.kind === 'list' && (headOf(node) !== 'not' || node.items[1]?.kind !== 'atom'));
  if (linking) return { kind: 'other', reason: `the constraint on line ${linking.line} is neither a label nor (not label)` };

  const outputs = constraints.map((node) => ({ label: nameOf(node.kind === 'list' ? node.items[1] : node), output: node.kind !== 'list' }));
  const outputsOf = (label: string): boolean[] => {
    const constrained = outputs.filter((entry) => entry.label === label).map(({ output }) => output);
    return constrained.length === 0 && (label === '+' || label === '-') ? [label === '+'] : constrained;
  };
  const examples = models.flatMap(({ label, input, line }) => outputsOf(label).map((output) => ({ input, output, line })));
  if (examples.length === 0) return { kind: 'other', reason: 'it has no model that is labelled + or -, or named in a constraint' };
  const warnings = models.filter(({ label }) => outputsOf(label).length === 0).map(({ label, line }) => ({
    message: `This model is left out: its label ${excerpt(label)} is not + or -, and no constraint names it.`,
    place: { line },
  }));
  return { kind: 'samples', samples: [{ examples, context: signature }], warnings };
}

function cite(node: SExpression): string {
  return excerpt(printSExpression(node));
}

function argsOf(node: SExpression): readonly SExpression[] {
  return node.kind === 'list' ? node.items.slice(1) : [];
}

function nameOf(node: SExpression): string {
  if (node.kind !== 'atom' || node.text === '') throw errorAt(node, `Expected a name, not ${cite(node)}.`);
  return node.text;
}

function readSignature(named: (head: string) => SExpression[]): FoSignature {
  const sorts = new Set<string>();
  for (const node of named('sort')) {
    if (argsOf(node).length !== 1) throw errorAt(node, 'Expected (sort name).');
    const name = nameOf(argsOf(node)[0]);
    if (sorts.has(name)) throw errorAt(node, `The sort ${name} is declared twice.`);
    sorts.add(name);
  }
  const symbols = new Set<string>();
  const declarations = (head: string, usage: string, fits: (sorts: number) => boolean): Row[] => named(head).map((node) => {
    if (!fits(argsOf(node).length - 1)) throw errorAt(node, `Expected (${head} name ${usage}).`);
    const [name, ...params] = argsOf(node);
    const unknown = params.find((param) => !sorts.has(nameOf(param)));
    if (unknown) throw errorAt(unknown, `There is no sort ${nameOf(unknown)}.`);
    if (symbols.has(nameOf(name))) throw errorAt(name, `${nameOf(name)} is declared twice.`);
    symbols.add(nameOf(name));
    return argsOf(node).map(nameOf);
  });
  return {
    sorts: [...sorts],
    relations: declarations('relation', 'sorts...', (count) => count >= 0),
    functions: [
      ...declarations('constant', 'sort', (count) => count === 1),
      ...declarations('function', 'sorts... result-sort', (count) => count >= 1),
    ],
  };
}

function readModel(node: SExpression, signature: FoSignature): { label: string; input: Structure } {
  const [label, elements, ...statements] = argsOf(node);
  if (elements?.kind !== 'list' || label.kind !== 'atom' || elements.items.length === 0) {
    throw errorAt(node, 'Expected a label and the elements, as in (model + ((e0 Node) (e1 Node)) facts...).');
  }
  const sortOf = readElements(elements.items, signature);

  /** Checks a symbol and its elements against the declaration. */
  const rowOf = (at: SExpression, [name, ...args]: readonly SExpression[], part: 'relations' | 'functions'): Row => {
    if (!name) throw errorAt(at, 'Expected a name in these brackets.');
    const declared = signature[part].find((row) => row[0] === nameOf(name));
    if (!declared) throw errorAt(name, `There is no ${part === 'relations' ? 'relation' : 'function or constant'} ${nameOf(name)}.`);
    const results = part === 'relations' ? 0 : 1;
    if (args.length !== declared.length - 1) {
      throw errorAt(at, `${declared[0]} takes ${plural(declared.length - 1 - results, 'argument')}, not ${args.length - results}.`);
    }
    args.forEach((arg, index) => {
      const [sort, wanted] = [sortOf.get(nameOf(arg)), declared[index + 1]];
      if (sort === undefined) throw errorAt(arg, `${nameOf(arg)} is not an element of this model.`);
      if (sort !== wanted) throw errorAt(arg, `${nameOf(arg)} has the sort ${sort}, but ${declared[0]} needs ${wanted} here.`);
    });
    return [name, ...args].map(nameOf);
  };

  const itemsOf = (call: SExpression): readonly SExpression[] => (call.kind === 'list' ? call.items : [call]);
  const facts: Row[] = [];
  const values: Row[] = [];
  for (const statement of statements) {
    const sides = argsOf(statement);
    if (headOf(statement) !== '=') facts.push(rowOf(statement, itemsOf(statement), 'relations'));
    else if (sides.length === 2) values.push(rowOf(statement, [...itemsOf(sides[0]), sides[1]], 'functions'));
    else throw errorAt(statement, 'Expected (= constant element) or (= (function elements...) element).');
  }
  const input = makeStructure(sortOf, facts, values);
  const problem = whyIncomplete(input, signature);
  if (problem) throw errorAt(node, `This model ${problem}.`);
  return { label: label.text, input };
}

function readElements(items: readonly SExpression[], { sorts }: FoSignature): Map<string, string> {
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
