import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { writeGeneratedFiles } from '../../server/src/run/generated-file.js';
import { term } from '../../server/src/trees/term.js';
import { scratchFolder } from '../support/scratch.js';

const NAMES = { language: 'Plane', instances: 'Points', holdout: 'Unseen', meta: 'Small', taken: [] };

function write(spec, { leaf = 'left', task = 'Best', names = {}, result = {}, ...destination } = {}) {
  const grammar = { nonterminals: [{ name: 'S', params: [], sort: 'bool' }], rules: [{ lhs: 'S', rhs: term(leaf) }] };
  return writeGeneratedFiles(
    { problem: { task, goal: 'strict', order: 'size', timeout: 90 }, names: { ...NAMES, ...names } },
    { kind: 'synthesize', task, verdict: 'found', solved: 2, total: 2, instances: [], dsl: { grammar }, ...result },
    { spec, ...destination },
  );
}

function setUp() {
  const folder = scratchFolder({ 'plane.dsls': '' });
  return { folder, spec: join(folder, 'plane.dsls'), usual: join(folder, 'generated', 'plane.Best.dsls') };
}

const read = (file) => readFileSync(file, 'utf8');

describe('a generated file', () => {
  test('imports the spec, and holds the DSL with a check of the same task', () => {
    const { spec, usual } = setUp();
    expect(write(spec)).toEqual({ file: usual, notes: [] });
    expect(read(usual).split('\n').slice(2).join('\n')).toBe(`import "../plane.dsls";

dsl BestDsl for Plane {
  S: bool -> left;
}

check BestCheck {
  instances Points;
  holdout Unseen;
  dsl BestDsl;
  meta Small;
  goal strict;
  order size;
  timeout 90;
}
`);
  });

  test('takes names that the spec does not have', () => {
    const { file } = write(setUp().spec, { names: { taken: ['BestDsl', 'BestDsl2', 'BestCheck'] } });
    expect(read(file)).toMatch(/dsl BestDsl3 for[^]*check BestCheck2 \{[^]*dsl BestDsl3;/);
  });

  test('escapes the path of its spec', () => {
    const folder = scratchFolder();
    const { file } = write(join(folder, 'a "b": é\n.dsls'), { folder: join(folder, 'x', 'y') });
    expect(read(file)).toContain('import "../../a \\"b\\": é\\n.dsls";\n');
  });

  test('stays inside the output folder, whatever the task is called', () => {
    const { folder, spec } = setUp();
    write(spec, { task: '/../../..\\escape' });
    expect(readdirSync(join(folder, 'generated'))).toEqual(['plane._.._.._.._escape.dsls']);
  });

  test('is written for a whole solution set, and for no partial one', () => {
    const { spec } = setUp();
    const meta = { nonterminals: [], lines: [], productions: [{ lhs: 'Top', rhs: term('@root', term('@end')) }] };
    const { solutionSetFile } = write(spec, { result: { solutionSet: { complete: true, meta } } });
    expect(read(solutionSetFile)).toContain('meta BestSolutions for Plane {\n  Top -> @root(@end);\n}');
    expect(write(spec, { result: { solutionSet: { complete: false } } }).solutionSetFile).toBeUndefined();
  });
});

describe('nothing is lost', () => {
  test.each([
    ['as it was written', (text) => text],
    ['with CRLF and a byte-order mark', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
  ])('a file %s is replaced', (_, convert) => {
    const { spec, usual } = setUp();
    writeFileSync(usual, convert(read(write(spec).file)));
    expect(write(spec, { leaf: 'low' })).toEqual({ file: usual, notes: [] });
    expect(read(usual)).toContain('-> low;');
  });

  test.each([
    ['a changed rule', (text) => text.replace('left', 'not(left)')],
    ['a comment at the end', (text) => `${text}// mine\n`],
    ['a comment at the start', (text) => `// mine\n${text}`],
    ['a comment in the header', (text) => text.replace('\n', ' Mine.\n')],
    ['a later format', (text) => text.replace('format 1', 'format 2')],
    ['no text at all', () => ''],
  ])('a file with %s is kept, and the new one goes beside it', (_, edit) => {
    const { folder, spec, usual } = setUp();
    const edited = edit(read(write(spec).file));
    writeFileSync(usual, edited);
    const beside = join(folder, 'generated', 'plane.Best.2.dsls');
    const notes = ['plane.Best.dsls has been edited, so it was kept. The new file is plane.Best.2.dsls.'];
    expect(write(spec, { leaf: 'low' })).toEqual({ file: beside, notes });
    expect(write(spec, { leaf: 'high' }).file).toBe(beside);
    writeFileSync(beside, 'mine too');
    expect(write(spec).file).toMatch(/plane\.Best\.3\.dsls$/);
    expect([read(usual), read(beside)]).toEqual([edited, 'mine too']);
  });

  test('a file with unsaved edits is kept', () => {
    const { spec, usual } = setUp();
    write(spec);
    expect(write(spec, { leaf: 'low', hasUnsavedEdits: (file) => file === usual }).notes[0]).toContain('unsaved edits');
    expect(read(usual)).toContain('-> left;');
  });

  test('the file of another spec with the same name is kept', () => {
    const [first, second] = [setUp(), setUp()];
    write(first.spec);
    const { notes } = write(second.spec, { leaf: 'low', folder: join(first.folder, 'generated') });
    expect(notes[0]).toContain('belongs to another spec');
    expect(read(first.usual)).toContain('-> left;');
  });

  test('a link in its place is neither followed nor replaced', () => {
    const { folder, spec, usual } = setUp();
    mkdirSync(join(folder, 'generated'));
    symlinkSync(spec, usual);
    expect(write(spec).file).toMatch(/plane\.Best\.2\.dsls$/);
    expect(read(usual)).toBe('');
  });

  test.each(['none', 'unknown'])('the verdict %s leaves the last good file', (verdict) => {
    const { spec, usual } = setUp();
    write(spec);
    expect(write(spec, { leaf: 'low', result: { verdict } })).toEqual({ notes: [] });
    expect(read(usual)).toContain('-> left;');
  });

  test('a folder that cannot be written gives a note', () => {
    const { folder, spec, usual } = setUp();
    writeFileSync(join(folder, 'generated'), 'a file');
    expect(write(spec)).toEqual({ notes: [`Could not write ${usual}: a file is in the place of its folder.`] });
  });

  test('a kill in the middle of writing leaves a whole file, and a later run clears up', async () => {
    const { folder, spec } = setUp();
    const [script, out] = [join(folder, 'writer.mjs'), join(folder, 'generated')];
    const contents = `import { writeAtomically } from './server/src/run/write-atomically.js';
      for (let i = 0; ; i++) {
        writeAtomically(process.argv[2], String(i % 10).repeat(4e6));
        if (i === 0) process.send('written');
      }`;
    buildSync({ stdin: { contents, resolveDir: '.' }, outfile: script, bundle: true, platform: 'node', format: 'esm' });
    for (const delay of [0, 3, 7, 15, 30]) {
      const writer = spawn(process.execPath, [script, join(out, 'big.dsls')], { stdio: [0, 1, 2, 'ipc'] });
      await once(writer, 'message');
      await setTimeout(delay);
      writer.kill('SIGKILL');
      await once(writer, 'exit');
      const text = read(join(out, 'big.dsls'));
      expect(text === text[0].repeat(4e6)).toBe(true);
    }
    writeFileSync(join(out, '.dslsmith-0123456789abcdef.tmp'), 'left by a killed process');
    for (const name of readdirSync(out)) utimesSync(join(out, name), 0, 0);
    write(spec);
    expect(readdirSync(out)).toEqual(['big.dsls', 'plane.Best.dsls']);
  });
});
