const LONGEST_CITATION = 80;

/** A piece of a spec inside a message. */
export function cite(text: string): string {
  return `\`${text.length > LONGEST_CITATION ? `${text.slice(0, LONGEST_CITATION)}…` : text}\``;
}

/** `a`, `a or b`, `a, b or c`. */
export function listWith(conjunction: 'and' | 'or', items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** The first few items, and how many more there are. */
export function listSome(items: readonly string[], most = 5): string {
  return listWith('and', items.length <= most ? items : [...items.slice(0, most), `${items.length - most} more`]);
}

const MOST_LINES_NAMED = 10;

/** `line 4`, or `lines 4, 7 and 9`. */
export function listLines(lines: readonly number[]): string {
  const distinct = [...new Set(lines)];
  return `${distinct.length > 1 ? 'lines' : 'line'} ${listSome(distinct.map(String), MOST_LINES_NAMED)}`;
}
