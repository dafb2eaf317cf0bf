import { expect, test, vi } from 'vitest';
import { chooseFolder } from '../../client/src/choose-folder.js';

const vscode = vi.hoisted(() => ({
  workspace: { workspaceFolders: undefined as { uri: string }[] | undefined },
  window: { showOpenDialog: async ({ defaultUri = 'home' }) => [`${defaultUri}/data`] },
}));
vi.mock('vscode', () => vscode);

test.each([
  [undefined, 'home/data'],
  [[], 'home/data'],
  [[{ uri: 'first' }, { uri: 'second' }], 'first/data'],
])('with the workspace folders %j, the dialog opens and gives %s', async (folders, chosen) => {
  vscode.workspace.workspaceFolders = folders;
  expect(await chooseFolder()).toBe(chosen);
});
