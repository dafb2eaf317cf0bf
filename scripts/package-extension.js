// Packs the built extension into a .vsix. Its arguments go to `vsce package`, such as `--out FILE`.
// The files are copied first, since vsce would pack all of the npm package and its README.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { ROOT } from './project.js';

const NPM_ONLY = ['dist/cli.cjs', 'dist/cli.js', 'dist/command.cjs', 'dist/index.js', 'dist/types', 'CONTRIBUTING.md'];
const PAGE = 'client/README.md';

/** VS Code shows an extension's pictures only from the web, or from inside the page. */
function withPicturesInside(page) {
  return readFileSync(join(ROOT, page), 'utf8').replace(/(!\[[^\]]*\])\(([^)]+\.png)\)/g, (_, text, path) => {
    return `${text}(data:image/png;base64,${readFileSync(join(ROOT, page, '..', path), 'base64')})`;
  });
}

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
// The manual links to the examples.
const files = [...manifest.files.filter((path) => !NPM_ONLY.includes(path)), 'examples', 'CHANGELOG.md'];
for (const field of ['bin', 'types', 'exports', 'scripts', 'dependencies', 'devDependencies']) delete manifest[field];

const args = process.argv.slice(2);
const outAt = args.findIndex((arg) => arg === '--out' || arg === '-o');
const out = outAt < 0 ? `${manifest.name}-${manifest.version}.vsix` : args.splice(outAt, 2)[1];
const folder = mkdtempSync(join(tmpdir(), 'dslsmith-vsix-'));
try {
  const filter = (path) => basename(path) !== 'generated';
  for (const path of files) cpSync(join(ROOT, path), join(folder, path), { recursive: true, filter });
  writeFileSync(join(folder, 'README.md'), withPicturesInside(PAGE));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, files: [...new Set(files)] }, null, 2));
  const options = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
  const vsce = join(ROOT, 'node_modules/@vscode/vsce/vsce');
  execFileSync(process.execPath, [vsce, 'package', ...options, '--out', resolve(out), ...args], {
    cwd: folder,
    stdio: 'inherit',
  });
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
