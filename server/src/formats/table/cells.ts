import type { DataWarning, Slot } from '../data-file.js';

export { columnKey } from '../../languages/common/columns.js';

/** A cell of a CSV or TSV file is always a string. In JSON it is `undefined` where a row lacks the key. */
export type Cell = string | number | boolean | null | undefined | readonly Cell[] | ReadonlyMap<string, Cell>;

export interface Row {
  readonly line: number;
  readonly cells: readonly Cell[];
  /** The columns in which a row of CSV or TSV spells out the empty text, as `""`. */
  readonly quotedEmpty?: readonly number[];
  /** The instance that the file puts it in, as a JSON object of lists does. */
  readonly group?: string;
}

/** Rows of equal length. */
export interface Table {
  /** `undefined` if the file does not name its columns. */
  readonly names?: readonly string[];
  readonly rows: readonly Row[];
  readonly line: number;
  /** Absent for JSON. */
  readonly separator?: string;
  /** Its header has quotes around every name, so a blank cell is likely to have them too. */
  readonly quotesAll?: boolean;
  /** Guesses that matter only to a reader that does not know the columns beforehand. */
  readonly doubts: readonly DataWarning[];
  /** Where a blank cell is in the text. Only a table that was read to be filled in has it. */
  readonly slotOf?: (row: Row, column: number) => Slot;
}

export function isList(cell: Cell): cell is readonly Cell[] {
  return Array.isArray(cell);
}

export function isRecord(cell: Cell): cell is ReadonlyMap<string, Cell> {
  return cell instanceof Map;
}

/** The names that mark the output's column, best first. */
export const OUTPUT_NAMES = ['output', 'expected', 'label', 'target', 'result', 'answer', 'class', 'out'];
