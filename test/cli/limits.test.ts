import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { command, jsonCommand, startCommand } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { ENDLESS } from './specs.js';

const folder = scratchFolder({
  'even.dsls': ENDLESS,
  'twice.dsls': `import "even.dsls";
    synthesize First { instances Hard; require most; }
    synthesize Second { instances Hard; }`,
  'odd.csv': `n,output\n${Array.from({ length: 60 }, (_, n) => `${n},${2 * n + 1}\n`).join('')}`,
  'peak.mjs': `import { writeFileSync } from 'node:fs';
    process.on('exit', () => writeFileSync('peak.txt', String(process.resourceUsage().maxRSS / 1024)));`,
});

test('the time limit ends a check inside a huge row, as unknown', async () => {
  expect(await jsonCommand(folder, 'check', 'even.dsls', '--task', 'Rows', '--timeout', '1')).toMatchObject({
    status: 3,
    results: [{ verdict: 'unknown', stopped: 'time', instances: [{}, { name: 'odd', status: 'unknown' }] }],
  });
});

test('the memory limit holds for the whole process inside a huge row', async () => {
  const nodeOptions = ['--import', pathToFileURL(join(folder, 'peak.mjs')).href];
  const args = ['check', 'even.dsls', '--task', 'Chains', '--memory', '250', '--timeout', '150'];
  const { status, stdout } = await startCommand(folder, args, { nodeOptions }).ended;
  expect(status).toBe(3);
  expect(stdout).toMatch(/^Chains {2}\? Unknown[^]*The memory limit ended the run/);
  expect(Number(readFileSync(join(folder, 'peak.txt'), 'utf8'))).toBeLessThan(250);
});

test('a limit ends learning as unknown', async () => {
  const { status, stdout } = await command(folder, 'learn', 'even.dsls', 'odd.csv', '--dsl', 'All', '--timeout', '0.5');
  expect(status).toBe(3);
  expect(stdout).toMatch(/^odd {2}\? Unknown[^]*The time limit ended the run/);
});

test.each(['SIGINT', 'SIGTERM'])('%s writes the best DSL so far, and starts no further task', async (signal) => {
  const { child, ended, stderrMatches } = startCommand(folder, ['synthesize', 'twice.dsls', '--json', '--out', signal]);
  await stderrMatches(/best so far solves 1 of 2/);
  child.kill(signal);
  const { status, stdout } = await ended;
  const { results } = JSON.parse(stdout);
  expect(status).toBe(3);
  expect(results).toMatchObject([
    { task: 'First', verdict: 'found', solved: 1, optimal: false, stopped: 'cancelled' },
    { task: 'Second', verdict: 'unknown', stopped: 'cancelled' },
  ]);
  expect(readFileSync(join(folder, results[0].file), 'utf8')).toContain('dsl FirstDsl for Even');
});
