import { MAX_WORD_LENGTH } from '../languages/words/words.js';
import { InputError } from '../support/input-error.js';
import { plural } from '../support/plural.js';

/** A line with something on it, trimmed. `line` and `column` say where its text starts. */
export interface Line {
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

/** Leaves out blank lines, and composes accents, so that a name is the same however it was typed. */
export function contentLines(text: string): Line[] {
  const lines: Line[] = [];
  text
    .normalize()
    .split('\n')
    .forEach((raw, index) => {
      const trimmed = raw.trim();
      if (trimmed !== '')
        lines.push({ text: trimmed, line: index + 1, column: raw.length - raw.trimStart().length + 1 });
    });
  return lines;
}

/** The `---` between the sections of trace and Kripke files. */
export function isDivider({ text }: Line): boolean {
  return /^-{3,}$/.test(text);
}

/** An error `offset` characters into the line's text. */
export function errorIn({ line, column }: Line, message: string, offset = 0): InputError {
  return new InputError(message, { line, column: column + offset });
}

export function checkWordLength(line: Line, letters: number): void {
  if (letters <= MAX_WORD_LENGTH) return;
  throw errorIn(
    line,
    `This word has ${plural(letters, 'letter')}, and the limit is ${plural(MAX_WORD_LENGTH, 'letter')}.`,
  );
}

/** A piece of the user's file, quoted and cut to fit in a message. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
}
