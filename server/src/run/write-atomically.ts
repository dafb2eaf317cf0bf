import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const TEMPORARY_NAME = /^\.dslsmith-[0-9a-f]{16}\.tmp$/;
/** No write takes this long, so an older temporary file was left by a process that was killed. */
const ABANDONED_AFTER_MILLISECONDS = 60_000;

/** On Windows a rename fails like this for as long as a virus scanner or an indexer has either file open. */
const PASSING_ON_WINDOWS = ['EPERM', 'EACCES', 'EBUSY'];
/** About a second in all. */
const MILLISECONDS_BEFORE_RETRIES = [5, 10, 20, 40, 80, 160, 320, 400];

const CAUSES = new Map([
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EBUSY', 'another program is using it'],
  ['EROFS', 'the file system is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EFBIG', 'the file would be too large'],
  ['EEXIST', 'a file is in the place of its folder'],
  ['ENOTDIR', 'a file is in the place of its folder'],
  ['EISDIR', 'it is a folder'],
  ['ENOENT', 'its folder cannot be created'],
  ['ENAMETOOLONG', 'its name is too long'],
]);

/** Why a file could not be written, as a clause. */
export function writeFailure(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return CAUSES.get(code ?? '') ?? message;
}

function removeAbandoned(folder: string): void {
  for (const name of readdirSync(folder).filter((entry) => TEMPORARY_NAME.test(entry))) {
    const file = join(folder, name);
    const changed = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - changed > ABANDONED_AFTER_MILLISECONDS) rmSync(file, { force: true });
  }
}

function renamePatiently(from: string, to: string): void {
  for (const pause of process.platform === 'win32' ? MILLISECONDS_BEFORE_RETRIES : []) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!PASSING_ON_WINDOWS.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  renameSync(from, to);
}

/** Creates the folder too. Whenever the process dies, the file has either its old text or all of the new. */
export function writeAtomically(file: string, text: string | Uint8Array): void {
  const folder = dirname(file);
  mkdirSync(folder, { recursive: true });
  const temporary = join(folder, `.dslsmith-${randomBytes(8).toString('hex')}.tmp`);
  try {
    writeFileSync(temporary, text, { flag: 'wx', flush: true });
    renamePatiently(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
  try {
    removeAbandoned(folder);
  } catch {
    // The file is written, and that another user's leftovers cannot be removed does not matter.
  }
}
