import { readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { writeAtomically } from '../../server/src/run/write-atomically.js';
import { scratchFolder } from '../support/scratch.js';

vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  return { ...fs, renameSync: vi.fn(fs.renameSync) };
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.mocked(renameSync).mockReset();
});

/** Writes over a file while renaming fails so many times. */
function overwrite(platform: NodeJS.Platform, code: string, failures: number) {
  const folder = scratchFolder({ 'a.txt': 'old' });
  vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
  vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  for (let left = failures; left > 0; left--) {
    vi.mocked(renameSync).mockImplementationOnce(() => {
      throw Object.assign(new Error(code), { code });
    });
  }
  let thrown: string | undefined;
  try {
    writeAtomically(join(folder, 'a.txt'), 'new');
  } catch (error) {
    thrown = (error as Error).message;
  }
  return { thrown, text: readFileSync(join(folder, 'a.txt'), 'utf8'), files: readdirSync(folder) };
}

test.each(['EPERM', 'EACCES', 'EBUSY'])('on Windows, a write outlasts a passing %s', (code) => {
  expect(overwrite('win32', code, 3)).toEqual({ thrown: undefined, text: 'new', files: ['a.txt'] });
});

test.each([
  ['win32', 'EPERM', 100],
  ['win32', 'ENOSPC', 1],
  ['linux', 'EPERM', 1],
] as const)('on %s, %s that comes %i times fails the write, and the old text stays', (platform, code, failures) => {
  expect(overwrite(platform, code, failures)).toEqual({ thrown: code, text: 'old', files: ['a.txt'] });
});
