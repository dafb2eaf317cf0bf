import { Console } from 'node:console';
import { startLanguageServer } from 'langium/lsp';
import { createConnection, ProposedFeatures } from 'vscode-languageserver/node.js';
import { createDslsServices } from '../spec/services.js';
import { Client } from './client.js';
import { executeCommand } from './commands.js';
import { followChanges } from './follow-changes.js';
import { lensesOf } from './lenses.js';
import { COMMANDS } from './protocol.js';
import { serveRequests } from './requests.js';
import { createSession, type Session } from './session.js';
import { SpecDocuments } from './spec-documents.js';

/**
 * Serves LSP on standard input and output. The connection ends the process when the input closes or the client's
 * process is gone, and runs end with it, since they are threads.
 */
export function startServer(): void {
  // Langium logs through the console, and standard output belongs to the protocol.
  globalThis.console = new Console(process.stderr);
  const connection = createConnection(ProposedFeatures.all, process.stdin, process.stdout);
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
          executeCommand: (command, args, token) => executeCommand(session, command, args, token),
        }),
      },
    },
  );
  shared.lsp.LanguageServer.onInitialize((params) => {
    session = createSession(new Client(connection, params), new SpecDocuments(Dsls));
    followChanges(shared, session);
  });
  serveRequests(connection, Dsls, () => session);
  startLanguageServer(shared);
}
