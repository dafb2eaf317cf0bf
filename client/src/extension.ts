import { commands, Uri, type ExtensionContext } from 'vscode';
import { LanguageClient, RevealOutputChannelOn, TransportKind } from 'vscode-languageclient/node.js';
import type { InitializationOptions } from '../../server/src/lsp/protocol.js';
import { argumentsFor } from './command-arguments.js';
import { openFirstSpec } from './first-spec.js';
import { LearnedView } from './learned-view.js';
import { saveMendedSpecs } from './renames.js';
import { ReportView } from './report-view.js';
import { RunEvents } from './run-events.js';
import { RunNotices } from './run-notices.js';
import { LANGUAGE } from './specs.js';
import { TaskTests } from './task-tests.js';

let client: LanguageClient | undefined;

/** It does not hear of commands that a lens ran, and it ticks a step off only when the step's key turns true. */
async function tellWalkthrough(command: string): Promise<void> {
  for (const value of [true, false]) await commands.executeCommand('setContext', `${command}.used`, value);
}

function createClient(context: ExtensionContext): LanguageClient {
  const initializationOptions: InitializationOptions = { storage: context.globalStorageUri.fsPath, reportView: true };
  // A module runs on VS Code's own Node, so the extension needs no other runtime.
  const run = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.stdio };
  // `debug` is used while the extension itself is being debugged. .vscode/launch.json attaches to its port.
  const server = { run, debug: { ...run, options: { execArgv: ['--nolazy', '--inspect=6009'] } } };
  const created: LanguageClient = new LanguageClient(LANGUAGE, 'dslsmith', server, {
    documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: LANGUAGE })),
    initializationOptions,
    revealOutputChannelOn: RevealOutputChannelOn.Never,
    middleware: {
      workspace: saveMendedSpecs(),
      async executeCommand(command, given, next) {
        const args = await argumentsFor(created, command, given);
        if (!args) return;
        await next(command, args);
        await tellWalkthrough(command);
      },
    },
  });
  return created;
}

async function restart(running: LanguageClient): Promise<void> {
  // A server that hangs or has died cannot be asked to stop. The client then ends it.
  await running.stop().catch(() => undefined);
  await running.start();
}

export async function activate(context: ExtensionContext): Promise<void> {
  const own = (client = createClient(context));
  const started = own.start();
  const events = new RunEvents(own);
  const manual = Uri.joinPath(context.extensionUri, 'docs', 'editor.md');
  context.subscriptions.push(
    events,
    new ReportView(own, events, context),
    new LearnedView(own, context),
    new RunNotices(events),
    new TaskTests(own, events),
    commands.registerCommand('dslsmith.openFirstSpec', () => openFirstSpec(context)),
    commands.registerCommand('dslsmith.openManual', () => commands.executeCommand('markdown.showPreview', manual)),
    commands.registerCommand('dslsmith.showOutput', () => own.outputChannel.show(true)),
    commands.registerCommand('dslsmith.restartServer', () => restart(own)),
  );
  // Data files get their menu item only where there are specs.
  await commands.executeCommand('setContext', 'dslsmith.active', true);
  await started;
}

export async function deactivate(): Promise<void> {
  await client?.dispose();
}
