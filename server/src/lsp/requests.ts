import type { Connection } from 'vscode-languageserver';
import type { DslsServices } from '../spec/services.js';
import { outlineOf } from './outline.js';
import { GET_OUTLINE, GET_REPORT, SAVE_FILLED, TRY_EXAMPLES, type Target, type Trial } from './protocol.js';
import { reportPage } from './report-page.js';
import type { Session } from './session.js';

/** Answers the requests of `protocol.ts`. There is a session by the time that one comes. */
export function serveRequests(connection: Connection, { spec }: DslsServices, session: () => Session): void {
  connection.onRequest(GET_REPORT, (target: Target) => reportPage(session(), target));
  connection.onRequest(TRY_EXAMPLES, (trial: Trial) => session().trials.answer(trial));
  connection.onRequest(SAVE_FILLED, () => session().copies.save());
  connection.onRequest(GET_OUTLINE, ({ uri }: Target) => outlineOf(session(), spec.Workspace, uri));
}
