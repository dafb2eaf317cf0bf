import { DefaultDocumentBuilder, DefaultWorkspaceManager, type LangiumDocument, type URI } from 'langium';
import type { LangiumSharedServices } from 'langium/lsp';
import type { CancellationToken } from 'vscode-languageserver';
import type { SpecValidator } from './validator.js';

// Langium's documents are the open ones only. Imports and data are read on demand, by `SpecWorkspace`.

/** Opening a folder reads nothing. */
export class LazyWorkspaceManager extends DefaultWorkspaceManager {
  protected override async traverseFolder(): Promise<void> {}
}

/** Any update also drops the documents that were closed, and validates again those whose imports or data changed. */
export class OpenDocumentBuilder extends DefaultDocumentBuilder {
  constructor(services: LangiumSharedServices) {
    super(services);
    services.workspace.TextDocuments.onDidClose(() => {
      void services.workspace.WorkspaceLock.write((token) => this.update([], [], token));
    });
  }

  override update(changed: URI[], _deleted: URI[], token?: CancellationToken): Promise<void> {
    const closed = this.langiumDocuments.all.filter(({ uri }) => !this.textDocuments?.get(uri)).toArray();
    return super.update(
      changed,
      closed.map(({ uri }) => uri),
      token,
    );
  }

  protected override async findChangedUris(changed: URI): Promise<URI[]> {
    return this.textDocuments?.get(changed) ? [changed] : [];
  }

  protected override shouldRelink(document: LangiumDocument): boolean {
    const validator = this.serviceRegistry.getServices(document.uri).validation.DocumentValidator as SpecValidator;
    return validator.isStale(document);
  }

  /** There are no cross-references, and looking for them would visit every node. */
  protected override shouldLink(): boolean {
    return false;
  }
}
