import { listLines } from '../../support/wording.js';
import type { DataWarning } from '../data-file.js';
import type { Row, Table } from './cells.js';

/**
 * Whether the row gives no value there: `null` in JSON, and otherwise an empty cell without quotes. In a table to be
 * filled in, so are a missing key, and an empty cell of a file that quotes everything.
 */
export function isBlank({ separator, quotesAll, slotOf }: Table, { cells, quotedEmpty }: Row, column: number): boolean {
  const cell = cells[column];
  if (separator === undefined) return cell === null || (cell === undefined && slotOf !== undefined);
  return cell === '' && (!quotedEmpty?.includes(column) || (quotesAll === true && slotOf !== undefined));
}

/** Leaves out the rows without an output, and those with a `null` for an input. One warning names them. */
export function withoutGaps(
  table: Table,
  inputs: readonly number[],
  output: number,
): { table: Table; warnings: DataWarning[] } {
  const hasGap = (row: Row): boolean =>
    isBlank(table, row, output) || inputs.some((input) => row.cells[input] === null);
  const gaps = table.rows.filter(hasGap);
  const empty = table.quotesAll ? table.rows.filter(({ quotedEmpty }) => quotedEmpty?.includes(output)) : [];
  const why =
    table.separator === undefined
      ? 'for a null in the place of a value'
      : 'as the output is blank. Write "" for an output that is the empty text';
  return {
    table: gaps.length === 0 ? table : { ...table, rows: table.rows.filter((row) => !hasGap(row)) },
    warnings: [...warnOfRows(gaps, `left out, ${why}`), ...warnOfRows(empty, 'read with the empty text as the output')],
  };
}

function warnOfRows(rows: readonly Row[], fate: string): DataWarning[] {
  if (rows.length === 0) return [];
  const [subject, verb] = rows.length > 1 ? ['The rows', 'are'] : ['The row', 'is'];
  const place = listLines(rows.map(({ line }) => line));
  return [{ message: `${subject} on ${place} ${verb} ${fate}.`, place: { line: rows[0].line } }];
}
