import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { TextDocument, URI } from 'langium';
import { expect, test } from 'vitest';
import { createDslsServices } from '../../server/src/spec/services.js';
import { scratchFolder } from '../support/scratch.js';

const TRACE = '1;0::0\n---\n0;0::0\n';

/** The services as the server uses them, on a folder, without a connection. */
function editorOn(files: Record<string, string>) {
  const folder = scratchFolder(files);
  const { shared, Dsls } = createDslsServices({});
  const { TextDocuments, DocumentBuilder, LangiumDocuments, WorkspaceLock } = shared.workspace;
  const uriOf = (name: string) => URI.file(join(folder, name));
  const update = (...names: string[]) => WorkspaceLock.write(() => DocumentBuilder.update(names.map(uriOf), []));
  return {
    type(name: string, text: string) {
      TextDocuments.set(TextDocument.create(uriOf(name).toString(), 'dslsmith', 0, text));
      return update(name);
    },
    save(name: string, text: string) {
      writeFileSync(join(folder, name), text);
      return update(name);
    },
    close(name: string) {
      TextDocuments.delete(uriOf(name));
      return update();
    },
    codes: (name: string) => LangiumDocuments.getDocument(uriOf(name))?.diagnostics?.map(({ code }) => code),
    load: (name: string) => Dsls.spec.Workspace.load(join(folder, name)),
  };
}

test('an importer follows the unsaved text of its import, and the saved text once that is closed', async () => {
  const editor = editorOn({ 'base.dsls': 'language T = ltl;' });
  await editor.type('main.dsls', 'import "base.dsls"; dsl D for T { S: formula -> Prop; }');
  expect(editor.codes('main.dsls')).toEqual([]);
  expect(editor.codes('base.dsls')).toBeUndefined();
  await editor.type('base.dsls', 'language U = ltl;');
  expect(editor.codes('main.dsls')).toEqual(['unknown-name']);
  await editor.type('base.dsls', 'language T = ;');
  expect([editor.codes('base.dsls'), editor.codes('main.dsls')]).toEqual([['syntax'], ['import-has-errors']]);
  await editor.close('base.dsls');
  expect([editor.codes('base.dsls'), editor.codes('main.dsls')]).toEqual([undefined, []]);
});

test('a spec follows its data, and files that come into being', async () => {
  const editor = editorOn({});
  await editor.type('main.dsls', 'import "base.dsls"; instances I for T { from "*.trace"; }');
  expect(editor.codes('main.dsls')).toEqual(['unreadable-file']);
  await editor.save('base.dsls', 'language T = ltl;');
  expect(editor.codes('main.dsls')).toEqual(['no-files']);
  await editor.save('a.trace', TRACE);
  expect(editor.codes('main.dsls')).toEqual([]);
  await editor.save('a.trace', `${TRACE}1;0::0\n`);
  expect(editor.codes('main.dsls')).toEqual(['contradiction']);
});

test('an edit keeps the data and the examples that it does not touch, unless their language changes', async () => {
  const editor = editorOn({ 'a.trace': TRACE });
  const spec = (sort: string) => `language T = ltl; instances I for T { from "*.trace"; } synthesize A { instances I; }
    language M { input x: ${sort}<int>; output bool; op p: bool = true; }
    instances J for M { instance j { train { [2, 1] => true; } } } synthesize B { instances J; }`;
  const firstExamples = () => editor.load('main.dsls').tasks.map(({ problem }) => problem.instances[0].train[0]);
  await editor.type('main.dsls', spec('list'));
  const before = firstExamples();
  expect(editor.load('main.dsls')).toBe(editor.load('main.dsls'));
  await editor.type('main.dsls', `// a comment\n${spec('list')}`);
  expect(firstExamples().map((example, index) => example === before[index])).toEqual([true, true]);
  await editor.type('main.dsls', spec('set'));
  expect([before[1].input, firstExamples()[1].input]).toEqual([[[2, 1]], [[1, 2]]]);
});
