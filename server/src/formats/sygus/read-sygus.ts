import { claimName } from '../../languages/sygus/names.js';
import { symbolsOf, type Helper, type Task } from '../../languages/sygus/task.js';
import type { Json } from '../../support/json.js';
import { parameterSymbol } from '../../trees/term.js';
import type { DataFile } from '../data-file.js';
import { errorAt, headOf, readSExpressions, type SExpression } from '../s-expression.js';
import { itemsOf, nameOf, readSort, textOf, type Version } from './literals.js';
import { readConstraint, type FunctionHead } from './read-examples.js';
import { GrammarReader } from './read-grammar.js';
import { leaf, OLD_NAMES, TermReader, type Definitions } from './term-reader.js';
import { Unsupported } from './unsupported.js';

const LOOKS_LIKE_SYGUS = /^[^;\n]*\(\s*(synth-fun|synth-inv|constraint|check-synth)[\s()]/m;
const WITHOUT_BEARING = /^(set-(logic|options?|info|feature)|declare-(primed-)?var|check-synth(-next)?|exit)$/;
const BEYOND_EXAMPLES =
  /^(synth-inv|assume|assert|optimize-synth|declare-[\w-]+|define-funs?-rec|oracle-[\w-]+|\w+-constraint)$/;

/** Reads a SyGuS 1 or SyGuS 2 problem that is given by examples. */
export function readSygus(text: string): DataFile {
  if (!LOOKS_LIKE_SYGUS.test(text))
    return { kind: 'other', reason: 'it is not a SyGuS problem, as it has no synth-fun' };
  try {
    return readProblem(readSExpressions(text));
  } catch (error) {
    if (error instanceof Unsupported) return { kind: 'other', reason: error.message };
    throw error;
  }
}

function readProblem(commands: readonly SExpression[]): DataFile {
  commands.forEach(checkCommand);
  const named = (name: string): SExpression[] => commands.filter((command) => headOf(command) === name);
  const [synthFun, second] = named('synth-fun');
  if (!synthFun) throw errorAt(commands[0] ?? { line: 1, column: 1 }, 'The problem has no synth-fun.');
  if (second) throw new Unsupported(second, 'it asks for more than one function');
  const items = itemsOf(synthFun, 'a list');
  if (items.length < 4 || items.length > 6)
    throw errorAt(synthFun, 'Expected (synth-fun name (parameters) Sort grammar).');

  const definitions: Definitions = { version: versionOf(items, commands), sorts: new Map(), helpers: new Map() };
  named('define-sort').forEach((command) => defineSort(command, definitions));
  const target = readHead(items, definitions);
  const taken = new Set<string>();
  named('define-fun').forEach((command) => defineHelper(command, target, definitions, taken));
  const declarations = [...named('declare-var'), ...named('declare-primed-var')];
  const variables = new Set(declarations.map((command) => textOf(itemsOf(command, 'a list')[1])));
  const examples = named('constraint').flatMap((command) =>
    readConstraint(itemsOf(command, '(constraint term)', 2)[1], target, definitions, variables),
  );
  if (examples.length === 0) throw new Unsupported(synthFun, 'it gives no example of its function');

  const reader = new GrammarReader(target, definitions);
  const grammar = items.length > 4 ? reader.read(items.at(-1)!, items.length === 6 ? items[4] : undefined) : undefined;
  const used = grammar && new Set(symbolsOf(grammar));
  const isOperator = ({ name, params }: Helper): boolean => used?.has(name) ?? params.length > 0;
  const task: Task = {
    name: target.name,
    inputs: target.inputs.map(({ name }) => name),
    helpers: [...definitions.helpers.values(), ...reader.sharingHelpers].filter(isOperator),
    ...(grammar && { grammar, spellings: reader.spellings }),
  };
  return { kind: 'samples', samples: [{ examples, context: task as Json }], warnings: reader.warnings };
}

function checkCommand(command: SExpression): void {
  const name = headOf(command);
  if (name === undefined) throw errorAt(command, 'Expected a command in brackets, such as (constraint ...).');
  if (['synth-fun', 'define-fun', 'define-sort', 'constraint'].includes(name) || WITHOUT_BEARING.test(name)) return;
  if (BEYOND_EXAMPLES.test(name)) throw new Unsupported(command, `it is not given by examples alone: it uses ${name}`);
  throw errorAt(command, `${name} is not a SyGuS command.`);
}

/** The grammar's form tells. Without a grammar, only an old name does. */
function versionOf(synthFun: readonly SExpression[], commands: readonly SExpression[]): Version {
  if (synthFun.length > 4) return synthFun.length === 5 ? 1 : 2;
  return commands.some((command) => applies(command, (name) => OLD_NAMES.has(name))) ? 1 : 2;
}

function applies(node: SExpression, isMeant: (operator: string) => boolean): boolean {
  return node.kind === 'list' && (isMeant(headOf(node) ?? '') || node.items.some((item) => applies(item, isMeant)));
}

function defineSort(command: SExpression, { sorts }: Definitions): void {
  const items = itemsOf(command, 'a list');
  if (items.length !== 3 && items.length !== 4) throw errorAt(command, 'Expected (define-sort Name Sort).');
  if (items.length === 4 && itemsOf(items[2], 'a list of parameters').length > 0) {
    throw new Unsupported(command, 'it defines a sort with parameters');
  }
  sorts.set(nameOf(items[1]), readSort(items.at(-1)!, sorts));
}

function readHead([, name, params, sort]: readonly SExpression[], { sorts }: Definitions): FunctionHead {
  const inputs = itemsOf(params, 'a list of parameters').map((param) => {
    const [inputName, inputSort] = itemsOf(param, '(name Sort)', 2);
    return { name: nameOf(inputName), sort: readSort(inputSort, sorts) };
  });
  if (new Set(inputs.map((input) => input.name)).size < inputs.length)
    throw errorAt(params, 'Two parameters have the same name.');
  return { name: nameOf(name), inputs, sort: readSort(sort, sorts) };
}

function defineHelper(command: SExpression, target: FunctionHead, definitions: Definitions, taken: Set<string>): void {
  const items = itemsOf(command, '(define-fun name (parameters) Sort term)', 5);
  const { name, inputs, sort } = readHead(items, definitions);
  if (definitions.helpers.has(name)) throw errorAt(items[1], `${name} is defined twice.`);
  const scope = new Map(inputs.map((input, index) => [input.name, leaf(parameterSymbol(index), input.sort)]));
  if (applies(items[4], (operator) => operator === target.name)) {
    throw new Unsupported(command, `it is not given by examples alone: ${name} calls ${target.name}`);
  }
  const body = new TermReader(definitions, true).readOfSort(items[4], (local) => scope.get(local), sort).term;
  definitions.helpers.set(name, {
    name: claimName(name, taken),
    params: inputs.map((input) => input.sort),
    sort,
    body,
  });
}
