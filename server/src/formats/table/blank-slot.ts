import type { Slot } from '../data-file.js';

/** Where an empty cell is in the `raw` text of a row that starts on `line`, or where it belongs if the row is short. */
export function blankSlot(
  { line, cells, raw }: { readonly line: number; readonly cells: readonly string[]; readonly raw: string },
  column: number,
  separator: string,
): Slot {
  const pieces = raw.replace(/\n$/, '').split(separator);
  // Counting the separators inside the earlier values works however those are quoted.
  const index = cells.slice(0, column).reduce((count, cell) => count + cell.split(separator).length, 0);
  const isThere = column < cells.length;
  const before = (isThere ? [...pieces.slice(0, index), ''] : pieces).join(separator).split('\n');
  return {
    line: line + before.length - 1,
    column: before.at(-1)!.length + 1,
    length: isThere ? pieces[index].length : 0,
    lead: isThere ? '' : separator.repeat(column + 1 - cells.length),
  };
}
