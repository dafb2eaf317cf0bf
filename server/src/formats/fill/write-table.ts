import type { Json } from '../../support/json.js';
import type { Blanks, Slot } from '../data-file.js';
import { exactText } from './exact-text.js';

/** The blank rows of one instance, and an output or `null` for each. */
export interface Answers {
  readonly blanks: Blanks;
  readonly filled: readonly Json[];
}

/** Spreadsheets skip leading spaces, and some take the full-width signs too. */
const FORMULA = /^[\t\r]|^\s*[=+\-@＝＋－＠]\s*\S/;
const SIGNED_NUMBER = /^[+-]\d+([.,]\d+)*(e[+-]?\d+)?%?$/i;
/** A spreadsheet may split at any separator, and then find a formula after it. */
const FORMULA_AFTER_SEPARATOR = /[,;\t|]\s*[=+\-@]/;
const NEEDS_QUOTES = /^$|^\s|\s$|["\r\n]/;

/**
 * The file with the outputs in its blank cells, and every other byte as it was. `guarded` has the lines where an
 * apostrophe keeps an output from being a formula. Throws `InputError`.
 */
export function writeTable(file: Uint8Array, answers: readonly Answers[]): { bytes: Uint8Array; guarded: number[] } {
  const guarded: number[] = [];
  const edits = answers.flatMap(({ blanks, filled }) =>
    blanks.rows.flatMap(({ line, slot }, index) => {
      if (filled[index] === null) return [];
      const text = blanks.spell(filled[index]);
      if (blanks.separator === undefined) return { slot, text };
      const isFormula = FORMULA.test(text) && !SIGNED_NUMBER.test(text);
      if (isFormula) guarded.push(line);
      return { slot, text: quoted(isFormula ? `'${text}` : text, blanks) };
    }),
  );
  const { text, encode } = exactText(file);
  return { bytes: encode(edited(text, edits)), guarded: guarded.sort((a, b) => a - b) };
}

function quoted(cell: string, { separator, quotesAll }: Blanks): string {
  const needed =
    quotesAll || cell.includes(separator!) || NEEDS_QUOTES.test(cell) || FORMULA_AFTER_SEPARATOR.test(cell);
  return needed ? `"${cell.replaceAll('"', '""')}"` : cell;
}

function edited(text: string, edits: readonly { readonly slot: Slot; readonly text: string }[]): string {
  const starts = Array.from(text.matchAll(/^\uFEFF*|\r\n?|\n/g), ({ index, 0: end }) => index + end.length);
  // After the empty match at the start, the search goes on past a line end that is the first character.
  if (/^(\n|\r(?!\n))/.test(text)) starts.splice(1, 0, 1);
  const placed = edits.map((edit) => ({ ...edit, at: starts[edit.slot.line - 1] + edit.slot.column - 1 }));
  const pieces: string[] = [];
  let done = 0;
  for (const { at, slot, text: value } of placed.sort((a, b) => a.at - b.at)) {
    // Where the file has a space after each separator, it stays. Before a quote, spreadsheets would take it for text.
    const padding = value.startsWith('"') ? '' : /^ */.exec(text.slice(at, at + slot.length))![0];
    pieces.push(text.slice(done, at), padding, slot.lead, value);
    done = at + slot.length;
  }
  return pieces.join('') + text.slice(done);
}
