import { lstatSync } from 'node:fs';
import { writeAtomically, writeFailure } from '../run/write-atomically.js';
import { InputError } from '../support/input-error.js';
import { escapeLines, printLines } from './terminal.js';

export interface OutputOptions {
  readonly out?: string;
  readonly force?: boolean;
}

/** Throws `InputError`. Only a regular file is ever replaced, never a link or a device. */
export function checkWritable(file: string, replace: boolean): void {
  let refusal: string | undefined;
  try {
    const stats = lstatSync(file, { throwIfNoEntry: false });
    if (stats && !stats.isFile()) refusal = stats.isDirectory() ? 'it is a folder' : 'it is not a regular file';
    else if (stats && !replace) refusal = 'it exists already. Add --force to replace it';
  } catch (error) {
    refusal = writeFailure(error);
  }
  if (refusal) throw couldNotWrite(file, refusal);
}

function couldNotWrite(file: string, cause: string): InputError {
  return new InputError(`Could not write ${file}: ${cause}.`);
}

/** Throws `InputError`. */
export function writeFile(file: string, content: string | Uint8Array, replace = true): void {
  checkWritable(file, replace);
  try {
    writeAtomically(file, content);
  } catch (error) {
    throw couldNotWrite(file, writeFailure(error));
  }
  printLines(process.stderr, [[`Wrote ${file}`]]);
}

/** Into the file that `--out` names, or else to standard output. */
export function deliver(text: string, { out, force = false }: OutputOptions): void {
  if (out !== undefined) writeFile(out, text, force);
  // What goes to a file or a pipe must stay exactly as it is.
  else process.stdout.write(process.stdout.isTTY ? escapeLines(text) : text);
}
