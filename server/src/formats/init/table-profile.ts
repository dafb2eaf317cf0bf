import type { Datum } from '../../languages/language.js';
import { BOOL, INT, REAL, STRING, type Type } from '../../languages/user/types.js';
import { readBoolean, readColumn } from '../table/cell-reader.js';
import { columnKey, isList, type Cell, type Table } from '../table/cells.js';
import { findColumn, guessColumns } from '../table/columns.js';
import { withoutGaps } from '../table/gaps.js';
import { readNumeral } from '../table/numerals.js';

export interface ColumnProfile {
  readonly name: string;
  readonly type: Type;
  /** Of every row of every table. */
  readonly values: readonly Datum[];
  /** Its strings are not categories: they are many, or they seldom repeat within an instance. */
  readonly freeText: boolean;
}

export const MOST_CATEGORIES = 12;

/** On average. */
const SHORTEST_BLOCK = 3;
const NAMING_COLUMN = /^(instance|task|problem|benchmark|concept|dataset|group)(id|name)?$/;
/** A number that only counts the rows says nothing about the output. */
const COUNTING_COLUMN = /^(id|row|index)$/;

/** The column that names each row's instance, if tables with the same columns have one. */
export function namingColumn(tables: readonly Table[]): string | undefined {
  const [first] = tables;
  const named = first.names?.find((name) => NAMING_COLUMN.test(columnKey(name)));
  return named ?? (tables.length === 1 && startsWithBlocks(first) ? first.names![0] : undefined);
}

/** Whether the first of at least three columns is a word that divides the rows into unbroken blocks. */
function startsWithBlocks({ names, rows }: Table): boolean {
  const words = rows.map(({ cells }) => cells[0]);
  if (!names || names.length < 3 || rows[0].group !== undefined) return false;
  if (!words.every((word) => typeof word === 'string' && /^\p{L}/u.test(word) && readBoolean(word) === undefined)) {
    return false;
  }
  const blocks = words.filter((word, row) => word !== words[row - 1]);
  return blocks.length > 1 && blocks.length === new Set(blocks).size && rows.length >= SHORTEST_BLOCK * blocks.length;
}

/** The inputs and the output of tables that have the same columns, each with the narrowest sort that holds it. */
export function profileColumns(
  whole: readonly Table[],
  by?: string,
): { inputs: ColumnProfile[]; output: ColumnProfile } {
  const tables = whole.map((table) => {
    const columns = guessColumns(table, by === undefined ? undefined : findColumn(table, by));
    return withoutGaps(table, columns.inputs, columns.output).table;
  });
  const [first] = whole;
  const { inputs, output } = guessColumns(first, by === undefined ? undefined : findColumn(first, by));
  const instances = tables.flatMap((table, file) => {
    const naming = by === undefined ? undefined : findColumn(table, by);
    return table.rows.map(({ cells, group }) => `${file} ${naming === undefined ? group : cells[naming]}`);
  });
  const profile = (position: number): ColumnProfile => {
    const name = first.names?.[position];
    const places = tables.map((table) => ({ table, index: name === undefined ? position : findColumn(table, name)! }));
    const cells = places.flatMap(({ table, index }) => table.rows.map((row) => row.cells[index]));
    const readings = candidateTypes(cells).map((type) => ({
      type,
      values: places.flatMap(({ table, index }) => readColumn(table, { index, type })),
    }));
    // Where no sort fits, loading the data names the cell that is at fault.
    const { type, values } = readings.find((reading) => !reading.values.includes(undefined)) ?? readings.at(-1)!;
    const distinct = new Set(values).size;
    const distinctWithin = new Set(values.map((value, row) => `${instances[row]}\n${value}`)).size;
    return {
      name: name ?? `x${position + 1}`,
      type,
      values: values.filter((value) => value !== undefined),
      freeText: type.kind === 'string' && (distinct > MOST_CATEGORIES || distinctWithin > 0.6 * values.length),
    };
  };
  const informative = inputs.filter((index) => !COUNTING_COLUMN.test(columnKey(first.names?.[index] ?? '')));
  return { inputs: (informative.length > 0 ? informative : inputs).map(profile), output: profile(output) };
}

/** A column of mostly numbers is numeric, so that a gap in it is reported rather than taken for text. */
function candidateTypes(cells: readonly Cell[]): Type[] {
  const lists = (elements: Type[]): Type[] => elements.map((element) => ({ kind: 'list', element }));
  const items = cells.filter(isList).flat();
  // JSON says what its items are: "007" is no number.
  if (items.length > 0 && items.every((item) => typeof item === 'boolean')) return lists([BOOL]);
  if (cells.some(isList)) return lists(items.some((item) => typeof item === 'string') ? [STRING] : [INT, REAL]);
  if (cells.every((cell) => typeof cell === 'string' && /^\[[^]*\]$/.test(cell))) {
    const hasLists = cells.some((cell) => /,|^\[[\d\s.-]*\]$/.test(cell as string));
    if (hasLists) return [...lists([INT, REAL, STRING]), STRING];
  }
  const isNumber = (cell: Cell): boolean =>
    typeof cell === 'number' ||
    (typeof cell === 'string' && (readNumeral(cell, '.') ?? readNumeral(cell, ',')) !== undefined);
  const isCode = (cell: Cell): boolean => typeof cell === 'string' && /^(0\d|\d{16})/.test(cell);
  if (cells.some(isCode)) return [STRING];
  return cells.filter(isNumber).length >= 0.9 * cells.length ? [BOOL, INT, REAL] : [BOOL, STRING];
}
