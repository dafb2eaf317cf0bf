import { Disposable, EventEmitter } from 'vscode';
import { State, type LanguageClient } from 'vscode-languageclient/node.js';
import { RESULTS_CHANGED, RUN_CHANGED, type RunEvent } from '../../server/src/lsp/protocol.js';

/** The client takes one handler for each notification, and several views need these. */
export class RunEvents implements Disposable {
  private readonly runs = new EventEmitter<RunEvent>();
  private readonly results = new EventEmitter<void>();
  private readonly stops = new EventEmitter<void>();
  private readonly listeners: Disposable;

  readonly onRun = this.runs.event;
  readonly onResults = this.results.event;
  /** The server is gone, and its runs with it. */
  readonly onStop = this.stops.event;

  constructor(client: LanguageClient) {
    this.listeners = Disposable.from(
      client.onNotification(RUN_CHANGED, (event: RunEvent) => this.runs.fire(event)),
      client.onNotification(RESULTS_CHANGED, () => this.results.fire()),
      client.onDidChangeState(({ newState }) => newState === State.Stopped && this.stops.fire()),
      this.runs,
      this.results,
      this.stops,
    );
  }

  dispose(): void {
    this.listeners.dispose();
  }
}
