import { expect, test } from 'vitest';
import { uriOf } from '../support/lsp-client.js';
import { editing, eventually, startClient } from './editing.js';

const SPEC = `language L { output bool;
  op yes: bool = true; // a_b * \`c_d\`
}
dsl D for L { S: bool -> yes | yez; }`;
const RICH = {
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
    rename: { prepareSupport: true },
    definition: { linkSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    hover: { contentFormat: ['markdown'] },
  },
};
const DECLARATION = { start: { line: 1, character: 5 }, end: { line: 1, character: 8 } };

async function asking(capabilities: object) {
  const { client, spec } = await editing(SPEC, {}, { capabilities });
  const target = { textDocument: { uri: uriOf(spec) }, position: { line: 3, character: 26 } };
  return (method: string, params = {}) =>
    client.connection.sendRequest(`textDocument/${method}`, { ...target, ...params });
}

test('a client that declares nothing gets locations, a flat outline and plain text', async () => {
  const ask = await asking({});
  expect(await ask('definition')).toEqual([{ uri: expect.stringContaining('main.dsls'), range: DECLARATION }]);
  expect(await ask('documentSymbol')).toMatchObject(
    [['L'], ['yes', 'L'], ['D'], ['S', 'D']].map(([name, containerName]) => ({
      name,
      ...(containerName && { containerName }),
      location: {},
    })),
  );
  expect(await ask('hover')).toMatchObject({
    contents: { kind: 'plaintext', value: 'op yes: bool = true;\n\na_b * `c_d`' },
  });
});

test('a client that takes them gets links, a tree and Markdown, and only the actions that it asks for', async () => {
  const ask = await asking(RICH);
  expect(await ask('definition')).toMatchObject([{ targetSelectionRange: DECLARATION }]);
  expect(await ask('documentSymbol')).toMatchObject([{ children: [{ name: 'yes' }] }, { children: [{ name: 'S' }] }]);
  expect(await ask('hover')).toMatchObject({
    contents: { kind: 'markdown', value: expect.stringContaining('a\\_b \\*') },
  });
  const range = { start: { line: 3, character: 0 }, end: { line: 4, character: 0 } };
  const actions = (only: string[]) => ask('codeAction', { range, context: { diagnostics: [], only } });
  expect(await actions(['quickfix'])).toMatchObject([{ title: 'Change to `yes`' }]);
  expect(await actions(['source.organizeImports'])).toEqual([]);
});

test('preparing a rename is offered only to a client that can', async () => {
  expect((await startClient({ capabilities: {} })).offered.renameProvider).toBe(true);
  expect((await startClient({ capabilities: RICH })).offered.renameProvider).toEqual({ prepareProvider: true });
});

test('a client that takes no code action gets a quick fix as a command', async () => {
  const { client, spec } = await editing(SPEC, {}, { capabilities: { workspace: { applyEdit: true } } });
  const range = { start: { line: 3, character: 0 }, end: { line: 4, character: 0 } };
  const params = { textDocument: { uri: uriOf(spec) }, range, context: { diagnostics: [] } };
  const [fix] = await client.connection.sendRequest<{ command: string }[]>('textDocument/codeAction', params);
  expect(fix).toEqual({ title: 'Change to `yes`', command: expect.any(String), arguments: [expect.anything()] });
  expect(client.offered.executeCommandProvider?.commands).toContain(fix.command);
  await client.execute(fix);
  expect(client.sent('workspace/applyEdit')).toMatchObject([
    { edit: { changes: { [uriOf(spec)]: [{ newText: 'yes' }] } } },
  ]);
});

test('nothing is registered with a client that does not offer it', async () => {
  const workspace = { configuration: true, workspaceFolders: true, didChangeWatchedFiles: {} };
  const { client } = await editing(SPEC, {}, { capabilities: { workspace } });
  expect(client.sent('client/registerCapability')).toEqual([]);
});

test('the server outlives a client that refuses what it offered', async () => {
  const dynamic = { dynamicRegistration: true };
  const workspace = {
    didChangeWatchedFiles: dynamic,
    didChangeConfiguration: dynamic,
    codeLens: { refreshSupport: true },
  };
  const refuses = ['client/registerCapability', 'workspace/codeLens/refresh'];
  const { client, spec } = await editing(SPEC, {}, { capabilities: { workspace }, refuses });
  await eventually(() => expect(refuses.map((method) => client.sent(method).length)).toEqual([1, 1]));
  expect(await client.edit(spec, SPEC.replace('yez', 'S'))).not.toContainEqual(
    expect.objectContaining({ severity: 1 }),
  );
});
