import {
  DefaultDocumentBuilder,
  DefaultLangiumDocuments,
  DefaultWorkspaceManager,
  type DocumentState,
  type LangiumDocument,
  type URI,
} from 'langium';
import type { CancellationToken } from 'vscode-languageserver';

// Langium makes a request wait for a phase of a build, which an edit may cancel. Here nothing is built: a provider asks
// `SpecWorkspace`, which is never out of date. So a request is answered before the next message is read.

export class ReadyWorkspace extends DefaultWorkspaceManager {
  override get ready(): Promise<void> {
    return Promise.resolve();
  }
}

export class IdleBuilder extends DefaultDocumentBuilder {
  override waitUntil(state: DocumentState, token?: CancellationToken): Promise<void>;
  override waitUntil(state: DocumentState, uri?: URI, token?: CancellationToken): Promise<URI>;
  override async waitUntil(_state: DocumentState, uri?: URI | CancellationToken): Promise<unknown> {
    return uri;
  }
}

/** Providers use nothing of a document but its URI. */
export class EmptyDocuments extends DefaultLangiumDocuments {
  override async getOrCreateDocument(uri: URI): Promise<LangiumDocument> {
    return this.langiumDocumentFactory.fromModel({ $type: 'Spec' }, uri);
  }
}
