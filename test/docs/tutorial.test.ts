import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { command } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { codeBlocks } from './pages.js';

test.each([
  ['docs/tutorial.md', ['init', 'synthesize', 'learn', 'export']],
  ['docs/fill.md', ['init', 'synthesize', 'learn']],
])('the commands of %s work, and print what it shows', async (page, commands) => {
  const folder = scratchFolder();
  cpSync('examples', join(folder, 'examples'), { recursive: true });
  const ran: string[] = [];
  for (const { kind, code } of codeBlocks(page)) {
    if (kind === 'dsls') writeFileSync(join(folder, /^\/\/ (\S+)/.exec(code)![1]), code);
    if (kind !== 'console') continue;
    for (const step of code.split(/^\$ dslsmith /m).slice(1)) {
      const [line, ...shown] = step.trimEnd().split('\n');
      const args = line.split(' ');
      const { status, stdout, stderr } = await command(folder, ...args);
      // How far a search gets before a timeout depends on the machine.
      expect(args.includes('--timeout') ? [0, 3] : [0], `${line}\n${stderr}`).toContain(status);
      expect((stderr + stdout).split('\n')).toEqual(expect.arrayContaining(shown.filter((text) => text !== '...')));
      ran.push(args[0]);
    }
  }
  expect(new Set(ran)).toEqual(new Set(commands));
});
