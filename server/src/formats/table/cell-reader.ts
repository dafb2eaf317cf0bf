import type { Datum } from '../../languages/language.js';
import { orderOf, toSet } from '../../languages/user/datum.js';
import { isCollection, isNumeric, printType, type Type } from '../../languages/user/types.js';
import { InputError } from '../../support/input-error.js';
import type { DataWarning } from '../data-file.js';
import { excerpt } from '../lines.js';
import { columnKey, isList, isRecord, type Cell, type Row, type Table } from './cells.js';
import { decimalMarkOf, readNumeral, type DecimalMark } from './numerals.js';

export interface TypedColumn {
  readonly index: number;
  readonly type: Type;
}

const BOOLEANS = new Map([
  ...['true', 'yes', 't', 'y', '1', '1.0', '+', 'wahr', 'vrai', 'verdadero'].map((word) => [word, true] as const),
  ...['false', 'no', 'f', 'n', '0', '0.0', '-', 'falsch', 'faux', 'falso'].map((word) => [word, false] as const),
]);

export function readBoolean(cell: Cell): boolean | undefined {
  return typeof cell === 'object' ? undefined : BOOLEANS.get(String(cell).trim().toLowerCase());
}

export function columnLabel({ names }: Table, index: number): string {
  return names?.[index] ? `column ${excerpt(names[index])}` : `column ${index + 1}`;
}

/** Reads the cells of some columns as data of the `op` language. */
export class CellReader {
  readonly warnings: DataWarning[] = [];
  readonly mark?: DecimalMark;
  private line = 0;
  private column = 0;

  constructor(
    private readonly table: Table,
    columns: readonly TypedColumn[],
  ) {
    const numeric = columns.filter(({ type }) => isNumeric(type));
    this.mark = decimalMarkOf(
      numeric.flatMap(({ index }) =>
        table.rows.map(({ cells }) => cells[index]).filter((cell) => typeof cell === 'string'),
      ),
    );
  }

  /** Throws `InputError`. */
  read({ line, cells }: Row, { index, type }: TypedColumn): Datum {
    this.line = line;
    this.column = index;
    return this.convert(cells[index], type);
  }

  tryRead({ cells }: Row, { index, type }: TypedColumn): Datum | undefined {
    try {
      return this.tryConvert(cells[index], type);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  private fail(problem: string): never {
    throw new InputError(`In ${columnLabel(this.table, this.column)}, ${problem}.`, { line: this.line });
  }

  private convert(cell: Cell, type: Type): Datum {
    const datum = this.tryConvert(cell, type);
    if (datum !== undefined) return datum;
    const choices =
      type.kind === 'enum' ? ` (${type.members.join(', ')})` : type.kind === 'bool' ? ' (true or false)' : '';
    this.fail(`a value of sort ${printType(type)}${choices} is needed, but this row has ${describe(cell)}`);
  }

  private tryConvert(cell: Cell, type: Type): Datum | undefined {
    if (cell === undefined || cell === null) return undefined;
    if (isCollection(type) || type.kind === 'tuple') {
      const parts = typeof cell === 'string' ? splitItems(cell) : cell;
      if (!isList(parts)) return undefined;
      if (type.kind === 'tuple') {
        return parts.length === type.items.length
          ? parts.map((part, i) => this.convert(part, type.items[i]))
          : undefined;
      }
      const items = parts.map((part) => this.convert(part, type.element));
      return type.kind === 'set' ? toSet(items, orderOf(type.element)) : items;
    }
    if (typeof cell === 'object') return undefined;
    if (type.kind === 'bool') return readBoolean(cell);
    if (type.kind === 'string') return String(cell).normalize();
    if (type.kind === 'enum') return memberNamed(String(cell), type.members);
    const number = typeof cell === 'string' ? this.readNumber(cell) : cell;
    if (typeof number !== 'number' || !Number.isFinite(number)) return undefined;
    if (type.kind === 'int' && !Number.isSafeInteger(number)) {
      return Number.isInteger(number) ? this.fail(`${describe(cell)} is past the exact range of integers`) : undefined;
    }
    return number + 0;
  }

  private readNumber(text: string): number | undefined {
    const byPoint = readNumeral(text, '.');
    const byComma = /[.,]/.test(text) ? readNumeral(text, ',') : undefined;
    if (byPoint === undefined || byComma === undefined) return byPoint ?? byComma;
    if (this.mark) return this.mark === '.' ? byPoint : byComma;
    const doubt = `${excerpt(text)} may mean ${byPoint} or ${byComma}, and no other number in the file shows which`;
    if (text.includes(',')) this.fail(`${doubt}. Write it with a decimal point and without a thousands separator`);
    // Spreadsheets write semicolons where the comma is the decimal mark.
    if (this.table.separator === ';' && this.warnings.length === 0) {
      const message = `In ${columnLabel(this.table, this.column)}, ${doubt}. It was read as ${byPoint}.`;
      this.warnings.push({ message, place: { line: this.line } });
    }
    return byPoint;
  }
}

/** Each cell of a column as its type, or `undefined` where it is not of that type. */
export function readColumn(table: Table, column: TypedColumn): (Datum | undefined)[] {
  const reader = new CellReader(table, [column]);
  return table.rows.map((row) => reader.tryRead(row, column));
}

function memberNamed(text: string, members: readonly string[]): string | undefined {
  if (members.includes(text)) return text;
  const alike = members.filter((member) => columnKey(member) === columnKey(text));
  return alike.length === 1 ? alike[0] : undefined;
}

function describe(cell: Cell): string {
  if (cell === undefined || cell === '') return 'nothing there';
  if (isList(cell)) return `a list of ${cell.length}`;
  return isRecord(cell) ? 'an object' : typeof cell === 'string' ? excerpt(cell) : String(cell);
}

const PIECE = /"[^"\\]*(?:\\.[^"\\]*)*"|(?<![\p{L}\p{N}])'[^']*'|[^]/gu;

/** The items of `[1, 2]`, `{a, b}`, `(1, "x")`, `1; 2` or `1 2`, or `undefined` if the brackets do not match. */
export function splitItems(text: string): string[] | undefined {
  const split = splitOutsideBrackets(text.trim());
  const items =
    split?.length === 1 && /^[[{(][^]*[\]})]$/.test(split[0]) ? splitOutsideBrackets(split[0].slice(1, -1)) : split;
  return items?.map(unquote);
}

function splitOutsideBrackets(text: string): string[] | undefined {
  const byMarks = splitAt(text, /^[,;]$/);
  return byMarks?.length === 1 ? splitAt(text, /^\s$/)?.filter((item) => item !== '') : byMarks;
}

function splitAt(text: string, separator: RegExp): string[] | undefined {
  const items = [''];
  let depth = 0;
  for (const [piece] of text.matchAll(PIECE)) {
    if ('[{('.includes(piece)) depth++;
    if (']})'.includes(piece) && --depth < 0) return undefined;
    if (depth === 0 && separator.test(piece)) items.push('');
    else items[items.length - 1] += piece;
  }
  return depth === 0 ? items.map((item) => item.trim()) : undefined;
}

function unquote(item: string): string {
  if (/^'[^']*'$/.test(item)) return item.slice(1, -1);
  try {
    return item.startsWith('"') ? (JSON.parse(item) as string) : item;
  } catch {
    return item;
  }
}
