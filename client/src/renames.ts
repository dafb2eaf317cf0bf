import { Uri, workspace, type FileRenameEvent } from 'vscode';
import type { WorkspaceMiddleware } from 'vscode-languageclient/node.js';

/** Where a file is after these renames, of itself or of a folder above it. */
export function afterRenames(uri: string, { files }: Pick<FileRenameEvent, 'files'>): string {
  const move = files.find(({ oldUri }) => `${uri}/`.startsWith(`${oldUri.toString()}/`));
  return move ? move.newUri.toString() + uri.slice(move.oldUri.toString().length) : uri;
}

/**
 * The server mends imports and `from` lines before a rename, and VS Code leaves those edits unsaved. The command would
 * then find the specs broken, so each is saved, unless it held edits of the user's too.
 */
export function saveMendedSpecs(): WorkspaceMiddleware {
  let mended: string[] = [];
  return {
    async willRenameFiles(event, next) {
      const edit = await next(event);
      const unsaved = new Set(workspace.textDocuments.filter(({ isDirty }) => isDirty).map(({ uri }) => String(uri)));
      mended = (edit?.entries() ?? []).map(([uri]) => String(uri)).filter((uri) => !unsaved.has(uri));
      return edit;
    },
    async didRenameFiles(event, next) {
      const uris = mended.splice(0).map((uri) => Uri.parse(afterRenames(uri, event)));
      await next(event);
      for (const uri of uris) await (await workspace.openTextDocument(uri)).save();
    },
  };
}
