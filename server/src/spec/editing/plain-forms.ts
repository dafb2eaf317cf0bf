import {
  MarkupKind,
  type ClientCapabilities,
  type DocumentSymbol,
  type Hover,
  type Location,
  type LocationLink,
  type MarkupContent,
  type SymbolInformation,
} from 'vscode-languageserver';
import { withoutMarkup } from '../authoring/markdown.js';

// A client gets the richer form of an answer only if it has said that it takes it.

type Capabilities = ClientCapabilities['textDocument'];

export function definitionsFor(client: Capabilities, links: LocationLink[]): LocationLink[] | Location[] {
  if (client?.definition?.linkSupport) return links;
  return links.map(({ targetUri, targetSelectionRange }) => ({ uri: targetUri, range: targetSelectionRange }));
}

export function outlineFor(
  client: Capabilities,
  uri: string,
  outline: DocumentSymbol[],
): DocumentSymbol[] | SymbolInformation[] {
  const flatten = (symbols: readonly DocumentSymbol[], containerName?: string): SymbolInformation[] =>
    symbols.flatMap(({ name, kind, range, children = [] }) => [
      { name, kind, location: { uri, range }, containerName },
      ...flatten(children, name),
    ]);
  return client?.documentSymbol?.hierarchicalDocumentSymbolSupport ? outline : flatten(outline);
}

export function hoverFor(client: Capabilities, hover: Hover | undefined): Hover | undefined {
  if (!hover || client?.hover?.contentFormat?.includes(MarkupKind.Markdown)) return hover;
  const value = withoutMarkup((hover.contents as MarkupContent).value);
  return { ...hover, contents: { kind: MarkupKind.PlainText, value } };
}
