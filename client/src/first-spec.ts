import { Uri, ViewColumn, window, workspace, type ExtensionContext } from 'vscode';

const NAME = 'first-spec.dsls';

/** Opens the walkthrough's spec. The copy lives in the extension's storage, so it needs no folder and litters none. */
export async function openFirstSpec({ extensionUri, globalStorageUri }: ExtensionContext): Promise<void> {
  const copy = Uri.joinPath(Uri.file(globalStorageUri.fsPath), 'walkthrough', NAME);
  const exists = await workspace.fs.stat(copy).then(
    () => true,
    () => false,
  );
  if (!exists) {
    // Not `copy`, which would keep the read-only mode of an extension installed for all users.
    const original = Uri.joinPath(extensionUri, 'media', 'walkthrough', NAME);
    await workspace.fs.writeFile(copy, await workspace.fs.readFile(original));
  }
  await window.showTextDocument(copy, { viewColumn: ViewColumn.Beside, preview: false });
}
