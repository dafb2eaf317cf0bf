import type { LangiumLSPServices } from 'langium/lsp';
import {
  CodeActionKind,
  type DocumentSymbol,
  type FormattingOptions,
  type LocationLink,
  type Range,
  type TextEdit,
} from 'vscode-languageserver';
import { COLOUR_LEGEND, coloursOf } from '../authoring/colours.js';
import { completionsAt } from '../authoring/completion.js';
import { formatEdits } from '../authoring/formatter.js';
import { hoverAt } from '../authoring/hover.js';
import { foldsOf, outlineOf } from '../authoring/outline.js';
import { quickFixes } from '../authoring/quick-fixes.js';
import { definitionAt, highlightsAt, referencesAt } from '../authoring/references.js';
import { renameAt, renameRangeAt } from '../authoring/rename.js';
import { signatureHelpAt } from '../authoring/signature-help.js';
import type { DslsServices } from '../services.js';
import type { SpecFile } from '../spec-file.js';
import { completionsFor, definitionsFor, fixesFor, hoverFor, outlineFor, signaturesFor } from './plain-forms.js';

type Factories = { readonly [Name in keyof Providers]?: (services: DslsServices) => Providers[Name] };
type Providers = LangiumLSPServices['lsp'];

/** Langium's providers, each a thin call into authoring/. Its types know only the richer form of each answer. */
export const PROVIDERS: Factories = {
  CodeActionProvider: ({ spec: { Requests } }) => ({
    getCodeActions: (document, { range, context: { only = [''] } }) =>
      only.some((kind) => CodeActionKind.QuickFix.startsWith(kind))
        ? fixesFor(Requests.client?.capabilities, quickFixes(Requests.analysis(document), range))
        : [],
  }),
  CompletionProvider: ({ spec: { Requests, Workspace } }) => ({
    completionOptions: { triggerCharacters: ['@', '$', '"', '/'] },
    getCompletion: (document, params) => ({
      isIncomplete: false,
      items: completionsFor(
        Requests.capabilities,
        completionsAt(...Requests.at(document, params), Workspace, Requests.takesSnippets),
      ),
    }),
  }),
  DefinitionProvider: ({ spec: { Requests } }) => ({
    getDefinition: (document, params) =>
      definitionsFor(Requests.capabilities, definitionAt(...Requests.at(document, params))) as LocationLink[],
  }),
  DocumentHighlightProvider: ({ spec: { Requests } }) => ({
    getDocumentHighlight: (document, params) => highlightsAt(...Requests.at(document, params)),
  }),
  DocumentSymbolProvider: ({ spec: { Requests } }) => ({
    getSymbols: (document, { textDocument }) =>
      outlineFor(Requests.capabilities, textDocument.uri, outlineOf(Requests.file(document))) as DocumentSymbol[],
  }),
  FoldingRangeProvider: ({ spec: { Requests } }) => ({
    getFoldingRanges: (document) => foldsOf(Requests.file(document)),
  }),
  Formatter: ({ spec: { Requests } }) => ({
    formatDocument: (document, { options }) => format(Requests.file(document), options),
    formatDocumentRange: (document, { options, range }) => format(Requests.file(document), options, range),
    formatDocumentOnType: () => [],
    formatOnTypeOptions: undefined,
  }),
  HoverProvider: ({ spec: { Requests } }) => ({
    getHoverContent: (document, params) => hoverFor(Requests.capabilities, hoverAt(...Requests.at(document, params))),
  }),
  ReferencesProvider: ({ spec: { Requests } }) => ({
    findReferences: (document, params) =>
      referencesAt(...Requests.at(document, params), params.context.includeDeclaration, Requests.surroundings()),
  }),
  RenameProvider: ({ spec: { Requests } }) => ({
    prepareRename: (document, params) => renameRangeAt(...Requests.at(document, params)),
    rename: (document, params) => renameAt(...Requests.at(document, params), params.newName, Requests.surroundings()),
  }),
  SignatureHelp: ({ spec: { Requests } }) => ({
    signatureHelpOptions: { triggerCharacters: ['(', ','] },
    provideSignatureHelp: (document, params) =>
      signaturesFor(Requests.capabilities, signatureHelpAt(...Requests.at(document, params))),
  }),
  SemanticTokenProvider: ({ spec: { Requests } }) => ({
    tokenTypes: Object.fromEntries(COLOUR_LEGEND.tokenTypes.map((type, index) => [type, index])),
    tokenModifiers: Object.fromEntries(COLOUR_LEGEND.tokenModifiers.map((modifier, index) => [modifier, 1 << index])),
    semanticTokensOptions: { legend: COLOUR_LEGEND, full: { delta: false }, range: true },
    semanticHighlight: (document) => coloursOf(Requests.analysis(document)),
    semanticHighlightDelta: (document) => coloursOf(Requests.analysis(document)),
    semanticHighlightRange: (document, { range }) =>
      coloursOf(Requests.analysis(document), Requests.file(document).spanOf(range)),
  }),
};

function format(file: SpecFile, { insertSpaces, tabSize }: FormattingOptions, range?: Range): TextEdit[] {
  const within = range ? file.spanOf(range) : { start: 0, end: Infinity };
  return formatEdits(file, insertSpaces ? ' '.repeat(tabSize) : '\t')
    .filter(({ span }) => within.start <= span.end && span.end <= within.end)
    .map(({ span, text }) => ({ range: file.rangeOf(span), newText: text }));
}
