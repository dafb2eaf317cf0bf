import { Console } from 'node:console';
import { startLanguageServer } from 'langium/lsp';
import { DidChangeWorkspaceFoldersNotification, Event, type WorkspaceEdit } from 'vscode-languageserver';
import { editsForMoves } from '../spec/authoring/moves.js';
import { APPLY_FIX } from '../spec/editing/plain-forms.js';
import { movesOf } from '../spec/paths.js';
import { createDslsServices } from '../spec/services.js';
import { Client } from './client.js';
import { executeCommand } from './commands.js';
import { connectToClient } from './connection.js';
import { ChangeFollower } from './follow-changes.js';
import { followRenames } from './follow-renames.js';
import { lensesOf } from './lenses.js';
import { COMMANDS } from './protocol.js';
import { serveRequests } from './requests.js';
import { createSession, type Session } from './session.js';
import { SpecDocuments } from './spec-documents.js';

const ANY_FILE = { filters: [{ scheme: 'file', pattern: { glob: '**/*' } }] };

/** Serves LSP on standard input and output. */
export function startServer(): void {
  // Langium logs through the console, and standard output belongs to the protocol.
  globalThis.console = new Console(process.stderr);
  // Such as a request of the server's that the client refused. Runs and open specs are none the worse for it.
  process.on('unhandledRejection', (reason) => console.error(reason));
  const connection = connectToClient();
  let changes: ChangeFollower;
  let session: Session;

  const { shared, Dsls } = createDslsServices(
    { connection },
    {
      lsp: {
        CodeLensProvider: () => ({
          provideCodeLens: ({ uri }) => lensesOf(session, session.specs.get(uri.toString())),
        }),
      },
    },
    {
      lsp: {
        ExecuteCommandHandler: () => ({
          commands: Object.values(COMMANDS),
          executeCommand: (command, args, token) =>
            command === APPLY_FIX
              ? session.client.applyEdit(args[0] as WorkspaceEdit)
              : executeCommand(session, command, args, token),
        }),
        FileOperationHandler: () => ({
          fileOperationOptions: { willRename: ANY_FILE, didRename: ANY_FILE },
          willRenameFiles: ({ files }): WorkspaceEdit =>
            editsForMoves(movesOf(files), Dsls.spec.Requests.surroundings()),
          didRenameFiles: ({ files }) => followRenames(session, files),
        }),
        DocumentUpdateHandler: () => ({
          didChangeContent: ({ document }) => changes.specChanged(document.uri),
          didCloseDocument: ({ document }) => changes.specChanged(document.uri),
          didChangeWatchedFiles: () => changes.lookSoon(),
          onWatchedFilesChange: Event.None,
        }),
      },
    },
  );
  shared.lsp.LanguageServer.onInitialize((params) => {
    const { Requests } = Dsls.spec;
    Requests.initialize(params);
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => Requests.changeFolders(event));
    session = createSession(new Client(connection, params, () => Requests.folders), new SpecDocuments(Dsls));
    changes = new ChangeFollower(Dsls.spec, session);
  });
  shared.lsp.LanguageServer.onInitialized(() => session.client.watchFiles());
  connection.onShutdown(() => {
    changes.stop();
    session.runner.cancel();
  });
  serveRequests(connection, Dsls, () => session);
  startLanguageServer(shared);
}
