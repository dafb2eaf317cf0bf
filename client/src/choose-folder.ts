import { window, workspace, type Uri } from 'vscode';

export async function chooseFolder(): Promise<Uri | undefined> {
  const chosen = await window.showOpenDialog({
    title: 'Choose a folder of data files',
    canSelectFiles: false,
    canSelectFolders: true,
    // A workspace whose last folder was removed has an empty list.
    defaultUri: workspace.workspaceFolders?.at(0)?.uri,
  });
  return chosen?.[0];
}
