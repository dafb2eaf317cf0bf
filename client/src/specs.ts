import { workspace, type Uri } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import { GET_OUTLINE, type Outline } from '../../server/src/lsp/protocol.js';

export const LANGUAGE = 'dslsmith';
export const SPEC_FILES = '**/*.dsls';

/** Those of the workspace, and those that are open. */
export async function findSpecs(): Promise<Uri[]> {
  const open = workspace.textDocuments.filter(isSpec).map(({ uri }) => uri);
  const all = [...open, ...(await workspace.findFiles(SPEC_FILES, '**/node_modules/**'))];
  return [...new Map(all.map((uri) => [uri.toString(), uri])).values()];
}

export function isSpec({ languageId, uri }: { languageId: string; uri: Uri }): boolean {
  return languageId === LANGUAGE && ['file', 'untitled'].includes(uri.scheme);
}

export function outlineOf(client: LanguageClient, uri: Uri): Promise<Outline> {
  return client.sendRequest(GET_OUTLINE, { uri: uri.toString() });
}
