import { escapeText, styled, textOf, type Line, type Span } from './terminal.js';

/** A longer cell pushes the rest of its own row aside, instead of widening the whole table. */
export const WIDEST_COLUMN = 48;
const GAP = '  ';
const DOUBLE_WIDTH = /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uFF00-\uFF60\p{Emoji_Presentation}]/gu;

export interface Column {
  readonly title: string;
  readonly numeric?: boolean;
}

export function widthOf(cell: Span): number {
  return [
    ...escapeText(textOf(cell))
      .replace(DOUBLE_WIDTH, '..')
      .replace(/\p{Mark}/gu, ''),
  ].length;
}

/** Leaves out the columns in which every cell is empty. */
export function table(columns: readonly Column[], rows: readonly (readonly Span[])[]): Line[] {
  const shown = columns.flatMap((column, index) => {
    const widths = rows.map((row) => widthOf(row[index] ?? ''));
    const width = widths.reduce((most, own) => (own > WIDEST_COLUMN ? most : Math.max(most, own)), column.title.length);
    return widths.some((own) => own > 0) ? [{ ...column, index, width }] : [];
  });
  return [columns.map(({ title }) => styled('dim', title)), ...rows].map((row) =>
    shown.flatMap(({ index, width, numeric }) => {
      const cell = row[index] ?? '';
      const padding = ' '.repeat(Math.max(0, width - widthOf(cell)));
      return numeric ? [padding, cell, GAP] : [cell, padding, GAP];
    }),
  );
}
