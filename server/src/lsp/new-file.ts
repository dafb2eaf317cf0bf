import { existsSync, readFileSync } from 'node:fs';
import { writeAtomically, writeFailure } from '../run/write-atomically.js';
import { InputError } from '../support/input-error.js';

function holds(file: string, text: string): boolean {
  try {
    return readFileSync(file, 'utf8') === text;
  } catch {
    return false;
  }
}

/** Writes `<stem><extension>`, or else `<stem>-2<extension>` and so on, so that nothing is lost. Throws `InputError`. */
export function writeNewFile(stem: string, extension: string, text: string): string {
  let file = stem + extension;
  for (let copy = 2; existsSync(file) && !holds(file, text); copy++) file = `${stem}-${copy}${extension}`;
  try {
    if (!existsSync(file)) writeAtomically(file, text);
    return file;
  } catch (error) {
    throw new InputError(`Could not write ${file}: ${writeFailure(error)}.`);
  }
}
