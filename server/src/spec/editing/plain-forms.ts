import {
  CompletionItemKind,
  MarkupKind,
  type ClientCapabilities,
  type CodeAction,
  type Command,
  type CompletionItem,
  type DocumentSymbol,
  type Hover,
  type Location,
  type LocationLink,
  type MarkupContent,
  type SignatureHelp,
  type SymbolInformation,
} from 'vscode-languageserver';
import { withoutMarkup } from '../authoring/markdown.js';

// A client gets the richer form of an answer only if it has said that it takes it.

type Capabilities = ClientCapabilities['textDocument'];

/** The command that asks the client to apply its argument, a `WorkspaceEdit`. */
export const APPLY_FIX = 'dslsmith.applyFix';

export function fixesFor(client: ClientCapabilities | undefined, fixes: CodeAction[]): CodeAction[] | Command[] {
  if (client?.textDocument?.codeAction?.codeActionLiteralSupport) return fixes;
  if (!client?.workspace?.applyEdit) return [];
  return fixes.map(({ title, edit }) => ({ title, command: APPLY_FIX, arguments: [edit] }));
}

export function completionsFor(client: Capabilities, items: CompletionItem[]): CompletionItem[] {
  const { completionItem, completionItemKind } = client?.completion ?? {};
  const takesMarkdown = completionItem?.documentationFormat?.includes(MarkupKind.Markdown);
  return items.map(({ kind = CompletionItemKind.Text, documentation, ...item }) => ({
    ...item,
    kind: completionItemKind?.valueSet || kind <= CompletionItemKind.Reference ? kind : CompletionItemKind.Text,
    documentation:
      typeof documentation === 'object' && !takesMarkdown ? withoutMarkup(documentation.value) : documentation,
  }));
}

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

export function signaturesFor(client: Capabilities, help: SignatureHelp | undefined): SignatureHelp | undefined {
  if (!help || client?.signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport) return help;
  const signatures = help.signatures.map((signature) => ({
    ...signature,
    parameters: signature.parameters?.map(({ label }) => ({ label: signature.label.slice(...(label as number[])) })),
  }));
  return { ...help, signatures };
}

export function hoverFor(client: Capabilities, hover: Hover | undefined): Hover | undefined {
  if (!hover || client?.hover?.contentFormat?.includes(MarkupKind.Markdown)) return hover;
  const value = withoutMarkup((hover.contents as MarkupContent).value);
  return { ...hover, contents: { kind: MarkupKind.PlainText, value } };
}
