import { WordTable } from '../../support/word-table.js';

const MOST_BYTES_KEPT = 4096;

/** By width. Most branches are tiny, and making their typed arrays anew would take longer than their work. */
const spares: WordTable[][] = [];

/** Lends `work` an empty table, which it must not keep. */
export function withTable<T>(width: number, work: (table: WordTable) => T): T {
  const table = spares[width]?.pop() ?? new WordTable(width);
  const result = work(table);
  if (table.bytes <= MOST_BYTES_KEPT) {
    table.clear();
    (spares[width] ??= []).push(table);
  }
  return result;
}
