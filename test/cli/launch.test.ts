import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { built } from '../support/built.js';

test.each([
  ['cli.js', 'cli.mjs'],
  ['cli.cjs', 'cli.cjs'],
])('%s keeps a code cache, and runs the same if that is cut short, outdated or cannot be written', (file, copy) => {
  const folder = mkdtempSync(join(tmpdir(), 'dslsmith-launch-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [bundle, cache] = [join(folder, 'command.cjs'), join(folder, 'code-cache', 'help')];
  copyFileSync(join(dirname(built('cli')), file), join(folder, copy));
  copyFileSync(join(dirname(built('cli')), 'command.cjs'), bundle);
  const help = () => execFileSync(process.execPath, [join(folder, copy), '--help'], { encoding: 'utf8' });

  const first = help();
  const { size, mtimeMs } = statSync(cache);
  expect([help(), statSync(cache).mtimeMs]).toEqual([first, mtimeMs]);

  truncateSync(cache, size >> 1);
  expect(help()).toBe(first);
  expect(statSync(cache).size).toBeGreaterThan(size >> 1);

  const rebuilt = readFileSync(bundle, 'utf8')
    .replace(/^\/\/ ./, '// x')
    .replaceAll('Exit status', 'Exit STATUS');
  writeFileSync(bundle, rebuilt);
  expect(help()).toContain('Exit STATUS');

  rmSync(dirname(cache), { recursive: true });
  writeFileSync(dirname(cache), '');
  expect(help()).toContain('Exit STATUS');
});
