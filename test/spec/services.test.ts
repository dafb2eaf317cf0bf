import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TextDocument, URI } from 'langium';
import { expect, test } from 'vitest';
import type { Diagnostic } from 'vscode-languageserver';
import { createDslsServices } from '../../server/src/spec/services.js';
import { scratchFolder } from '../support/scratch.js';

const TRACE = '1;0::0\n---\n0;0::0\n';

/** The services as the server uses them, on a folder, without a connection. */
function editorOn(files: Record<string, string>) {
  const folder = scratchFolder(files);
  const { OpenSpecs, Diagnostics, Workspace } = createDslsServices({}).Dsls.spec;
  const uriOf = (name: string) => URI.file(join(folder, name));
  const shown = new Map<string, Diagnostic[]>();
  const update = (name?: string) => {
    if (name) Diagnostics.touch(join(folder, name));
    for (let news = Diagnostics.next(); news.length > 0; news = Diagnostics.next()) {
      for (const { path, diagnostics } of news) shown.set(path, diagnostics);
    }
  };
  return {
    folder,
    type(name: string, text: string) {
      OpenSpecs.set(TextDocument.create(uriOf(name).toString(), 'dslsmith', 0, text));
      update(name);
    },
    save(name: string, text: string) {
      writeFileSync(join(folder, name), text);
      update();
    },
    close(name: string) {
      OpenSpecs.delete(uriOf(name));
      update(name);
    },
    shown: (name: string) => shown.get(join(folder, name)),
    codes: (name: string) => shown.get(join(folder, name))?.map(({ code }) => code),
    load: (name: string) => Workspace.load(join(folder, name)),
  };
}

test('an importer follows the unsaved text of its import, and the saved text once that is closed', () => {
  const editor = editorOn({ 'base.dsls': 'language T = ltl;' });
  editor.type('main.dsls', 'import "base.dsls"; dsl D for T { S: formula -> Prop; }');
  expect(editor.codes('main.dsls')).toEqual([]);
  expect(editor.codes('base.dsls')).toBeUndefined();
  editor.type('base.dsls', 'language U = ltl;');
  expect(editor.codes('main.dsls')).toEqual(['unknown-name']);
  editor.type('base.dsls', 'language T = ;');
  expect([editor.codes('base.dsls'), editor.codes('main.dsls')]).toEqual([['syntax'], ['import-has-errors']]);
  editor.close('base.dsls');
  expect([editor.codes('base.dsls'), editor.codes('main.dsls')]).toEqual([[], []]);
});

test('a spec follows its data, and files that come into being', () => {
  const editor = editorOn({});
  editor.type('main.dsls', 'import "base.dsls"; instances I for T { from "*.trace"; }');
  expect(editor.codes('main.dsls')).toEqual(['unreadable-file']);
  editor.save('base.dsls', 'language T = ltl;');
  expect(editor.codes('main.dsls')).toEqual(['no-files']);
  editor.save('a.trace', TRACE);
  expect(editor.codes('main.dsls')).toEqual([]);
  editor.save('a.trace', `${TRACE}1;0::0\n`);
  expect(editor.codes('main.dsls')).toEqual(['contradiction']);
});

test('an edit keeps the data and the examples that it does not touch, unless their language changes', () => {
  const editor = editorOn({ 'a.trace': TRACE });
  const spec = (sort: string) => `language T = ltl; instances I for T { from "*.trace"; } synthesize A { instances I; }
    language M { input x: ${sort}<int>; output bool; op p: bool = true; }
    instances J for M { instance j { train { [2, 1] => true; } } } synthesize B { instances J; }`;
  const firstExamples = () => editor.load('main.dsls').tasks.map(({ problem }) => problem.instances[0].train[0]);
  editor.type('main.dsls', spec('list'));
  const before = firstExamples();
  expect(editor.load('main.dsls')).toBe(editor.load('main.dsls'));
  editor.type('main.dsls', `// a comment\n${spec('list')}`);
  expect(firstExamples().map((example, index) => example === before[index])).toEqual([true, true]);
  editor.type('main.dsls', spec('set'));
  expect([before[1].input, firstExamples()[1].input]).toEqual([[[2, 1]], [[1, 2]]]);
});

test('a broken data file is marked at its line, once, for as long as it is broken and an open spec reads it', () => {
  const editor = editorOn({ 'a.trace': '1;0::0\n---\n0;x::0\n' });
  const spec = 'language T = ltl; instances I for T { from "*.trace"; }';
  editor.type('one.dsls', spec);
  editor.type('two.dsls', spec);
  expect(editor.shown('a.trace')).toMatchObject([{ code: 'bad-data', severity: 1, range: { start: { line: 2 } } }]);
  expect(editor.shown('one.dsls')?.[0].message).toContain(editor.shown('a.trace')?.[0].message);
  editor.close('one.dsls');
  editor.type('two.dsls', `${spec} dsl`);
  expect(editor.codes('a.trace')).toEqual(['bad-data']);
  editor.type('two.dsls', spec);
  editor.save('a.trace', TRACE);
  expect(editor.codes('a.trace')).toEqual([]);
  editor.save('a.trace', `${TRACE}0;2::0\n`);
  expect(editor.codes('a.trace')).toEqual(['bad-data']);
  editor.close('two.dsls');
  expect(editor.codes('a.trace')).toEqual([]);
});

test('a spec that is imported by several paths is read once, as the editor has it', () => {
  const editor = editorOn({ 'lib/base.dsls': 'language T = ltl;' });
  symlinkSync('lib', join(editor.folder, 'linked'));
  symlinkSync('lib/base.dsls', join(editor.folder, 'alias.dsls'));
  const paths = ['alias.dsls', 'linked/base.dsls', 'lib/base.dsls', './lib//../lib/base.dsls'];
  editor.type('main.dsls', `${paths.map((path) => `import "${path}";`).join('')} dsl D for T { S: formula -> Prop; }`);
  expect(editor.codes('main.dsls')).toEqual([]);
  editor.type('lib/base.dsls', 'language U = ltl;');
  expect(editor.codes('main.dsls')).toEqual(['unknown-name']);
});

test('a spec that imports itself through a link is told so, and does not clash with itself', () => {
  const text = 'import "here/main.dsls"; language T = ltl; dsl D for T { S: formula -> Prop; }';
  const editor = editorOn({ 'main.dsls': text });
  symlinkSync('.', join(editor.folder, 'here'));
  expect(editor.load('main.dsls').diagnostics).toMatchObject([{ message: 'This file imports itself.' }]);
});
