import { commands, Uri, window, type ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node.js';
import { COMMANDS, type InitializationOptions, type Target } from '../../server/src/lsp/protocol.js';
import { chooseFolder } from './choose-folder.js';
import { openFirstSpec } from './first-spec.js';
import { ReportView } from './report-view.js';

const LANGUAGE = 'dslsmith';

let client: LanguageClient | undefined;

function targetAtCursor(): Target | undefined {
  const editor = [window.activeTextEditor, ...window.visibleTextEditors].find(
    (each) => each?.document.languageId === LANGUAGE,
  );
  if (editor) return { uri: editor.document.uri.toString(), line: editor.selection.active.line };
  void window.showInformationMessage('Open a dslsmith spec (a .dsls file) first.');
  return undefined;
}

/** Lenses give the server's commands their argument. From the palette or a menu, the editor's state gives it. */
async function argumentsFor(command: string, [given]: unknown[]): Promise<unknown[] | undefined> {
  if (command === COMMANDS.newSpec) {
    const folder = given instanceof Uri ? given : await chooseFolder();
    return folder && [folder.toString()];
  }
  if (given !== undefined && !(given instanceof Uri)) return [given];
  if (command === COMMANDS.cancel) return [];
  const target = targetAtCursor();
  return target && [target];
}

/** It does not hear of commands that a lens ran, and it ticks a step off only when the step's key turns true. */
async function tellWalkthrough(command: string): Promise<void> {
  for (const value of [true, false]) await commands.executeCommand('setContext', `${command}.used`, value);
}

export async function activate(context: ExtensionContext): Promise<void> {
  const initializationOptions: InitializationOptions = { storage: context.globalStorageUri.fsPath, reportView: true };
  // A module runs on VS Code's own Node, so the extension needs no other runtime.
  const server = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.stdio };
  client = new LanguageClient(LANGUAGE, 'dslsmith', server, {
    documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: LANGUAGE })),
    initializationOptions,
    middleware: {
      async executeCommand(command, given, next) {
        const args = await argumentsFor(command, given);
        if (!args) return;
        await next(command, args);
        await tellWalkthrough(command);
      },
    },
  });
  const started = client.start();
  context.subscriptions.push(
    new ReportView(client, context),
    commands.registerCommand('dslsmith.openFirstSpec', () => openFirstSpec(context)),
  );
  await started;
}

export async function deactivate(): Promise<void> {
  await client?.dispose();
}
