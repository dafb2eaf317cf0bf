import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, command, expectRefusal, jsonCommand } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { EVENTUALLY } from './specs.js';

const NAMES = 'name,output\nAda Lovelace,Lovelace\nAlan Turing,Turing\nEmmy Noether,\nGrace Brewster Hopper,\n';
const FILLED = NAMES.replace('Noether,', 'Noether,Noether').replace('Hopper,', 'Hopper,Hopper');
const utf16 = (text: string) => Buffer.from(`\uFEFF${text.replaceAll(',', ';').replaceAll('\n', '\r\n')}`, 'utf16le');

const folder = scratchFolder({
  'text.dsls': 'language T = text;',
  'ltl.dsls': 'language T = ltl;',
  'ratio.dsls': 'language R { input x: int, y: int; output int; op ratio: int = x / y; }',
  'tables/names.csv': NAMES,
  'tables/wide.csv': utf16(NAMES),
  'again/names.csv': NAMES,
  'ratio.csv': 'task,x,y,output\na,6,3,2\nb,6,3,5\na,1,0,\nb,8,2,\na,8,2,\n',
  'sums.csv': 'note,output\nAda Lovelace,Lovelace\nAlan Turing,Turing\nsum =1+1,\n',
  'whole.csv': FILLED,
  'middle.csv': 'name,first,copy\nAda Byron,Ada,Ada Byron\nKurt Gödel,,Kurt Gödel\nAlan Turing,Alan,Alan Turing\n',
  'notes.csv': 'name,first,notes\nAda Byron,Ada,\nAlan Turing,Alan,Alan\nKurt Gödel,,\n',
  'optional.csv': 'first,middle,short\nAda,King,Ada\nAlan,,Alan\nKurt,,\n',
  'eventually.trace': EVENTUALLY,
  'both.trace': '1,1\n---\n0,0\n---\nG,F\n---\np,q\n',
});
const read = (name: string) => readFileSync(join(folder, name));

test('the table goes to standard output, and the rows to answer next beside it', async () => {
  const { status, stdout, stderr } = await command(folder, 'learn', 'text.dsls', 'tables/names.csv', '--fill');
  expect([status, stdout]).toEqual([0, FILLED]);
  expect(stderr).toMatch(/Filled in 2 of 2 blank rows.\n.*disagree on 1 row: line 5\. Answer next:\n/);
  expect(stderr).toContain('line 5: "Grace Brewster Hopper" => "Hopper" or "Brewster"');
});

test('a pipe gets the encoding, separator and line ends of the file', () => {
  const args = [CLI, 'learn', 'text.dsls', 'tables/wide.csv', '--fill'];
  expect(execFileSync(process.execPath, args, { cwd: folder, stdio: 'pipe' })).toEqual(utf16(FILLED));
});

test('JSON has an output for each blank row, and null where there is none', async () => {
  expect(await jsonCommand(folder, 'learn', 'text.dsls', 'tables/names.csv', '--fill')).toMatchObject({
    results: [{ filled: ['Noether', 'Hopper'], doubtful: [1], allDoubtful: true, questions: [{ index: 1 }] }],
  });
  const args = ['ratio.dsls', 'ratio.csv', '--fill', '--by', 'task', '--out', 'ratios.csv'];
  expect(await jsonCommand(folder, 'learn', ...args)).toMatchObject({
    status: 1,
    results: [
      { name: 'a', filled: [null, 4], doubtful: [] },
      { name: 'b', verdict: 'none', filled: [null], allDoubtful: false },
    ],
  });
  expect(String(read('ratios.csv'))).toBe(String(read('ratio.csv')).replace('a,8,2,', 'a,8,2,4'));
});

test.each([
  ['middle.csv', true],
  ['notes.csv', true],
  ['optional.csv', false],
])('a warning says if a column before the last looks like the one to fill in: %s', async (file, isWarned) => {
  const { stderr } = await command(folder, 'learn', 'text.dsls', file, '--fill');
  expect(/was taken for it\. To fill in (.*), name/.exec(stderr)?.[1]).toBe(isWarned ? 'column "first"' : undefined);
});

test('an output that would be a formula is guarded, with a warning', async () => {
  const { stdout, stderr } = await command(folder, 'learn', 'text.dsls', 'sums.csv', '--fill');
  expect(stdout).toMatch(/\nsum =1\+1,'=1\+1\n$/);
  expect(stderr).toMatch(/sums.csv:4:1: warning: An apostrophe/);
});

test('a table without blanks comes back as it is', async () => {
  const output = await command(folder, 'learn', 'text.dsls', 'whole.csv', '--fill');
  expect(output).toEqual({ status: 0, stdout: FILLED, stderr: expect.stringMatching(/No row is blank/) });
});

test('several tables go to a folder, and only --force replaces a file', async () => {
  await expectRefusal(folder, 'learn text.dsls tables --fill', /2 tables to fill in. Name a folder/);
  await expectRefusal(folder, 'learn text.dsls tables again --fill --out clash', /would both be written to/);
  expect(existsSync(join(folder, 'clash'))).toBe(false);
  expect((await command(folder, 'learn', 'text.dsls', 'tables', '--fill', '--out', 'done')).status).toBe(0);
  expect([String(read('done/names.csv')), read('done/wide.csv')]).toEqual([FILLED, utf16(FILLED)]);

  const inPlace = 'learn text.dsls again/names.csv --fill --out again/names.csv';
  await expectRefusal(folder, inPlace, /exists already. Add --force/);
  await command(folder, ...inPlace.split(' '), '--force');
  expect(String(read('again/names.csv'))).toBe(FILLED);
});

test('only a table can be filled in', async () => {
  await expectRefusal(folder, 'learn ltl.dsls eventually.trace --fill', /eventually.trace: error: Only a table/);
});

test('a tie between formulas comes with a trace that tells them apart', async () => {
  const { stdout } = await command(folder, 'learn', 'ltl.dsls', 'both.trace');
  expect(stdout).toMatch(/Found {2}p\n[^]* {4}q\n {6}rejects \[\{p\}\], which the answer accepts\n/);
  expect((await jsonCommand(folder, 'learn', 'ltl.dsls', 'both.trace')).results).toMatchObject([
    { ties: ['q'], distinctions: [{ input: '[{p}]', output: true }] },
  ]);
});
