// Installs the VS Code that test/editor drives: code-server, from the configured npm registry, into .cache/.
// A finished install is reused. Prints the path of its entry script.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const VERSION = '4.100.3';

const folder = fileURLToPath(new URL(`../.cache/code-server-${VERSION}`, import.meta.url));
const codeServer = join(folder, 'node_modules', 'code-server');
const finished = join(folder, 'finished');

/** Install scripts would download binaries from outside the registry, and the test needs none of them. */
function npmInstall(cwd, ...flags) {
  // Under `npm run`, npm's own variables would point the inner install at this project.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => name !== 'npm_config_local_prefix'));
  const args = ['install', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error', ...flags];
  execFileSync('npm', args, { cwd, env, stdio: ['ignore', process.stderr, process.stderr] });
}

function install(ripgrep) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  // This argon2 ships its binary in the package.
  const manifest = { private: true, dependencies: { 'code-server': VERSION }, overrides: { argon2: '0.44.0' } };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
  npmInstall(folder);

  const vscode = join(codeServer, 'lib', 'vscode');
  npmInstall(vscode, '--omit=dev');
  symlinkSync('node_modules', join(vscode, 'node_modules.asar'));
  const bundledRipgrep = join(vscode, 'node_modules', '@vscode', 'ripgrep', 'bin', 'rg');
  mkdirSync(dirname(bundledRipgrep), { recursive: true });
  symlinkSync(ripgrep, bundledRipgrep);
  writeFileSync(finished, '');
}

if (!existsSync(finished)) {
  const ripgrep = (process.env.PATH ?? '')
    .split(delimiter)
    .map((entry) => join(entry, 'rg'))
    .find(existsSync);
  if (!ripgrep) {
    console.error('code-server needs ripgrep, and there is no `rg` on the PATH.');
    process.exit(1);
  }
  install(ripgrep);
}
console.log(join(codeServer, 'out', 'node', 'entry.js'));
