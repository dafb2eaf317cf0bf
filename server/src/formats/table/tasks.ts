import { isCollection, isNumeric, printType, type Type } from '../../languages/user/types.js';
import { InputError } from '../../support/input-error.js';
import { groupBy } from '../../support/maps.js';
import { listSome } from '../../support/wording.js';
import type { DataWarning } from '../data-file.js';
import { excerpt } from '../lines.js';
import { columnLabel, readBoolean, readColumn, splitItems, type TypedColumn } from './cell-reader.js';
import { isList, isRecord, type Cell, type Table } from './cells.js';
import { isBlank } from './gaps.js';
import { readNumeral } from './numerals.js';

/** Published collections mix tasks of several sorts. A kind is what a task's column holds, in words: "lists of numbers". */

export const [TEXT, LISTS] = ['text', 'lists'];
const [BOOLEANS, NUMBERS, OBJECTS, MIXED, NOTHING] = ['Booleans', 'numbers', 'objects', 'mixed values', 'nothing'];
/** A cell of CSV that is one list, flat or of lists. */
const BRACKETED = /^\[([^[\]]*|\s*\[[^]*\]\s*)\]$/;

/** The rows of one instance. A key of JSON that only other tasks have is a column without a name. */
export interface Task extends Table {
  readonly name?: string;
}

/** `naming` is the column that names each row's instance. The `output` column keeps its name. */
export function splitTasks(table: Table, naming: number | undefined, output: number): Task[] {
  const tasks = groupBy(table.rows, ({ cells, group }) =>
    naming === undefined ? group : String(cells[naming] as string).trim(),
  );
  return [...tasks].map(([name, rows]) => {
    const isUsed = (column: number): boolean =>
      column === output || rows.some(({ cells }) => cells[column] !== undefined);
    return { ...table, name, rows, names: table.names?.map((key, column) => (isUsed(column) ? key : '')) };
  });
}

function kindOfCell(cell: Cell, isJson: boolean): string {
  if (isRecord(cell)) return OBJECTS;
  const items = !isJson && typeof cell === 'string' && BRACKETED.test(cell) ? splitItems(cell) : cell;
  if (isList(items)) {
    if (items.length === 0) return LISTS;
    return `${LISTS} of ${sharedKind(items, isJson) ?? (items.some((item) => typeof item === 'object') ? MIXED : TEXT)}`;
  }
  if (typeof cell !== 'string')
    return typeof cell === 'number' ? NUMBERS : typeof cell === 'boolean' ? BOOLEANS : NOTHING;
  if (isJson) return TEXT;
  if ((readNumeral(cell, '.') ?? readNumeral(cell, ',')) !== undefined) return NUMBERS;
  return readBoolean(cell) === undefined ? TEXT : BOOLEANS;
}

function sharedKind(cells: readonly Cell[], isJson: boolean): string | undefined {
  const kinds = [...new Set(cells.map((cell) => kindOfCell(cell, isJson)))];
  return kinds.find((kind) => kinds.every((other) => isWithin(other, kind)));
}

/** Whether a kind is the other, but for what its empty lists leave open. */
export function isWithin(kind: string, other: string): boolean {
  return kind === other || other.startsWith(`${kind} of `);
}

/** Whether its values are more than single values and flat lists of them. */
export function isNested(kind: string): boolean {
  return kind === OBJECTS || [OBJECTS, MIXED, LISTS].some((item) => kind.startsWith(`${LISTS} of ${item}`));
}

/** What the rows hold in a column, or `undefined` if they differ or are all blank. */
export function kindOfColumn(task: Table, column: number): string | undefined {
  const cells = task.rows.filter((row) => !isBlank(task, row, column)).map((row) => row.cells[column]);
  return sharedKind(cells, task.separator === undefined);
}

/** Whether a column of this kind is meant to hold the sort, so that a cell which does not is a fault in the file. */
function isMeantFor(kind: string, type: Type): boolean {
  if (type.kind === 'tuple') return isWithin(LISTS, kind);
  if (!isCollection(type)) return kind === (isNumeric(type) ? NUMBERS : type.kind === 'bool' ? BOOLEANS : TEXT);
  return kind === LISTS || (isWithin(LISTS, kind) && isMeantFor(kind.slice(`${LISTS} of `.length), type.element));
}

/** Why a task is one for another language than that of these columns, if it is. */
export function misfitOf(task: Table, columns: readonly TypedColumn[]): string | undefined {
  const kindOf = ({ index }: TypedColumn): string | undefined => kindOfColumn(task, index);
  // In CSV a lone number reads as a list, which it is not where the lists have brackets.
  const hasBrackets = (): boolean => columns.some((column) => isWithin(LISTS, kindOf(column) ?? NOTHING));
  for (const column of columns) {
    const { index, type } = column;
    const given = task.rows.filter((row) => !isBlank(task, row, index));
    const unread = readColumn({ ...task, rows: given }, column).filter((value) => value === undefined).length;
    // Only JSON says what a cell is. Elsewhere a few odd cells are slips.
    const isUnread = unread > (task.separator === undefined ? 0 : given.length / 2);
    const kind = isUnread || isCollection(type) ? kindOf(column) : undefined;
    if (kind === undefined || isMeantFor(kind, type)) continue;
    if (kind === NOTHING && task.names?.[index] === '') return 'other inputs than the language';
    if (isUnread || (kind === NUMBERS && hasBrackets())) {
      return `${kind} in ${columnLabel(task, index)}, where the language takes ${printType(type)}`;
    }
  }
  return undefined;
}

/** Every task of a file is of another sort. That is a fault only if no other file has a task. */
export class OtherSortError extends InputError {
  constructor(
    { message, place }: InputError,
    /** Completes "passed over because". */
    readonly reason: string,
  ) {
    super(message, place);
  }
}

/** `misfit` completes "has". */
export function warnOfLeftOut(names: readonly string[], misfit: string, line: number): DataWarning {
  const listed = listSome(names.map(excerpt));
  const message =
    names.length > 1
      ? `${names.length} tasks are left out, as they have ${misfit}: ${listed}.`
      : `The task ${listed} is left out, as it has ${misfit}.`;
  return { message, place: { line }, isOmission: true };
}
