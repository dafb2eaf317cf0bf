import { EmptyFileSystemProvider, inject, MultiMap, URI, type Module } from 'langium';
import {
  createDefaultModule,
  createDefaultSharedModule,
  type LangiumServices,
  type LangiumSharedServices,
  type PartialLangiumServices,
  type PartialLangiumSharedServices,
} from 'langium/lsp';
import type { Connection } from 'vscode-languageserver';
import type { FileSource } from '../formats/file-source.js';
import { nodeFiles } from '../formats/node-files.js';
import { LazyWorkspaceManager, OpenDocumentBuilder, OpenDocumentFactory } from './editing/open-documents.js';
import { PROVIDERS } from './editing/providers.js';
import { Requests } from './editing/requests.js';
import { SpecValidator } from './editing/validator.js';
import { DslsGeneratedModule, DslsGeneratedSharedModule } from './generated/module.js';
import { pathOf, uriOf } from './paths.js';
import { SyntaxModule, type SyntaxServices } from './syntax/syntax-module.js';
import { SpecWorkspace } from './workspace.js';

interface SpecServices {
  readonly spec: { readonly Workspace: SpecWorkspace; readonly Requests: Requests };
}

export type DslsServices = LangiumServices & SyntaxServices & SpecServices;

interface DslsContext {
  readonly connection?: Connection;
  /** The disk, unless it is given. */
  readonly files?: FileSource;
}

/** Langium reads a file itself only if its document is closed in the middle of a build, and then drops it. */
class NoFileSystem extends EmptyFileSystemProvider {
  override async readFile(): Promise<string> {
    return '';
  }
}

const SharedModule: Module<LangiumSharedServices, PartialLangiumSharedServices> = {
  workspace: {
    WorkspaceManager: (services) => new LazyWorkspaceManager(services),
    LangiumDocumentFactory: (services) => new OpenDocumentFactory(services),
    DocumentBuilder: (services) => new OpenDocumentBuilder(services),
  },
  // It would search Langium's index, which is empty.
  lsp: { WorkspaceSymbolProvider: () => undefined },
};

function specModule(files: FileSource): Module<DslsServices, PartialLangiumServices & SpecServices> {
  return {
    spec: {
      Workspace: (services) => createWorkspace(services, files),
      Requests: ({ spec, shared }) => new Requests(spec.Workspace, shared),
    },
    lsp: PROVIDERS,
    // Names are resolved by the analysis, so Langium's index stays empty.
    references: {
      ScopeComputation: () => ({
        collectExportedSymbols: async () => [],
        collectLocalSymbols: async () => new MultiMap(),
      }),
    },
    validation: { DocumentValidator: ({ spec }) => new SpecValidator(spec.Workspace) },
  };
}

function createWorkspace({ parser, shared }: DslsServices, files: FileSource): SpecWorkspace {
  const { TextDocuments } = shared.workspace;
  const workspace = new SpecWorkspace(parser.LangiumParser, files, (path) => TextDocuments.get(uriOf(path))?.getText());
  TextDocuments.onDidClose(({ document }) => workspace.forget(pathOf(URI.parse(document.uri))));
  return workspace;
}

/** The services of the language server. The modules add to them, as lsp/ adds its lenses and commands. */
export function createDslsServices(
  { connection, files = nodeFiles }: DslsContext,
  extraModule: Module<DslsServices, PartialLangiumServices> = {},
  extraSharedModule: Module<LangiumSharedServices, PartialLangiumSharedServices> = {},
): { shared: LangiumSharedServices; Dsls: DslsServices } {
  const defaults = createDefaultSharedModule({ connection, fileSystemProvider: () => new NoFileSystem() });
  const shared = inject(defaults, DslsGeneratedSharedModule, SharedModule, extraSharedModule);
  const Dsls = inject(
    createDefaultModule({ shared }),
    DslsGeneratedModule,
    SyntaxModule,
    specModule(files),
    extraModule,
  );
  shared.ServiceRegistry.register(Dsls);
  return { shared, Dsls };
}
