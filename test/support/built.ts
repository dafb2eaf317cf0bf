import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { lastChange, ROOT } from '../../scripts/project.js';

const FILES = {
  cli: 'cli.js',
  worker: 'worker.js',
  server: 'server.js',
  library: 'index.js',
  extension: 'extension.cjs',
};

/** Builds those of the bundles that are older than the source, and gives the path of the first. */
export function built(...targets: (keyof typeof FILES)[]): string {
  const sources = lastChange(['server/src', 'client/src']);
  const stale = targets.filter((target) => lastChange([join('dist', FILES[target])]) < sources);
  if (stale.length > 0) execFileSync(process.execPath, ['scripts/build.js', ...stale], { cwd: ROOT });
  return join(ROOT, 'dist', FILES[targets[0]]);
}
