import type { DataWarning } from '../data-file.js';

/** A cell of a CSV or TSV file is always a string. In JSON it is `undefined` where a row lacks the key. */
export type Cell = string | number | boolean | null | undefined | readonly Cell[] | ReadonlyMap<string, Cell>;

export interface Row {
  readonly line: number;
  readonly cells: readonly Cell[];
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
  /** Guesses that matter only to a reader that does not know the columns beforehand. */
  readonly doubts: readonly DataWarning[];
}

export function isList(cell: Cell): cell is readonly Cell[] {
  return Array.isArray(cell);
}

export function isRecord(cell: Cell): cell is ReadonlyMap<string, Cell> {
  return cell instanceof Map;
}

/** `First name`, `first_name` and `firstName` name the same column. */
export function columnKey(name: string): string {
  return (
    name
      .normalize('NFKC')
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N}]/gu, '') || name
  );
}

/** The names that mark the output's column, best first. */
export const OUTPUT_NAMES = ['output', 'expected', 'label', 'target', 'result', 'answer', 'class', 'out'];
