import type { LangiumDocument } from 'langium';
import type { LangiumSharedServices } from 'langium/lsp';
import type { ClientCapabilities, InitializeParams, Position } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { Analysis } from '../analysis.js';
import type { Surroundings } from '../authoring/references.js';
import { pathOf } from '../paths.js';
import type { SpecFile } from '../spec-file.js';
import type { SpecWorkspace } from '../workspace.js';

/** Turns what a request of the editor names into what authoring/ works on. */
export class Requests {
  private client?: InitializeParams;

  constructor(
    private readonly workspace: SpecWorkspace,
    private readonly shared: LangiumSharedServices,
  ) {
    shared.lsp.LanguageServer.onInitialize((params) => {
      this.client = params;
    });
  }

  get capabilities(): ClientCapabilities['textDocument'] {
    return this.client?.capabilities.textDocument;
  }

  get takesSnippets(): boolean {
    return this.capabilities?.completion?.completionItem?.snippetSupport ?? false;
  }

  file({ uri }: LangiumDocument): SpecFile {
    return this.workspace.read(pathOf(uri));
  }

  analysis({ uri }: LangiumDocument): Analysis {
    return this.workspace.analyze(pathOf(uri));
  }

  at(document: LangiumDocument, { position }: { readonly position: Position }): [Analysis, number] {
    const analysis = this.analysis(document);
    return [analysis, analysis.root.offsetAt(position)];
  }

  surroundings(): Surroundings {
    const { workspaceFolders, rootUri } = this.client ?? {};
    const folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    const pathsOf = (uris: readonly string[]): string[] => uris.map((uri) => pathOf(URI.parse(uri)));
    const openPaths = pathsOf(this.shared.workspace.TextDocuments.keys());
    return { workspace: this.workspace, folders: pathsOf(folders), openPaths };
  }
}
