import { InputError } from '../../support/input-error.js';
import { excerpt } from '../lines.js';
import type { Row, Table } from './cells.js';
import { decimalMarkOf, readNumeral } from './numerals.js';

/** Gives a number that grows with the time, if the text has this form. */
type Reading = (text: string) => number | undefined;

const DATE = /^(\d{1,4})[-/.](\d{1,2})[-/.](\d{1,4})(?:(?:T|,? +)(.+))?$/i;
const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const CLOCK = /^(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? *(?:([ap])m)? *(?:Z|UTC|GMT)?(?:([+-])(\d\d):?(\d\d)?)?$/i;

/** In seconds from midnight, in UTC if it has an offset. */
function readClock(text: string): number | undefined {
  const found: readonly (string | undefined)[] | null = CLOCK.exec(text);
  if (!found) return undefined;
  const [, hours, minutes, seconds = '0', half, sign, offsetHours = '0', offsetMinutes = '0'] = found;
  if (Number(hours) > (half ? 12 : 24) || Number(minutes) > 59) return undefined;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const offset = (sign === '-' ? -1 : 1) * (Number(offsetHours) * 60 + Number(offsetMinutes));
  return (hour * 60 + Number(minutes) - offset) * 60 + Number(seconds.replace(',', '.'));
}

/** `31 Jan 2024` and `January 31, 2024` become `2024-1-31`. */
function withMonthNumber(text: string): string {
  const spell = (whole: string, day: string, name: string, year: string): string => {
    const month = MONTHS.findIndex((full) => full.startsWith(name.toLowerCase()));
    return month < 0 ? whole : `${year.padStart(4, '0')}-${month + 1}-${day}`;
  };
  return text
    .replace(/^(\d\d?)[ -]([a-z]{3,})\.?[ -](\d{4}|\d\d)/i, spell)
    .replace(/^([a-z]{3,})\.? (\d\d?),? (\d{4})/i, (whole, name: string, day: string, year: string) =>
      spell(whole, day, name, year),
    );
}

function dateReading(order: 'ymd' | 'dmy' | 'mdy'): Reading {
  return (text) => {
    const found = DATE.exec(withMonthNumber(text));
    // A year comes first only in full, and with points the month never does.
    if (!found || (order === 'ymd') !== found[1].length > 2 || (order === 'mdy' && /^\d+\./.test(text)))
      return undefined;
    const [year, month, day] = [...'ymd'].map((part) => Number(found[order.indexOf(part) + 1]));
    const fullYear = year < 69 ? year + 2000 : year < 100 ? year + 1900 : year;
    const date = new Date(Date.UTC(fullYear, month - 1, day));
    const clock = readClock(found.at(4) ?? '0:00');
    const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
    return exists && clock !== undefined ? date.getTime() / 1000 + clock : undefined;
  };
}

/**
 * Sorts rows of the table by the time in `columns`. Rows of one time keep their order. Throws `InputError`, also where
 * it matters whether the day or the month comes first, and no date shows it.
 */
export function timeOrder(table: Table, columns: readonly number[]): (rows: readonly Row[]) => readonly Row[] {
  if (columns.length === 0) return (rows) => rows;
  const textOf = ({ cells }: Row): string =>
    columns
      .map((column) => cells[column] as string)
      .join(' ')
      .replaceAll(/\s+/g, ' ')
      .trim();
  const texts = table.rows.map(textOf);
  const mark = decimalMarkOf(texts) ?? (table.separator === ';' ? ',' : '.');
  const readings: Reading[] = [
    ...(['ymd', 'dmy', 'mdy'] as const).map(dateReading),
    readClock,
    (text) => readNumeral(text, mark),
  ];
  const firstFaults = readings.map((read) => texts.findIndex((text) => read(text) === undefined));
  const sound = readings.filter((_, index) => firstFaults[index] < 0);
  if (sound.length === 0) {
    const at = Math.max(...firstFaults);
    const problem = at === 0 ? 'no time' : 'no time in the form of those above it';
    throw new InputError(`${excerpt(texts[at])} is ${problem}. Write times like 2024-01-31 14:05, or as numbers.`, {
      line: table.rows[at].line,
    });
  }
  return (rows) => {
    const [order, ...others] = sound.map((read) =>
      rows
        .map((row) => ({ row, time: read(textOf(row))! }))
        .sort((a, b) => a.time - b.time)
        .map(({ row }) => row),
    );
    const doubtful = order.find((row, at) => others.some((other) => other[at] !== row));
    if (!doubtful) return order;
    throw new InputError(
      `The order of this case depends on whether ${excerpt(textOf(doubtful))} starts with the day or the month, ` +
        'and no other date shows which. Write dates like 2024-01-31.',
      { line: doubtful.line },
    );
  };
}
