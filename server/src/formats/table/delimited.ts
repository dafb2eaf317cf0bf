import { CsvError, parse, type Options } from 'csv-parse/sync';
import { InputError } from '../../support/input-error.js';
import { plural } from '../../support/plural.js';
import type { DataWarning, Slot } from '../data-file.js';
import { blankSlot } from './blank-slot.js';
import { columnKey, type Row, type Table } from './cells.js';

interface TextRow {
  readonly line: number;
  readonly cells: readonly string[];
  readonly raw: string;
}

/** Where two split a file equally well the earlier wins, since the later is the commoner inside a value. */
const SEPARATORS = ['\t', ';', ',', '|'];
const CODE_FENCE = /^```\w* *(\n[^]*\n)```\s*$/;
const LENIENT = { trim: true, relax_quotes: true, relax_column_count: true };
const ROWS_SAMPLED = 200;
const MOST_ROWS_ABOVE_HEADER = 20;

/**
 * Reads CSV or TSV, or gives `undefined` if the text has no two columns. `expected` are names that the header is likely
 * to have: they tell it from a title above it. In a table `toFill`, a row may end before its last cell.
 */
export function readDelimited(
  text: string,
  usual: ',' | '\t',
  expected: readonly string[],
  toFill = false,
): Table | undefined {
  const declared = /^\s*"?sep=(.)"? *$/im.exec(text.slice(0, 20));
  const body = (declared ? text.replace(declared[0].trim(), '') : text).replace(CODE_FENCE, '$1');
  const separator = declared?.[1] ?? guessSeparator(body, usual, toFill);
  const rows = splitRows(body, separator);
  const width = usualWidth(toFill ? rows.filter(({ cells }) => cells.length > 1) : rows);
  if (width < 2) return undefined;
  const keys = new Set(expected.map(columnKey));
  const isExpected = (cell: string): boolean => keys.has(columnKey(cell));
  const start = findHeader(rows, width, isExpected);
  const header = rows[start];
  const isData =
    !header.cells.some(isExpected) && header.cells.some((cell) => /^[-+([{]?\.?\d|^(true|false)$/i.test(cell));
  const data = rows.slice(isData ? start : start + 1);
  for (const row of data) requireWidth(row, header, separator, toFill);
  const kept = header.cells.flatMap((name, column) =>
    name !== '' || data.some(({ cells }) => cells[column]) ? column : [],
  );
  const rowOf = (row: TextRow): Row => {
    const cells = kept.map((column) => row.cells[column] ?? '');
    if (!cells.includes('') || !row.raw.includes('""')) return { line: row.line, cells };
    const quoted = quotedCells(row, separator);
    return {
      line: row.line,
      cells,
      quotedEmpty: kept.flatMap((column, at) => (quoted[column] && !cells[at] ? at : [])),
    };
  };
  const byLine = toFill && new Map(data.map((row) => [row.line, row]));
  return {
    ...(byLine && { slotOf: ({ line }, column): Slot => blankSlot(byLine.get(line)!, kept[column], separator) }),
    names: isData ? undefined : kept.map((column) => header.cells[column]),
    rows: data.map(rowOf),
    line: header.line,
    separator,
    quotesAll: quotedCells(header, separator).every(Boolean),
    doubts: [
      ...skippedRows(rows.slice(0, start), header),
      ...(isData ? [] : headerLikeData(header, data)),
      ...droppedSpaces(header, data, separator),
    ],
  };
}

function quotedCells({ raw }: TextRow, separator: string): boolean[] {
  const outsideQuotes = raw.replaceAll(/"[^"]*"/g, '"');
  return outsideQuotes.split(separator).map((cell) => cell.trimStart().startsWith('"'));
}

function splitRows(text: string, separator: string, limit?: number, quote: string | false = '"'): TextRow[] {
  const options = { delimiter: separator, record_delimiter: '\n', quote, ...LENIENT };
  try {
    return readRows(text, { ...options, to: limit }).rows;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // Many programs write tabs without any quoting.
    if (separator === '\t' && quote) return splitRows(text, separator, limit, false);
    const sound = error.records as number;
    throw new InputError(
      'A quoted value in this row is not closed, or has text after its closing quote. ' +
        'Inside quotes, write a quote twice.',
      { line: sound === 0 ? 1 : readRows(text, { ...options, to: sound }).nextLine },
    );
  }
}

/** Leaves out empty rows. The parser can tell each row's line too, but that makes it several times slower. */
function readRows(text: string, options: Options): { rows: TextRow[]; nextLine: number } {
  const records = parse(text, { ...options, raw: true }) as unknown as { record: string[]; raw: string }[];
  const rows: TextRow[] = [];
  let line = 1;
  for (const { record: cells, raw } of records) {
    const isQuoted = raw.includes('"');
    if (cells.some((cell) => (isQuoted ? cell : cell.trim()) !== '')) rows.push({ line, cells, raw });
    line += raw.split('\n').length - 1;
  }
  return { rows, nextLine: line };
}

function guessSeparator(text: string, usual: string, toFill: boolean): string {
  const scores = SEPARATORS.map((separator) => {
    if (!text.includes(separator)) return 0;
    try {
      const rows = splitRows(text, separator, ROWS_SAMPLED);
      const width = toFill ? Math.max(rows.at(0)?.cells.length ?? 0, usualWidth(rows)) : usualWidth(rows);
      if (width < 2 || !rows.some(({ cells }) => cells.slice(1).some(Boolean))) return 0;
      const share = (count: number): number => rows.filter(({ cells }) => cells.length === count).length / rows.length;
      return share(width) + (toFill && rows[0].cells.length === width ? share(width - 1) : 0);
    } catch (error) {
      if (error instanceof InputError) return 0;
      throw error;
    }
  });
  const best = Math.max(...scores);
  return best === 0 || (usual === '\t' && scores[0] > 0) ? usual : SEPARATORS[scores.indexOf(best)];
}

/** The commonest number of cells in a row, and of two as common the larger. */
function usualWidth(rows: readonly TextRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort(([a, countA], [b, countB]) => countB - countA || b - a)[0]?.[0] ?? 0;
}

/** The row near the top that has the most expected names, or else the first that is too full to be a title. */
function findHeader(rows: readonly TextRow[], width: number, isExpected: (cell: string) => boolean): number {
  const top = rows.slice(0, MOST_ROWS_ABOVE_HEADER).map(({ cells }) => {
    const filled = cells.filter((cell) => cell !== '');
    // A table that was saved with its row numbers has no name for that column.
    return { filled, fullness: filled.length + Number(cells[0] === '' && filled.length > 1) };
  });
  const full = Math.min(width, Math.max(...top.map(({ fullness }) => fullness)));
  const scores = top.map(({ filled, fullness }) => {
    const matches = filled.filter(isExpected).length;
    // A single expected name may also be a title or a value, unless its row is full of names.
    const isNames = fullness >= full && filled.every((cell) => /^\p{L}/u.test(cell));
    return matches > 1 || isNames ? matches : 0;
  });
  const best = Math.max(...scores);
  return best > 0 ? scores.indexOf(best) : top.findIndex(({ fullness }) => fullness >= full);
}

function requireWidth({ cells, line }: TextRow, header: TextRow, separator: string, toFill: boolean): void {
  const filled = (row: readonly string[]): number => row.findLastIndex((cell) => cell !== '') + 1;
  if (cells.length + Number(toFill) >= filled(header.cells) && filled(cells) <= header.cells.length) return;
  const cause = separator === ',' ? 'a comma in it, such as a decimal comma' : 'the separator in it';
  const hint = cells.length > header.cells.length ? ` Put quotes around a value that has ${cause}.` : '';
  throw new InputError(
    `This row has ${plural(cells.length, 'value')}, but the one on line ${header.line} has ` +
      `${header.cells.length}.${hint}`,
    { line },
  );
}

function skippedRows(above: readonly TextRow[], header: TextRow): DataWarning[] {
  const wide = above.find(({ cells }) => cells.filter((cell) => cell !== '').length > 1);
  const message = `This row was passed over, and the table was taken to start on line ${header.line}.`;
  return wide ? [{ message, place: { line: wide.line } }] : [];
}

function headerLikeData(header: TextRow, data: readonly TextRow[]): DataWarning[] {
  const shape = ({ cells }: TextRow): string =>
    cells
      .join('\n')
      .replaceAll(/\p{Lu}+/gu, 'A')
      .replaceAll(/\p{Ll}+/gu, 'a')
      .replaceAll(/\d+/g, '0');
  if (header.cells.some((cell) => columnKey(cell) === 'output')) return [];
  if (!data.slice(0, ROWS_SAMPLED).some((row) => shape(row) === shape(header))) return [];
  const message =
    'This row was taken for the names of the columns, but it looks like an example. ' +
    'Start the table with a row of names, and name one column "output".';
  return [{ message, place: { line: header.line } }];
}

function droppedSpaces(header: TextRow, data: readonly TextRow[], separator: string): DataWarning[] {
  const isPadded = ({ raw }: TextRow): boolean =>
    raw.includes(' ') &&
    raw
      .replaceAll(/"[^"]*"/g, '"')
      .split(separator)
      .some((cell) => /^ +[^\s"]/.test(cell));
  const padded = isPadded(header) ? undefined : data.find(isPadded);
  const message = 'The spaces around a value in this row were dropped. To keep them, put the value in quotes.';
  return padded ? [{ message, place: { line: padded.line } }] : [];
}
