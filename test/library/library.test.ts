import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { BEST, BY_HAND, ENDLESS, NEVER, PLANE } from '../cli/specs.js';
import { built } from '../support/built.js';
import { jsonCommand } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';

const library = await import(pathToFileURL(built('library', 'worker')).href);
const folder = scratchFolder({
  'plane.dsls': PLANE + BEST + NEVER + BY_HAND,
  'even.dsls': ENDLESS,
  'bad.dsls': '\ndsl',
});
const load = (name) => library.loadSpec(join(folder, name));

test('it exports only what is meant to be kept', () => {
  expect(Object.keys(library).sort()).toEqual([
    'InputError',
    'InvalidFileError',
    'RunCrashed',
    'decodeDsl',
    'encodeDsl',
    'loadSpec',
    'printTerm',
    'validateSpec',
  ]);
});

test('the examples of its manual print what they say', () => {
  const manual = readFileSync('docs/library.md', 'utf8');
  const blocks = (kind) => manual.match(new RegExp(`(?<=\`{3}${kind}\n)[^]*?(?=\`{3})`, 'g'));
  const project = scratchFolder({ 'plane.dsls': blocks('dsls')[0] });
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(resolve('.'), join(project, 'node_modules/dslsmith'), 'junction');
  expect(blocks('ts').length).toBeGreaterThan(3);
  for (const example of blocks('ts')) {
    const promised = [...example.matchAll(/^\/\/ Prints: (.*\n)/gm)].map(([, line]) => line).join('');
    const options = { cwd: project, input: example, encoding: 'utf8', env: { ...process.env, FORCE_COLOR: '0' } };
    expect(execFileSync(process.execPath, ['--input-type=module'], options)).toBe(promised);
  }
});

test('its results are those of --json, and it writes nothing unless asked', async () => {
  const spec = await load('plane.dsls');
  const results = [await spec.synthesize({ task: 'Never' }), await spec.check({ task: 'Poor' })];
  expect((await spec.synthesize({ task: 'Best' })).verdict).toBe('found');
  expect(readdirSync(folder)).not.toContain('generated');
  expect(results).toEqual([
    ...(await jsonCommand(folder, 'synthesize', 'plane.dsls', '--task', 'Never')).results,
    ...(await jsonCommand(folder, 'check', 'plane.dsls', '--task', 'Poor')).results,
  ]);
});

test('aborting resolves with the best DSL so far', async () => {
  const controller = new AbortController();
  const onProgress = ({ solved }) => solved === 1 && controller.abort();
  const result = await (await load('even.dsls')).synthesize({ signal: controller.signal, onProgress });
  expect(result).toMatchObject({ verdict: 'found', solved: 1, stopped: 'cancelled' });
});

test('bad input throws InputError', async () => {
  const error = await load('bad.dsls').catch((reason) => reason);
  expect(error).toBeInstanceOf(library.InvalidFileError);
  expect(error.place).toMatchObject({ file: join(folder, 'bad.dsls'), line: 2 });
  expect(error.diagnostics).toMatchObject([{ code: 'syntax' }]);
  const spec = await load('plane.dsls');
  for (const options of [{ task: undefined }, { task: 'Good' }, { timeout: NaN }, { workers: 0 }, { folds: 1.5 }]) {
    await expect(spec.synthesize({ task: 'Best', ...options })).rejects.toThrow(library.InputError);
  }
  expect(() => spec.export('yacc', { dsl: 'Atoms' })).toThrow(library.InputError);
});

test('it analyses a meta-grammar', async () => {
  expect((await load('plane.dsls')).analyzeMeta('Leaves')).toMatchObject({
    empty: false,
    finite: true,
    candidateRules: 2n,
    macroNesting: { bounded: true, depth: 0 },
    smallestMember: { rules: [{ lhs: 'S', rhs: { args: [] } }] },
  });
});
