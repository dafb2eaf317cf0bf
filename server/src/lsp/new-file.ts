import { existsSync, readFileSync } from 'node:fs';
import { writeAtomically, writeFailure } from '../run/write-atomically.js';
import { InputError } from '../support/input-error.js';

function holds(file: string, content: string | Uint8Array): boolean {
  try {
    return readFileSync(file).equals(Buffer.from(content));
  } catch {
    return false;
  }
}

/** Writes `<stem><extension>`, or else `<stem>-2<extension>` and so on, so that nothing is lost. Throws `InputError`. */
export function writeNewFile(stem: string, extension: string, content: string | Uint8Array): string {
  let file = stem + extension;
  for (let copy = 2; existsSync(file) && !holds(file, content); copy++) file = `${stem}-${copy}${extension}`;
  try {
    if (!existsSync(file)) writeAtomically(file, content);
    return file;
  } catch (error) {
    throw new InputError(`Could not write ${file}: ${writeFailure(error)}.`);
  }
}
