import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ErrorCodes, type Diagnostic, type WorkspaceEdit } from 'vscode-languageserver';
import { built } from '../support/built.js';
import { LspClient, uriOf } from '../support/lsp-client.js';
import { scratchFolder } from '../support/scratch.js';
import { editing, eventually, startClient } from './editing.js';

const BASE = 'language L { output bool; op yes: bool = true; }';
const importer = (path: string) => `import ${JSON.stringify(path)};\ndsl D for L { S: bool -> yes; }`;
const AT_YES = { line: 0, character: BASE.indexOf('yes') };

async function renamedFiles(client: LspClient, spec: string): Promise<string[]> {
  const params = { textDocument: { uri: uriOf(spec) }, position: AT_YES, newName: 'aye' };
  const { changes = {} } = await client.connection.sendRequest<WorkspaceEdit>('textDocument/rename', params);
  return Object.keys(changes);
}

test('a spec is served by whichever URI it is opened', async () => {
  const client = await startClient();
  for (const uri of [
    'file:///C:/Work/x.dsls',
    'file:///d%3A/Work/x.dsls',
    'file:///nowhere/a%20b/../x%23.dsls',
    'file:///nowhere/x.dsls?version=2',
    'untitled:Untitled-1',
    'git:/nowhere/x.dsls?HEAD',
  ]) {
    const published = client.next<{ uri: string; diagnostics: Diagnostic[] }>('textDocument/publishDiagnostics');
    const textDocument = { uri, languageId: 'dslsmith', version: 1, text: `${BASE} dsl D for L { S: bool -> no; }` };
    await client.connection.sendNotification('textDocument/didOpen', { textDocument });
    expect(await published).toMatchObject({ uri, diagnostics: [{ code: 'unknown-name' }] });
    const hover = await client.connection.sendRequest('textDocument/hover', { textDocument, position: AT_YES });
    expect(hover).toMatchObject({ contents: { value: 'op yes: bool = true;' } });
  }
});

test('rename follows the folders that are added to the workspace and removed from it', async () => {
  const { client, spec } = await editing(BASE, {}, { capabilities: { workspace: { workspaceFolders: true } } });
  expect(client.offered.workspace?.workspaceFolders?.changeNotifications).toBe(true);
  const later = scratchFolder({ 'user.dsls': importer(spec) });
  const folders = [{ uri: uriOf(later), name: 'later' }];
  const change = (event: object) =>
    client.connection.sendNotification('workspace/didChangeWorkspaceFolders', { event });
  await change({ added: folders, removed: [] });
  expect(await renamedFiles(client, spec)).toEqual([uriOf(spec), uriOf(join(later, 'user.dsls'))]);
  await change({ added: [], removed: folders });
  expect(await renamedFiles(client, spec)).toEqual([uriOf(spec)]);
});

test('rename reaches a spec that imports through a link, and edits no file twice', async () => {
  const { client, spec, folder } = await editing(BASE, { 'user.dsls': importer('alias.dsls') });
  symlinkSync(spec, join(folder, 'alias.dsls'));
  expect(await renamedFiles(client, spec)).toEqual([uriOf(spec), uriOf(join(folder, 'user.dsls'))]);
});

test('colours are refreshed when an import changes, on disk or in the editor', async () => {
  const capabilities = { workspace: { semanticTokens: { refreshSupport: true }, codeLens: { refreshSupport: true } } };
  const { client, spec, folder } = await editing(importer('base.dsls'), { 'base.dsls': BASE }, { capabilities });
  const colours = async () => {
    const params = { textDocument: { uri: uriOf(spec) } };
    return (await client.connection.sendRequest<{ data: number[] }>('textDocument/semanticTokens/full', params)).data;
  };
  const before = await colours();
  await eventually(() => expect(client.sent('workspace/codeLens/refresh')).toHaveLength(1));
  expect(client.sent('workspace/semanticTokens/refresh')).toEqual([]);

  writeFileSync(join(folder, 'base.dsls'), BASE.replace('yes', 'no'));
  await client.next('workspace/semanticTokens/refresh');
  expect((await colours()).length).toBeLessThan(before.length);
  await Promise.all([client.next('workspace/semanticTokens/refresh'), client.open(join(folder, 'base.dsls'), BASE)]);
  expect(await colours()).toEqual(before);
});

test('requests are refused before `initialize` and after `shutdown`', async () => {
  const client = new LspClient([built('server')]);
  onTestFinished(() => client.stop());
  const { connection } = client;
  const spec = join(scratchFolder({ 'main.dsls': BASE }), 'main.dsls');
  const initialize = () => connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
  await expect(client.lenses(spec)).rejects.toMatchObject({ code: ErrorCodes.ServerNotInitialized });
  await initialize();
  await expect(initialize()).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
  expect(await client.lenses(spec)).toEqual([]);
  expect(await connection.sendRequest('shutdown')).toBeNull();
  await expect(client.lenses(spec)).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
  await connection.sendNotification('exit');
  expect(await client.exited).toEqual([0, null]);
});
