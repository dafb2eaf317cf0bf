import type { DataWarning } from '../data-file.js';
import { columnLabel } from '../table/cell-reader.js';
import type { Table } from '../table/cells.js';
import { namedOutput } from '../table/columns.js';
import { isBlank } from '../table/gaps.js';

/**
 * Warns if the column to fill in was chosen only for being the last, and another looks more like it. That one is not
 * taken instead: its blanks may be true, as those of a middle name are.
 */
export function warnOfMistakenColumn(table: Table, inputs: readonly number[], output: number): DataWarning[] {
  if (!table.slotOf || namedOutput(table, [output]) !== undefined) return [];
  const blanksOf = (column: number): boolean[] => table.rows.map((row) => isBlank(table, row, column));
  const hasBlanks = (column: number): boolean => blanksOf(column).includes(true);
  const isAnsweredAtTop = (column: number): boolean => {
    const blanks = blanksOf(column);
    return blanks.indexOf(true) > 0 && blanks.indexOf(true) > blanks.lastIndexOf(false);
  };
  if (isAnsweredAtTop(output)) return [];
  const likelier = inputs.find(isAnsweredAtTop) ?? (hasBlanks(output) ? undefined : inputs.find(hasBlanks));
  if (likelier === undefined) return [];
  const message =
    `No column is named "output", so the last one, ${columnLabel(table, output)}, was taken for it. ` +
    `To fill in ${columnLabel(table, likelier)}, name that one "output".`;
  return [{ message, place: { line: table.line } }];
}
