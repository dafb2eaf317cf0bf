import { CellReader } from '../formats/table/cell-reader.js';
import type { Cell } from '../formats/table/cells.js';
import { BUILTINS } from '../languages/builtins.js';
import { createLanguage } from '../languages/create-language.js';
import { signatureOf, whyIncomplete, type Structure } from '../languages/fo/structure.js';
import type { Instance, LanguageDefinition } from '../languages/language.js';
import { constantFromJson, constantNamed, constantToJson } from '../languages/sygus/constant.js';
import { exampleShape } from '../languages/user/check.js';
import { outputsOf } from '../learner/apply.js';
import type { LearningProblem } from '../run/protocol.js';
import { readLiteral } from '../spec/read-literal.js';
import { InputError } from '../support/input-error.js';
import type { Json } from '../support/json.js';
import { plural } from '../support/plural.js';
import { readPrintedTerm } from '../trees/term.js';

const TABULAR = ['sygus', 'text'];
const WORDS = ['regex', 'cfg'];

/** From what a program gives to what an example holds. Throws `InputError`. */
type InputReader = (given: Json) => Json;

/** `expression` was learned for the problem. Throws `InputError`. */
export function applyLearned(problem: LearningProblem, expression: string | null, inputs: readonly Json[]): Json[] {
  const { language, instance } = problem;
  if (expression === null) throw new InputError(`No expression was found for ${instance.name}.`);
  if (!Array.isArray(inputs as unknown)) throw new InputError('Give the inputs as an array.');
  const read = inputReader(language, instance);
  const held = inputs.map((given, index) => {
    try {
      return read(given);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`Input ${index + 1}: ${error.message}`) : error;
    }
  });
  return outputsOf(createLanguage(language), instance, readPrintedTerm(expression)!, held).map(spelledOut);
}

/** An example holds a bit-vector, or an integer too large for a number, as `{ symbol }`. Others get the spelling. */
export function spelledOut(output: Json): Json {
  return (output as { readonly symbol?: string } | null)?.symbol ?? output;
}

function inputReader(definition: LanguageDefinition, instance: Instance): InputReader {
  const name = definition.builtin?.name;
  if (name === undefined) return rowReader(definition);
  if (TABULAR.includes(name)) {
    const models = instance.train[0].input as readonly Json[];
    return (given) => cellsOf(given, models.length).map((cell, column) => constantLike(models[column], cell));
  }
  const signature = name === 'fo' && signatureOf(instance);
  return (given) => {
    if (typeof given !== 'string') throw new InputError('It must be a string.');
    const literal = WORDS.includes(name) ? ({ kind: 'string', value: given } as const) : readLiteral(given);
    const { input } = BUILTINS.get(name)!.readExample([], literal, { kind: 'bool', value: true });
    const lack = signature && whyIncomplete(input as Structure, signature);
    if (lack) throw new InputError(`It ${lack}.`);
    return input;
  };
}

function rowReader(definition: LanguageDefinition): InputReader {
  const { inputs } = exampleShape(definition);
  const reader = new CellReader({ names: inputs.map(({ name }) => name), rows: [], line: 1, doubts: [] }, []);
  return (given) => {
    const cells = (inputs.length === 1 ? [given] : cellsOf(given, inputs.length)) as readonly Cell[];
    return inputs.map(({ type }, index) => reader.read({ line: 1, cells }, { index, type }));
  };
}

function cellsOf(given: Json, count: number): readonly Json[] {
  const cells = Array.isArray(given) ? (given as readonly Json[]) : [given];
  if (cells.length === count) return cells;
  throw new InputError(`It must have ${plural(count, 'value')}, but has ${cells.length}.`);
}

function constantLike(model: Json, cell: Json): Json {
  const { sort } = constantFromJson(model);
  if (sort === 'string' && typeof cell === 'string') return cell.normalize();
  const constant = typeof cell === 'object' ? undefined : constantNamed(String(cell));
  if (constant?.sort === sort) return constantToJson(constant);
  throw new InputError(`A value of sort ${sort} is needed, but it has ${JSON.stringify(cell)}.`);
}
