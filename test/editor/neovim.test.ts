import { execFile } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { ROOT } from '../../scripts/project.js';
import { built } from '../support/built.js';
import { scratchFolder } from '../support/scratch.js';
import { hasTool } from '../support/tools.js';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');

test.skipIf(!hasTool('nvim'))('with the set-up in the manual, Neovim gets diagnostics and runs a lens', async () => {
  const folder = scratchFolder({
    'init.lua': /```lua\n([^]*?)```/.exec(read('docs/editor.md'))![1],
    'session.lua': read('test/editor/neovim-session.lua'),
    'plane.dsls': read('test/editor/workspace/plane.dsls'),
  });
  symlinkSync(built('cli', 'worker'), join(folder, 'dslsmith'));
  const env = { HOME: folder, PATH: [folder, process.env.PATH].join(delimiter) };
  const args = ['--headless', '-n', '-u', 'init.lua', '-c', 'luafile session.lua'];
  const neovim = promisify(execFile)('nvim', args, { cwd: folder, env });
  neovim.child.stdin!.end();
  await neovim;

  expect(JSON.parse(readFileSync(join(folder, 'seen.json'), 'utf8'))).toEqual({
    before: ['Synthesize DSL'],
    after: expect.arrayContaining(['✓ Found: size 4, optimal', 'Open grammar']),
    error: { line: 7, message: expect.stringContaining('lefty') },
  });
  expect(existsSync(join(folder, 'generated', 'plane.Best.dsls'))).toBe(true);
});
