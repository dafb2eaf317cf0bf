import { readdirSync, readFileSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../support/input-error.js';
import type { FileSource, FolderEntry } from './file-source.js';

const MEGABYTE = 1024 * 1024;
export const MAX_FILE_BYTES = 64 * MEGABYTE;

const CAUSES = new Map([
  ['ENOENT', 'there is no such file'],
  ['ENOTDIR', 'there is no such file'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['ELOOP', 'its symbolic links lead in a circle'],
  ['ENAMETOOLONG', 'its name is too long'],
]);

export const nodeFiles: FileSource = {
  read(path) {
    try {
      const refusal = whyNotRead(statSync(path));
      if (refusal) throw new Error(refusal);
      return readFileSync(path);
    } catch (error) {
      throw unreadable(path, error);
    }
  },

  list(folder) {
    try {
      return readdirSync(folder, { withFileTypes: true }).map((entry) => describeEntry(folder, entry));
    } catch (error) {
      if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined;
      throw unreadable(folder, error);
    }
  },

  stamp(path) {
    try {
      const { ino, size, mtimeMs, ctimeMs } = statSync(path);
      return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
    } catch (error) {
      return codeOf(error);
    }
  },

  realPath(path) {
    try {
      return realpathSync.native(path);
    } catch {
      return undefined;
    }
  },
};

function whyNotRead(stats: Stats): string | undefined {
  if (stats.isDirectory()) return 'it is a folder';
  // Reading a pipe or a device may never end.
  if (!stats.isFile()) return 'it is not a regular file';
  if (stats.size <= MAX_FILE_BYTES) return undefined;
  return `it has ${Math.ceil(stats.size / MEGABYTE)} MB, and the limit is ${MAX_FILE_BYTES / MEGABYTE} MB`;
}

function describeEntry(folder: string, entry: Dirent): FolderEntry {
  const { name } = entry;
  if (!entry.isSymbolicLink()) return { name, kind: entry.isDirectory() ? 'folder' : 'file' };
  try {
    return { name, kind: statSync(join(folder, name)).isDirectory() ? 'folder' : 'file', link: true };
  } catch {
    // Reading the broken link will say what is wrong with it.
    return { name, kind: 'file', link: true };
  }
}

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}

function unreadable(path: string, error: unknown): InputError {
  const cause = CAUSES.get(codeOf(error)) ?? (error as Error).message;
  return new InputError(`Cannot read ${path}: ${cause}.`, { file: path });
}
