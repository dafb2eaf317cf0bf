import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { TextDocument } from 'langium';
import { expect, test } from 'vitest';
import type { WorkspaceEdit } from 'vscode-languageserver';
import { uriOf, type LspClient } from '../support/lsp-client.js';
import { editing } from './editing.js';

const SPEC = `language L { input x: int; output bool; op big: bool = x > 3; op odd: bool = x % 2 == 1; }
instances Tasks for L { from "data/*.csv" train 1; }
meta M for L { nonterminal S: bool; rules S 1 from big | odd; }
synthesize Best { instances Tasks; meta M; }`;

async function synthesized() {
  const { client, folder, spec } = await editing(SPEC, { 'data/a.csv': 'x,output\n5,true\n4,true\n1,false\n' });
  await client.click(spec, 'Synthesize DSL');
  return { client, folder, spec, generated: join(folder, 'generated', 'main.Best.dsls') };
}

/** Opens each file with its edits, as an editor does. */
async function apply(client: LspClient, { changes = {} }: WorkspaceEdit, save: boolean): Promise<void> {
  for (const [uri, edits] of Object.entries(changes)) {
    const file = fileURLToPath(uri);
    const text = TextDocument.applyEdits(TextDocument.create(uri, '', 0, readFileSync(file, 'utf8')), edits);
    if (save) writeFileSync(file, text);
    await client.open(file, text);
  }
}

function rename(client: LspClient, file: string, before: string, newName: string): Promise<WorkspaceEdit> {
  const text = readFileSync(file, 'utf8');
  const position = TextDocument.create('', '', 0, text).positionAt(text.indexOf(before) + before.length);
  return client.connection.sendRequest('textDocument/rename', {
    textDocument: { uri: uriOf(file) },
    position,
    newName,
  });
}

test.each([true, false])('after an `op` is renamed, a run replaces the generated file: saved %s', async (save) => {
  const { client, folder, spec, generated } = await synthesized();
  const edit = await rename(client, spec, 'op ', 'large');
  expect(Object.keys(edit.changes!)).toEqual([uriOf(spec), uriOf(generated)]);
  await apply(client, edit, save);
  await client.click(spec, 'Synthesize DSL');
  expect(readdirSync(join(folder, 'generated'))).toEqual(['main.Best.dsls']);
  expect(readFileSync(generated, 'utf8')).toContain('large');
});

test("renaming a generated file's own name is an edit, which a run keeps", async () => {
  const { client, folder, spec, generated } = await synthesized();
  await apply(client, await rename(client, generated, '\ndsl ', 'Mine'), true);
  await client.click(spec, 'Synthesize DSL');
  expect(readdirSync(join(folder, 'generated')).sort()).toEqual(['main.Best.2.dsls', 'main.Best.dsls']);
});

test('a spec that is moved keeps its data, its result and a generated file that opens', async () => {
  const { client, folder, spec, generated } = await synthesized();
  expect(client.offered.workspace?.fileOperations?.willRename).toBeDefined();
  const moved = join(folder, 'specs', 'plane.dsls');
  const params = { files: [{ oldUri: uriOf(spec), newUri: uriOf(moved) }] };
  const titles = async (file: string) => (await client.lenses(file)).map(({ command }) => command?.title);
  const before = await titles(spec);
  await apply(client, await client.connection.sendRequest('workspace/willRenameFiles', params), true);
  mkdirSync(join(folder, 'specs'));
  renameSync(spec, moved);
  await client.connection.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(spec) } });
  await client.connection.sendNotification('workspace/didRenameFiles', params);
  expect(await client.open(moved)).not.toContainEqual(expect.objectContaining({ severity: 1 }));
  expect(await titles(moved)).toEqual(before);
  expect(await client.open(generated)).toEqual([]);
});
