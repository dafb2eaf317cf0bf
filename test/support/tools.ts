import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** For `describe.skipIf(!hasTool('cvc5'))`. A missing program is reported, and under CI=true it is a failure. */
export function hasTool(name: string): boolean {
  const folders = (process.env.PATH ?? '').split(delimiter);
  if (folders.some((folder) => existsSync(join(folder, name)) || existsSync(join(folder, `${name}.exe`)))) return true;
  if (process.env.CI === 'true') throw new Error(`${name} is not installed, and under CI=true no test may be skipped.`);
  process.stderr.write(`Skipping the tests that need ${name}, which is not installed.\n`);
  return false;
}
