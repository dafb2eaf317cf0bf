import { extname } from 'node:path';
import type { LanguageDefinition } from '../languages/language.js';
import { exampleShape } from '../languages/user/check.js';
import type { ExampleShape } from '../languages/user/example.js';
import { BOOL, INT, STRING, type Type } from '../languages/user/types.js';
import { InputError } from '../support/input-error.js';
import type { Json } from '../support/json.js';
import { groupBy } from '../support/maps.js';
import { plural } from '../support/plural.js';
import type { DataFile, DataWarning } from './data-file.js';
import { takeBlanks, withBlanks } from './table/blanks.js';
import { CellReader, columnLabel, readBoolean, readColumn, type TypedColumn } from './table/cell-reader.js';
import { OUTPUT_NAMES, type Row, type Table } from './table/cells.js';
import { columnsExcept, findColumn, guessColumns, namedOutput, requireColumn, widthOf } from './table/columns.js';
import { readDelimited } from './table/delimited.js';
import { withoutGaps } from './table/gaps.js';
import { readJsonTable } from './table/json-table.js';

export type TableFormat = 'csv' | 'tsv' | 'json';

const FORMATS = new Map<string, TableFormat>([
  ['.csv', 'csv'],
  ['.tsv', 'tsv'],
  ['.json', 'json'],
  ['.jsonl', 'json'],
  ['.ndjson', 'json'],
]);

/** So many outputs that are all 0 or 1 are labels, and no digits that a program cuts from its input. */
const FEWEST_BIT_LABELS = 4;

export function tableFormatOf(path: string): TableFormat | undefined {
  return FORMATS.get(extname(path).toLowerCase());
}

/** Which columns make an example. */
interface Layout {
  readonly inputs: readonly TypedColumn[];
  readonly output: TypedColumn;
  readonly context?: Json;
  readonly warnings: readonly DataWarning[];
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
      : readDelimited(text, format === 'csv' ? ',' : '\t', expected, toFill);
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
  const { inputs, output, context, warnings } = shape
    ? userLayout(table, shape, naming)
    : stringLayout(table, naming, definition.builtin!.name === 'text');
  const indexes = inputs.map(({ index }) => index);
  const [blanks, others] = takeBlanks(table, indexes, output.index);
  const whole = withoutGaps(others, indexes, output.index);
  if (whole.table.rows.length === 0) return { kind: 'other', reason: 'none of its rows has every input and an output' };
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
  return {
    kind: 'samples',
    samples: read.samples,
    warnings: [...warnings, ...whole.warnings, ...reader.warnings, ...read.warnings],
  };
}

function inputColumns(table: Table, inputs: readonly string[]): (number | undefined)[] {
  if (!table.names) return inputs.map((_, position) => position);
  return inputs.map(
    (name) => findColumn(table, name) ?? (inputs.length === 1 ? findColumn(table, 'input') : undefined),
  );
}

function userLayout(table: Table, shape: ExampleShape, naming: number | undefined): Layout {
  const place = { line: table.line };
  if (!table.names && widthOf(table) !== shape.inputs.length + 1) {
    throw new InputError(
      `The columns have no names, so they must be the ${plural(shape.inputs.length, 'input')} ` +
        `and then the output, but there are ${widthOf(table)}.`,
      place,
    );
  }
  const found = inputColumns(
    table,
    shape.inputs.map(({ name }) => name),
  );
  const inputs = shape.inputs.map(({ name, type }, position) => ({
    index: found[position] ?? requireColumn(table, name, 'the input of that name'),
    type,
  }));
  const others = columnsExcept(table, [naming, ...inputs.map(({ index }) => index)]);
  const holdsOutputs = (index: number): boolean => {
    const values = readColumn(withoutGaps(table, [], index).table, { index, type: shape.output });
    return values.length > 0 && !values.includes(undefined);
  };
  const named = others.length === 1 ? others[0] : namedOutput(table, others);
  const candidates = named === undefined ? others.filter(holdsOutputs) : [named];
  if (candidates.length !== 1) {
    const found =
      candidates.length === 0
        ? 'No column holds the output.'
        : `The output may be ${candidates.map((index) => columnLabel(table, index)).join(' or ')}.`;
    throw new InputError(`${found} Name its column "output".`, place);
  }
  return { inputs, output: { index: candidates[0], type: shape.output }, warnings: [] };
}

/** Text stays text, so `007` keeps its zeros. Only JSON has integers. */
function stringLayout(table: Table, naming: number | undefined, isAllText: boolean): Layout {
  const { inputs, output } = guessColumns(table, naming);
  const { rows } = withoutGaps(table, inputs, output).table;
  const typeOf = (index: number): Type => {
    if (isAllText) return STRING;
    const cells = rows.map((row) => row.cells[index]);
    if (cells.every((cell) => typeof cell === 'number')) return INT;
    const isLabels = index === output && table.separator !== undefined && areLabels(cells as string[]);
    return isLabels || cells.every((cell) => typeof cell === 'boolean') ? BOOL : STRING;
  };
  const { names } = table;
  return {
    inputs: inputs.map((index) => ({ index, type: typeOf(index) })),
    output: { index: output, type: typeOf(output) },
    context: names && { inputs: inputs.map((index) => names[index]) },
    warnings: table.doubts,
  };
}

/** A single letter such as `T` may be an initial, so it is no label. */
function areLabels(cells: readonly string[]): boolean {
  const form = cells.length >= FEWEST_BIT_LABELS ? /^(\p{L}{2,}|0|1)$/u : /^\p{L}{2,}$/u;
  return cells.every((cell) => form.test(cell) && readBoolean(cell) !== undefined);
}
