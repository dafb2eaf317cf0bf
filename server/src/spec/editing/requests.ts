import type { LangiumDocument } from 'langium';
import type {
  ClientCapabilities,
  InitializeParams,
  Position,
  WorkspaceFoldersChangeEvent,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { Analysis } from '../analysis.js';
import type { Surroundings } from '../authoring/references.js';
import { pathOf } from '../paths.js';
import type { SpecFile } from '../spec-file.js';
import type { SpecWorkspace } from '../workspace.js';
import type { OpenSpecs } from './open-specs.js';

/** Turns what a request of the editor names into what authoring/ works on. */
export class Requests {
  client?: InitializeParams;
  /** The paths of the workspace's folders. */
  folders: readonly string[] = [];

  constructor(
    private readonly workspace: SpecWorkspace,
    private readonly open: OpenSpecs,
  ) {}

  initialize(client: InitializeParams): void {
    this.client = client;
    const { workspaceFolders, rootUri } = client;
    this.changeFolders({ added: workspaceFolders ?? (rootUri ? [{ uri: rootUri, name: '' }] : []), removed: [] });
  }

  changeFolders(change: WorkspaceFoldersChangeEvent): void {
    const [added, removed] = [change.added, change.removed].map((each) =>
      each.map(({ uri }) => pathOf(URI.parse(uri))),
    );
    this.folders = [...this.folders.filter((folder) => !removed.includes(folder)), ...added];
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
    return { workspace: this.workspace, folders: this.folders, openPaths: this.open.paths() };
  }
}
