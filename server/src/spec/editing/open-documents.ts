import {
  DefaultDocumentBuilder,
  DefaultLangiumDocumentFactory,
  DefaultWorkspaceManager,
  type AstNode,
  type LangiumDocument,
  type ParseResult,
  type URI,
} from 'langium';
import type { LangiumSharedServices } from 'langium/lsp';
import type { CancellationToken } from 'vscode-languageserver';
import { pathOf } from '../paths.js';
import type { DslsServices } from '../services.js';
import type { SpecValidator } from './validator.js';

// Langium's documents are the open ones only. Imports and data are read on demand, by `SpecWorkspace`.

/** Opening a folder reads nothing. */
export class LazyWorkspaceManager extends DefaultWorkspaceManager {
  protected override async traverseFolder(): Promise<void> {}
}

/** An open document shares the workspace's parse, which starts from that of the version before. */
export class OpenDocumentFactory extends DefaultLangiumDocumentFactory {
  protected override parse<T extends AstNode>(uri: URI, text: string): ParseResult<T> {
    if (this.textDocuments?.get(uri)?.getText() !== text) return super.parse(uri, text);
    const { spec } = this.serviceRegistry.getServices(uri) as DslsServices;
    return spec.Workspace.read(pathOf(uri)).parsed as ParseResult as ParseResult<T>;
  }

  protected override async parseAsync<T extends AstNode>(uri: URI, text: string): Promise<ParseResult<T>> {
    return this.parse(uri, text);
  }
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
