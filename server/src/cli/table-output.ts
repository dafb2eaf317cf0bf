import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { decodeText } from '../formats/decode-text.js';
import { InputError } from '../support/input-error.js';
import { checkWritable, type OutputOptions } from './output-file.js';
import { escapeLines } from './terminal.js';

/** The file that `--out` gives each table. It throws `InputError` now for what would fail after the work. */
export function destinationsOf(
  tables: readonly string[],
  { out, force = false, json }: OutputOptions & { readonly json?: boolean },
): Map<string, string> {
  if (out === undefined) {
    if (tables.length <= 1 || json) return new Map();
    throw new InputError(`There are ${tables.length} tables to fill in. Name a folder for them with --out.`);
  }
  const sources = new Map<string, string>();
  for (const table of tables) {
    const destination = tables.length > 1 || isFolder(out) ? join(out, basename(table)) : out;
    const other = sources.get(destination);
    if (other) throw new InputError(`${other} and ${table} would both be written to ${destination}.`);
    checkWritable(destination, force);
    sources.set(destination, table);
  }
  return new Map([...sources].map(([destination, table]) => [table, destination]));
}

function isFolder(path: string): boolean {
  try {
    return /[/\\]$/.test(path) || statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** A file or a pipe gets the bytes, and a terminal the text. */
export function printTable(bytes: Uint8Array): void {
  process.stdout.write(process.stdout.isTTY ? decodeText(bytes).split('\t').map(escapeLines).join('\t') : bytes);
}
