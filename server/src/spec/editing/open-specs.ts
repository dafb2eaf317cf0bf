import { TextDocument, URI } from 'langium';
import { NormalizedTextDocuments } from 'langium/lsp';
import type { Connection, Disposable } from 'vscode-languageserver';
import type { FileSource } from '../../formats/file-source.js';
import { pathOf, realPathIn, uriOf } from '../paths.js';

/** The texts that the editor holds. */
export class OpenSpecs extends NormalizedTextDocuments<TextDocument> {
  private readonly spellings = new Map<string, string>();
  private readonly realPaths = new Map<string, string>();

  constructor(private readonly files: FileSource) {
    super(TextDocument);
    this.onDidOpen(({ document }) => {
      const path = pathOf(URI.parse(document.uri));
      this.realPaths.set(path, realPathIn(files, path));
    });
    this.onDidClose(({ document }) => this.realPaths.delete(pathOf(URI.parse(document.uri))));
  }

  override listen(connection: Connection): Disposable {
    return super.listen({
      ...connection,
      onDidOpenTextDocument: (handler) =>
        connection.onDidOpenTextDocument((params) => {
          this.spellings.set(pathOf(URI.parse(params.textDocument.uri)), params.textDocument.uri);
          return handler(params);
        }),
    });
  }

  paths(): string[] {
    return [...this.realPaths.keys()];
  }

  /** As the client spelled it, if it did: some compare URIs as text. */
  uriFor(path: string): string {
    return this.spellings.get(path) ?? uriOf(path).toString();
  }

  /** Also of a spec that is open by another path, such as one through a link. */
  textOf(path: string): string | undefined {
    const real = this.realPaths.has(path) ? undefined : realPathIn(this.files, path);
    const open = real === undefined ? path : this.paths().find((each) => this.realPaths.get(each) === real);
    return open && this.get(uriOf(open))?.getText();
  }
}
