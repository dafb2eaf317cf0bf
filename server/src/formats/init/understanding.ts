import { InputError } from '../../support/input-error.js';
import { excerpt } from '../lines.js';
import { columnLabel } from '../table/cell-reader.js';
import { columnKey, type Row, type Table } from '../table/cells.js';
import { findColumn, guessColumns, namedOutput } from '../table/columns.js';
import { withoutGaps } from '../table/gaps.js';
import { isNested, kindOfColumn } from '../table/tasks.js';
import type { AlikeTasks } from './commonest-tasks.js';

/** Almost any JSON or CSV file parses as a table. These tests keep `init` from taking every one for examples. */

const PART_OF_A_TASK = /^(pos|neg|(posi|nega)tives?|accept(ed)?|reject(ed)?|(in|out)puts?)(examples)?$/;

function columnsOf(task: Table, by: string | undefined): { inputs: number[]; output: number } {
  return guessColumns(task, by === undefined ? undefined : findColumn(task, by));
}

/** Throws `InputError`. */
export function refuseNested({ tasks: [task], by }: AlikeTasks): void {
  const { inputs, output } = columnsOf(task, by);
  for (const column of [output, ...inputs]) {
    const kind = kindOfColumn(task, column);
    if (kind === undefined || !isNested(kind)) continue;
    throw new InputError(
      `There are ${kind} in ${columnLabel(task, column)}, and no ready-made language takes those. ` +
        'If the rows are examples, write a language with operators of your own for them.',
      { line: task.line },
    );
  }
}

/** `{"positive": [...], "negative": [...]}` looks like two tasks. Throws `InputError`. */
export function refuseParts({ tasks: [task], by }: AlikeTasks): void {
  const { rows, line } = task;
  const { group } = rows[0];
  if (group === undefined || !PART_OF_A_TASK.test(columnKey(group))) return;
  if (namedOutput(task, [columnsOf(task, by).output]) !== undefined) return;
  throw new InputError(
    `The list under ${excerpt(group)} looks like a part of one task, and would be read as a task of its own. ` +
      'Write each example as one object, with its inputs and its "output".',
    { line },
  );
}

/** The column that was taken for the output only because it is the last. */
export function guessedOutput({ tasks: [task], by }: AlikeTasks): string | undefined {
  const { output } = columnsOf(task, by);
  return namedOutput(task, [output]) === undefined ? columnLabel(task, output) : undefined;
}

/** Refuses tables of text in which no name marks the output, and the last column is not made from the others. */
export function refuseUnrelated(alike: AlikeTasks): void {
  const guess = guessedOutput(alike);
  if (guess === undefined || alike.tasks.some((task) => drawsOnInputs(task, alike.by))) return;
  throw new InputError(
    `These rows do not look like examples: no column is named "output", and the last one, ${guess}, is not made ` +
      'from the text of the others. If they are examples, name the column of the outputs "output".',
    { line: alike.tasks[0].line },
  );
}

/** Whether, in half of the rows, each letter and digit of the output is in the inputs or in every output. */
function drawsOnInputs(task: Table, by: string | undefined): boolean {
  const { inputs, output } = columnsOf(task, by);
  const { rows } = withoutGaps(task, inputs, output).table;
  const lettersOf = ({ cells }: Row, columns: readonly number[]): string[] =>
    JSON.stringify(columns.map((column) => cells[column]))
      .normalize('NFKD')
      .toUpperCase()
      .match(/[\p{L}\p{N}]/gu) ?? [];
  const outputs = rows.map((row) => new Set(lettersOf(row, [output])));
  const constant = [...(outputs.at(0) ?? [])].filter((letter) => outputs.every((other) => other.has(letter)));
  const drawing = rows.filter((row, at) => {
    const known = new Set([...constant, ...lettersOf(row, inputs)]);
    return [...outputs[at]].every((letter) => known.has(letter));
  });
  return 2 * drawing.length >= rows.length;
}
