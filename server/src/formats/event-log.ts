import { FINITE, packTrace } from '../languages/ltl/trace.js';
import { InputError } from '../support/input-error.js';
import { groupBy } from '../support/maps.js';
import { listSome } from '../support/wording.js';
import type { DataFile, DataWarning } from './data-file.js';
import { excerpt } from './lines.js';
import { columnLabel, readBoolean } from './table/cell-reader.js';
import { columnKey, OUTPUT_NAMES, type Cell, type Row, type Table } from './table/cells.js';
import { findColumn, requireColumn } from './table/columns.js';
import { readDelimited } from './table/delimited.js';
import { timeOrder } from './table/times.js';

/** The names of each column, best first. Those with a colon are from the XES standard. */
const CASE = ['case:concept:name', 'case', 'case id', 'trace', 'trace id'];
const ACTIVITY = ['concept:name', 'activity', 'activity name', 'event', 'event name', 'event type', 'action'];
const TIME = (
  'time:timestamp, timestamp, start timestamp, start time, complete timestamp, end timestamp, end time, ' +
  'event time, datetime, date, time'
).split(', ');
const LABEL = ['label', ...OUTPUT_NAMES, 'outcome'].flatMap((name) => [name, `case:${name}`]);
const VERDICTS = new Map([
  ...['positive', 'pos', 'accepted', 'accept', 'good', 'pass'].map((word) => [word, true] as const),
  ...['negative', 'neg', 'rejected', 'reject', 'bad', 'fail'].map((word) => [word, false] as const),
]);
const LONGEST_HEAD = 20_000;

interface Log {
  readonly table: Table;
  readonly id: number;
  readonly activity: number;
}

function firstOf(table: Table, names: readonly string[]): number | undefined {
  return names.reduce<number | undefined>((found, name) => found ?? findColumn(table, name), undefined);
}

function logOf(text: string, separator: ',' | '\t'): Log | undefined {
  // A look at the top keeps the faults of other tables out of the way.
  const head = columnKey(text.slice(0, LONGEST_HEAD));
  if (![CASE, ACTIVITY].every((names) => names.some((name) => head.includes(columnKey(name))))) return undefined;
  const table = readDelimited(text, separator, [...CASE, ...ACTIVITY, ...TIME, ...LABEL]);
  const [id, activity] = [CASE, ACTIVITY].map((names) => table && firstOf(table, names));
  return table && id !== undefined && activity !== undefined ? { table, id, activity } : undefined;
}

/** Whether a table has the columns of an event log, and two of its three other marks. Throws `InputError`. */
export function isEventLog(text: string, separator: ',' | '\t'): boolean {
  const log = logOf(text, separator);
  if (!log) return false;
  const { table, id } = log;
  const label = firstOf(table, LABEL);
  const isLabel = (cell: Cell): boolean => cell === '' || readLabel(cell as string) !== undefined;
  const repeatsCase = new Set(table.rows.map(({ cells }) => cells[id])).size < table.rows.length;
  const hasTimes = timeColumns(table).length > 0;
  const hasNoOtherOutput = label === undefined || table.rows.every(({ cells }) => isLabel(cells[label]));
  return [repeatsCase, hasTimes, hasNoOtherOutput].filter(Boolean).length >= 2;
}

function readLabel(cell: string): boolean | undefined {
  return readBoolean(cell) ?? VERDICTS.get(cell.trim().toLowerCase());
}

/** Reads a finite trace for each case, with one activity at each step. Throws `InputError`. */
export function readEventLog(text: string, separator: ',' | '\t', by: string | undefined): DataFile {
  const log = logOf(text, separator);
  if (!log) return { kind: 'other', reason: 'it is no event log, which has the columns "case" and "activity"' };
  const { table, id, activity } = log;
  const label = firstOf(table, LABEL);
  if (label === undefined) {
    return {
      kind: 'other',
      reason: 'it is an event log with no column "label" to say, by true or false, which cases a formula must accept',
    };
  }
  const cellOf = ({ cells, line }: Row, column: number): string => {
    const cell = (cells[column] as string).trim().normalize();
    if (cell === '') throw new InputError(`This row has nothing in ${columnLabel(table, column)}.`, { line });
    return cell;
  };
  const naming = by === undefined ? undefined : requireColumn(table, by, "the instances' names");
  const inOrder = timeOrder(table, timeColumns(table));
  const unlabelled: Row[] = [];
  const groups = groupBy(table.rows, (row) => (naming === undefined ? undefined : cellOf(row, naming)));
  const samples = [...groups].map(([name, rows]) => ({
    name,
    context: { propositions: [...new Set(rows.map((row) => cellOf(row, activity)))].sort() },
    examples: [...groupBy(rows, (row) => cellOf(row, id)).values()].flatMap((events) => {
      const output = labelOf(events, label);
      if (output === undefined) unlabelled.push(events[0]);
      const steps = inOrder(events).map((row) => [cellOf(row, activity)]);
      return output === undefined ? [] : [{ input: packTrace({ steps, loop: FINITE }), output, line: events[0].line }];
    }),
  }));
  return {
    kind: 'samples',
    samples,
    warnings: [...warnOfUnlabelled(unlabelled, id), ...warnOfSpellings(table.rows, (row) => cellOf(row, activity))],
  };
}

/** One column, or a day and a time of day. */
function timeColumns(table: Table): number[] {
  const [best, date, time] = [TIME, ['date'], ['time']].map((names) => firstOf(table, names));
  return best === undefined ? [] : best === date && time !== undefined ? [date, time] : [best];
}

/** One row of a case is enough to label it. */
function labelOf(events: readonly Row[], column: number): boolean | undefined {
  let first: { readonly output: boolean; readonly line: number } | undefined;
  for (const { cells, line } of events) {
    const cell = (cells[column] as string).trim();
    if (cell === '') continue;
    const output = readLabel(cell);
    if (output === undefined) throw new InputError(`A label must be true or false, not ${excerpt(cell)}.`, { line });
    first ??= { output, line };
    if (output !== first.output) {
      throw new InputError(`This row's case has the opposite label on line ${first.line}.`, { line });
    }
  }
  return first?.output;
}

function warnOfUnlabelled(rows: readonly Row[], id: number): DataWarning[] {
  const names = listSome(rows.map(({ cells }) => excerpt(cells[id] as string)));
  return rows
    .slice(0, 1)
    .map(({ line }) => ({ message: `Cases without a label are left out: ${names}.`, place: { line } }));
}

function warnOfSpellings(rows: readonly Row[], activityOf: (row: Row) => string): DataWarning[] {
  const spellings = groupBy(groupBy(rows, activityOf), ([name]) => columnKey(name));
  return [...spellings.values()]
    .filter(({ length }) => length > 1)
    .map(([[first], [second, [{ line }]]]) => ({
      message: `${excerpt(first)} and ${excerpt(second)} are taken for two activities. If they are one, spell them alike.`,
      place: { line },
    }));
}
