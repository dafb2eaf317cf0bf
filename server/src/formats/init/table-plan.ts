import type { LanguageDefinition } from '../../languages/language.js';
import type { SortSyntax } from '../../languages/user/expression.js';
import { isCollection, isNumeric, printType, type Type } from '../../languages/user/types.js';
import { InputError } from '../../support/input-error.js';
import { excerpt } from '../lines.js';
import { columnKey, type Table } from '../table/cells.js';
import { writeBlock } from '../write-spec.js';
import { commonestTasks, type AlikeTasks } from './commonest-tasks.js';
import { LIST_OPERATOR_NAMES, listLines, listSortOf } from './list-operators.js';
import { BUILTIN_PLANS, type Plan } from './plan.js';
import { claimColumnName, OperatorWriter } from './table-operators.js';
import { profileColumns, type ColumnProfile } from './table-profile.js';
import { guessedOutput, refuseNested, refuseParts, refuseUnrelated } from './understanding.js';

const NAME = 'Features';
const COMMENT = '// These operators are a guess from the columns. Add those that make sense for your data.\n';
const LIST_NAME = 'Lists';
const LIST_COMMENT =
  '// Ordinary operators on lists, with positions from 0. Remove what your tasks never need, and add what they do.\n';

/** A language for lists or for free text if the tables hold those, and otherwise one of tests and arithmetic on their columns. */
export function tablePlan(tables: ReadonlyMap<string, Table>): Plan {
  const alike = commonestTasks(tables);
  try {
    refuseParts(alike);
    refuseNested(alike);
    const guess = guessedOutput(alike);
    const note = guess && `No column is named "output", so the last one, ${guess}, was taken for the output.`;
    return { ...planForColumns(alike), note };
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, { ...error.place, file: alike.file }) : error;
  }
}

function planForColumns(alike: AlikeTasks): Plan {
  const { tasks: tables, by } = alike;
  const { inputs, output } = profileColumns(tables, by);
  const list = listSortOf(inputs, output);
  if (list) return { ...listPlan(list, inputs, output), by };
  if (isCollection(output.type)) {
    throw new InputError(
      `The output, ${excerpt(output.name)}, is a ${printType(output.type)}, and no ready-made language makes that ` +
        'from these inputs. Write a language with operators of your own for it.',
    );
  }
  const hasText = inputs.some(({ type }) => type.kind === 'string');
  // Digits that get a layout, as a telephone number does, are text too.
  const isLaidOut = output.freeText && output.values.every((value) => /\d/.test(value as string));
  if ((output.freeText && hasText) || isLaidOut || inputs.every(({ freeText }) => freeText)) {
    // Only `sygus` computes with truth values, and with the integers that JSON has.
    const hasIntegers = tables.some(({ rows }) => rows[0].cells.some((cell) => typeof cell === 'number'));
    if (!hasIntegers && (output.freeText || isNumeric(output.type))) refuseUnrelated(alike);
    return { ...BUILTIN_PLANS[hasIntegers || output.type.kind === 'bool' ? 'sygus' : 'text'], by };
  }
  const writer = new OperatorWriter(inputs, output);
  const sort = printType(output.type);
  const text =
    COMMENT + writeBlock(`language ${NAME}`, [inputLine(writer.inputs), `output ${sort};`, ...writer.lines()]);
  const definition = readingDefinition(NAME, writer.inputs, output);
  const train = isNumeric(output.type) ? 2 : 6;
  return { subject: 'table rows', text, definition, by, sort, train, ruleSize: 5 };
}

function listPlan(list: Type, columns: readonly ColumnProfile[], output: ColumnProfile): Plan {
  const taken = new Set(LIST_OPERATOR_NAMES);
  const inputs = columns.map((column) => ({
    ...column,
    name: claimColumnName(columns.length === 1 && columnKey(column.name) === 'input' ? 'xs' : column.name, taken),
  }));
  return {
    subject: 'lists',
    needsBase: true,
    text: LIST_COMMENT + writeBlock(`language ${LIST_NAME}`, [inputLine(inputs), ...listLines(list, inputs, output)]),
    definition: readingDefinition(LIST_NAME, inputs, output),
    sort: isCollection(output.type) ? 'List' : printType(output.type),
    train: output.type.kind === 'bool' ? 6 : 2,
    ruleSize: 6,
  };
}

function inputLine(inputs: readonly ColumnProfile[]): string {
  return `input ${inputs.map(({ name, type }) => `${name}: ${printType(type)}`).join(', ')};`;
}

function readingDefinition(name: string, inputs: readonly ColumnProfile[], output: ColumnProfile): LanguageDefinition {
  return {
    name,
    semantics: {
      inputs: inputs.map((input) => ({ name: input.name, sort: syntaxOf(input.type) })),
      output: syntaxOf(output.type),
      enums: [],
      aliases: [],
      functions: [],
      operators: [],
    },
  };
}

function syntaxOf(type: Type): SortSyntax {
  return isCollection(type) ? { kind: type.kind, element: syntaxOf(type.element) } : { kind: 'name', name: type.kind };
}
