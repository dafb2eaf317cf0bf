import { basename, dirname } from 'node:path';
import { unlessRefused } from '../support/input-error.js';
import type { FileSource } from './file-source.js';

/** In the PROSE benchmarks a task is a folder, with its examples in one file and notes on it in another. */

export const EXAMPLES_FILE = 'spec.json';
const NOTES_FILE = 'meta.json';
const RESULT_FILE = /^output\b.*\.json$/;

function filesIn(folder: string, files: FileSource): string[] {
  return (unlessRefused(() => files.list(folder)) ?? []).flatMap(({ name, kind }) => (kind === 'file' ? name : []));
}

export function isTaskFolder(folder: string, files: FileSource): boolean {
  return filesIn(folder, files).includes(EXAMPLES_FILE);
}

/** The tasks that split a text or extract from it keep their result as rows, which look like examples. */
export function isTaskResult(path: string, files: FileSource): boolean {
  if (!RESULT_FILE.test(basename(path))) return false;
  const beside = filesIn(dirname(path), files);
  return beside.includes(NOTES_FILE) && beside.includes('input.txt');
}

export function withoutTaskNotes(paths: readonly string[]): string[] {
  const isTaskFile = (path: string): boolean => basename(path) === EXAMPLES_FILE || RESULT_FILE.test(basename(path));
  const folders = new Set(paths.filter(isTaskFile).map((path) => dirname(path)));
  return paths.filter((path) => basename(path) !== NOTES_FILE || !folders.has(dirname(path)));
}
