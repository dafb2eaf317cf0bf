// Installs the development dependencies, unless they are there at the versions that package.json names.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './project.js';

function manifestOf(folder) {
  const file = join(ROOT, folder, 'package.json');
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
}

const { dependencies, devDependencies } = manifestOf('.');
const wanted = Object.entries({ ...dependencies, ...devDependencies });

if (wanted.some(([name, version]) => manifestOf(join('node_modules', name)).version !== version)) {
  // npm hands its own options down, so those of a global or a production install have to be undone here.
  const options = '--global=false --include=dev --dry-run=false --ignore-scripts --no-save --no-audit --no-fund';
  const { status } = spawnSync(`npm install ${options}`, { cwd: ROOT, shell: true, stdio: ['ignore', 2, 2] });
  process.exitCode = status ?? 1;
}
