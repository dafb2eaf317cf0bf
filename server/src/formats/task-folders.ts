import { basename, dirname, join } from 'node:path';
import { unlessRefused } from '../support/input-error.js';
import type { FileSource } from './file-source.js';

/** In the PROSE benchmarks a task is a folder, with its examples in one file and notes on it in another. */

export const EXAMPLES_FILE = 'spec.json';
const NOTES_FILE = 'meta.json';

export function isTaskFolder(folder: string, files: FileSource): boolean {
  const entries = unlessRefused(() => files.list(folder)) ?? [];
  return entries.some(({ name, kind }) => kind === 'file' && name === EXAMPLES_FILE);
}

export function withoutTaskNotes(paths: readonly string[]): string[] {
  const all = new Set(paths);
  return paths.filter((path) => basename(path) !== NOTES_FILE || !all.has(join(dirname(path), EXAMPLES_FILE)));
}
