import { EmptyFileSystem, inject, URI, type Module } from 'langium';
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
import { SpecLanguageServer } from './editing/language-server.js';
import { EmptyDocuments, IdleBuilder, ReadyWorkspace } from './editing/no-builds.js';
import { OpenDiagnostics } from './editing/open-diagnostics.js';
import { OpenSpecs } from './editing/open-specs.js';
import { PROVIDERS } from './editing/providers.js';
import { Requests } from './editing/requests.js';
import { DslsGeneratedModule, DslsGeneratedSharedModule } from './generated/module.js';
import { pathOf } from './paths.js';
import { SyntaxModule, type SyntaxServices } from './syntax/syntax-module.js';
import { SpecWorkspace } from './workspace.js';

interface SpecServices {
  readonly spec: {
    readonly OpenSpecs: OpenSpecs;
    readonly Workspace: SpecWorkspace;
    readonly Requests: Requests;
    readonly Diagnostics: OpenDiagnostics;
  };
}

export type DslsServices = LangiumServices & SyntaxServices & SpecServices;

interface DslsContext {
  readonly connection?: Connection;
  /** The disk, unless it is given. */
  readonly files?: FileSource;
}

function sharedModule(open: OpenSpecs): Module<LangiumSharedServices, PartialLangiumSharedServices> {
  return {
    workspace: {
      TextDocuments: () => open,
      WorkspaceManager: (services) => new ReadyWorkspace(services),
      LangiumDocuments: (services) => new EmptyDocuments(services),
      DocumentBuilder: (services) => new IdleBuilder(services),
    },
    lsp: {
      LanguageServer: (services) => new SpecLanguageServer(services),
      // It would search Langium's index, which is empty.
      WorkspaceSymbolProvider: () => undefined,
    },
  };
}

function specModule(open: OpenSpecs, files: FileSource): Module<DslsServices, PartialLangiumServices & SpecServices> {
  return {
    spec: {
      OpenSpecs: () => open,
      Workspace: ({ parser }) => {
        const workspace = new SpecWorkspace(parser.Parser, files, (path) => open.textOf(path));
        open.onDidClose(({ document }) => workspace.forget(pathOf(URI.parse(document.uri))));
        return workspace;
      },
      Requests: ({ spec }) => new Requests(spec.Workspace, open),
      Diagnostics: ({ spec }) => new OpenDiagnostics(spec.Workspace, open),
    },
    lsp: PROVIDERS,
  };
}

/** The services of the language server. The modules add to them, as lsp/ adds its lenses and commands. */
export function createDslsServices(
  { connection, files = nodeFiles }: DslsContext,
  extraModule: Module<DslsServices, PartialLangiumServices> = {},
  extraSharedModule: Module<LangiumSharedServices, PartialLangiumSharedServices> = {},
): { shared: LangiumSharedServices; Dsls: DslsServices } {
  const open = new OpenSpecs(files);
  const defaults = createDefaultSharedModule({ connection, ...EmptyFileSystem });
  const shared = inject(defaults, DslsGeneratedSharedModule, sharedModule(open), extraSharedModule);
  const Dsls = inject(
    createDefaultModule({ shared }),
    DslsGeneratedModule,
    SyntaxModule,
    specModule(open, files),
    extraModule,
  );
  shared.ServiceRegistry.register(Dsls);
  return { shared, Dsls };
}
