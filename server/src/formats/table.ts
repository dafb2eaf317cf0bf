import { extname } from 'node:path';
import type { LanguageDefinition } from '../languages/language.js';
import { exampleShape } from '../languages/user/check.js';
import { STRING } from '../languages/user/types.js';
import { InputError } from '../support/input-error.js';
import { groupBy } from '../support/maps.js';
import type { DataFile, DataWarning, Sample } from './data-file.js';
import { takeBlanks, withBlanks } from './table/blanks.js';
import { CellReader } from './table/cell-reader.js';
import { OUTPUT_NAMES, type Row, type Table } from './table/cells.js';
import { requireColumn } from './table/columns.js';
import { readDelimited } from './table/delimited.js';
import { withoutGaps } from './table/gaps.js';
import { readJsonTable } from './table/json-table.js';
import { inputColumns, stringLayout, userLayout, type Layout } from './table/layout.js';
import { misfitOf, OtherSortError, splitTasks, warnOfLeftOut } from './table/tasks.js';

export type TableFormat = 'csv' | 'tsv' | 'json';

const FORMATS = new Map<string, TableFormat>([
  ['.csv', 'csv'],
  ['.tsv', 'tsv'],
  ['.json', 'json'],
  ['.jsonl', 'json'],
  ['.ndjson', 'json'],
]);

export function tableFormatOf(path: string): TableFormat | undefined {
  return FORMATS.get(extname(path).toLowerCase());
}

export function separatorOf(format: 'csv' | 'tsv'): ',' | '\t' {
  return format === 'csv' ? ',' : '\t';
}

/** The rows of a file, or `undefined` if it has none. `inputs` are the language's, if it has fixed ones. */
export function parseTable(
  text: string,
  format: TableFormat,
  inputs?: readonly string[],
  by?: string,
  toFill = false,
): Table | undefined {
  const expected = [...(inputs ?? []), ...(inputs ? OUTPUT_NAMES : ['output']), ...(by === undefined ? [] : [by])];
  const table =
    format === 'json'
      ? readJsonTable(text, inputs, toFill)
      : readDelimited(text, separatorOf(format), expected, toFill);
  return table && table.rows.length > 0 ? table : undefined;
}

/** Reads the examples of a user language, or of a string task. `by` is the column that names each row's instance. */
export function readTable(
  text: string,
  format: TableFormat,
  definition: LanguageDefinition,
  by?: string,
  toFill = false,
): DataFile {
  const shape = definition.builtin ? undefined : exampleShape(definition);
  const inputNames = shape?.inputs.map(({ name }) => name);
  const table = parseTable(text, format, inputNames, by, toFill);
  if (!table) return { kind: 'other', reason: 'it has no table of examples' };
  if (inputNames?.length && inputColumns(table, inputNames).every((index) => index === undefined)) {
    return { kind: 'other', reason: `none of its columns is named after an input (${inputNames.join(', ')})` };
  }
  const naming = by === undefined ? undefined : requireColumn(table, by, "the instances' names");
  const layoutOf = (rows: Table): Layout =>
    shape ? userLayout(rows, shape, naming) : stringLayout(rows, naming, definition.builtin!.name === 'text');
  const common = layoutOf(table);
  const tasks = splitTasks(table, naming, common.output.index).map((task) => {
    // For a built-in, each task in JSON has inputs and sorts of its own.
    const layout = shape || format !== 'json' ? common : layoutOf(task);
    return { task, layout, misfit: misfitOf(task, [layout.output, ...layout.inputs]) };
  });
  const fitting = tasks.filter(({ misfit }) => misfit === undefined);
  if (fitting.length === 0) refuse(tasks[0].task, tasks[0].layout, tasks[0].misfit!);
  const parts = [...groupBy(fitting, ({ layout }) => JSON.stringify([layout.inputs, layout.output])).values()].map(
    (alike) => {
      const rows = alike.flatMap(({ task }) => task.rows).sort((a, b) => a.line - b.line);
      return readRows({ ...table, rows }, alike[0].layout, naming);
    },
  );
  const samples = parts.flatMap((part) => part.samples);
  if (samples.length === 0) return { kind: 'other', reason: 'none of its rows has every input and an output' };
  const omissions = [...groupBy(tasks, ({ misfit }) => misfit)].flatMap(([misfit, alike]) => {
    const names = alike.map(({ task }) => task.name!);
    return misfit === undefined ? [] : [warnOfLeftOut(names, misfit, alike[0].task.rows[0].line)];
  });
  return { kind: 'samples', samples, warnings: [...omissions, ...parts.flatMap((part) => part.warnings)] };
}

/** Names the first cell that cannot be read, if there is one. */
function refuse(task: Table, layout: Layout, misfit: string): never {
  let fault = new InputError(`This table has ${misfit}.`, { line: task.line });
  try {
    readRows(task, layout, undefined);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    fault = error;
  }
  throw new OtherSortError(fault, `it has ${misfit}`);
}

function readRows(
  table: Table,
  { inputs, output, context, warnings }: Layout,
  naming: number | undefined,
): { samples: readonly Sample[]; warnings: DataWarning[] } {
  const indexes = inputs.map(({ index }) => index);
  const [blanks, others] = takeBlanks(table, indexes, output.index);
  const whole = withoutGaps(others, indexes, output.index);
  const reader = new CellReader(whole.table, [...inputs, output]);
  const nameOf = (row: Row): string | undefined => {
    const name =
      naming === undefined ? row.group : (reader.read(row, { index: naming, type: STRING }) as string).trim();
    if (name === '') throw new InputError('This row does not name its instance.', { line: row.line });
    return name;
  };
  const samples = [...groupBy(whole.table.rows, nameOf)].map(([name, rows]) => ({
    name,
    context,
    examples: rows.map((row) => ({
      input: inputs.map((column) => reader.read(row, column)),
      output: reader.read(row, output),
      line: row.line,
    })),
  }));
  const read = withBlanks(samples, groupBy(blanks, nameOf), whole.table, { inputs, output });
  return { samples: read.samples, warnings: [...warnings, ...whole.warnings, ...reader.warnings, ...read.warnings] };
}
