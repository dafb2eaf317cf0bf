import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { LSPErrorCodes, type Diagnostic, type DocumentSymbol, type ResponseError } from 'vscode-languageserver';
import { uriOf } from '../support/lsp-client.js';
import { Random } from '../support/random.js';
import { editing, eventually, PLANE } from './editing.js';

const IMPORTER = 'import "main.dsls";\ndsl Other for Plane { S: bool -> S; }\n';
const METHODS = [
  'completion',
  'hover',
  'signatureHelp',
  'codeLens',
  'semanticTokens/full',
  'semanticTokens/range',
  'rename',
  'prepareRename',
  'references',
  'definition',
  'documentHighlight',
  'codeAction',
  'foldingRange',
  'formatting',
];

function damaged(text: string, random: Random): string {
  const start = random.int(0, text.length);
  return (
    text.slice(0, start) + random.pick(['', '', ' ', 'x', '(', ';', '}', '"']) + text.slice(start + random.int(0, 3))
  );
}

test.each([1, 2, 3])('in a burst of edits each request is answered, for the text before it: seed %i', async (seed) => {
  const random = new Random(seed);
  const { client, folder, spec } = await editing(PLANE, { 'other.dsls': IMPORTER });
  const { connection } = client;
  const originals = new Map([
    [uriOf(spec), PLANE],
    [uriOf(join(folder, 'other.dsls')), IMPORTER],
  ]);
  const open = new Set([uriOf(spec)]);
  let version = 10;
  const type = (uri: string, text: string): void => {
    const textDocument = { uri, languageId: 'dslsmith', version: ++version, text };
    const method = open.has(uri) ? 'didChange' : 'didOpen';
    void connection.sendNotification(`textDocument/${method}`, { textDocument, contentChanges: [{ text }] });
    open.add(uri);
  };

  const replies: Promise<unknown>[] = [];
  for (let step = 0; step < 100; step++) {
    const [uri, original] = random.pick([...originals]);
    const textDocument = { uri };
    // The first block says which edit an outline is of.
    const mark = `Edit${step}`;
    type(uri, `language ${mark} = ltl;\n${damaged(original, random)}`);
    const outline = connection.sendRequest<DocumentSymbol[]>('textDocument/documentSymbol', { textDocument });
    replies.push(outline.then(([{ name }]) => expect(name).toBe(mark)));
    if (random.chance(0.1) && open.delete(uri)) {
      void connection.sendNotification('textDocument/didClose', { textDocument });
    }
    for (const method of random.list(1, 4, () => random.pick(METHODS))) {
      const position = { line: random.int(0, original.split('\n').length), character: random.int(0, 30) };
      const reply = connection.sendRequest(`textDocument/${method}`, {
        textDocument,
        position,
        range: { start: { line: 0, character: 0 }, end: position },
        context: { diagnostics: [], includeDeclaration: true },
        options: { tabSize: 2, insertSpaces: true },
        newName: 'renamed',
      });
      replies.push(
        reply.catch((error: ResponseError) => {
          if (method !== 'rename' || error.code !== LSPErrorCodes.RequestFailed) throw error;
        }),
      );
    }
    if (random.chance(0.5)) await pause(random.int(0, 4));
  }
  await Promise.all(replies);

  for (const [uri, original] of originals) type(uri, `${original}\ndsl Last for Nothing { }`);
  await eventually(() => {
    const published = client.sent<{ uri: string; diagnostics: Diagnostic[] }>('textDocument/publishDiagnostics');
    for (const uri of originals.keys()) {
      expect(published.findLast((each) => each.uri === uri)?.diagnostics.at(-1)?.message).toContain('`Nothing`');
    }
  });
});
