import type { ExampleShape } from '../../languages/user/example.js';
import { BOOL, INT, STRING, type Type } from '../../languages/user/types.js';
import { InputError } from '../../support/input-error.js';
import type { Json } from '../../support/json.js';
import { plural } from '../../support/plural.js';
import type { DataWarning } from '../data-file.js';
import { warnOfMistakenColumn } from '../fill/mistaken-column.js';
import { columnLabel, readBoolean, readColumn, type TypedColumn } from './cell-reader.js';
import type { Table } from './cells.js';
import { columnsExcept, findColumn, guessColumns, namedOutput, requireColumn, widthOf } from './columns.js';
import { withoutGaps } from './gaps.js';

/** So many outputs that are all 0 or 1 are labels, and no digits that a program cuts from its input. */
const FEWEST_BIT_LABELS = 4;

/** Which columns make an example. */
export interface Layout {
  readonly inputs: readonly TypedColumn[];
  readonly output: TypedColumn;
  readonly context?: Json;
  readonly warnings: readonly DataWarning[];
}

export function inputColumns(table: Table, inputs: readonly string[]): (number | undefined)[] {
  if (!table.names) return inputs.map((_, position) => position);
  return inputs.map(
    (name) => findColumn(table, name) ?? (inputs.length === 1 ? findColumn(table, 'input') : undefined),
  );
}

export function userLayout(table: Table, shape: ExampleShape, naming: number | undefined): Layout {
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
export function stringLayout(table: Table, naming: number | undefined, isAllText: boolean): Layout {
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
    warnings: [...table.doubts, ...warnOfMistakenColumn(table, inputs, output)],
  };
}

/** A single letter such as `T` may be an initial, so it is no label. */
function areLabels(cells: readonly string[]): boolean {
  const form = cells.length >= FEWEST_BIT_LABELS ? /^(\p{L}{2,}|0|1)$/u : /^\p{L}{2,}$/u;
  return cells.every((cell) => form.test(cell) && readBoolean(cell) !== undefined);
}
