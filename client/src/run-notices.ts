import { basename } from 'node:path';
import { commands, Disposable, StatusBarAlignment, Uri, window } from 'vscode';
import { COMMANDS, type RunEnd, type RunEvent } from '../../server/src/lsp/protocol.js';
import type { RunEvents } from './run-events.js';

/** After this many seconds, the user has probably turned to something else. */
const LONG_RUN = 10;

const ICONS: Readonly<Record<RunEnd['outcome'], string>> = {
  passed: 'pass',
  failed: 'error',
  undecided: 'question',
  cancelled: 'debug-stop',
  crashed: 'warning',
};

/** VS Code would draw `$(name)` as an icon and `[name](target)` as a link, so a word joiner breaks those up. */
function plain(text: string): string {
  return text.replace(/([$\]])\(/g, '$1\u2060(');
}

/** Names the last run in the status bar, and says when a long one has ended. Neither takes the focus. */
export class RunNotices implements Disposable {
  private readonly item = window.createStatusBarItem('dslsmith.lastRun', StatusBarAlignment.Left);
  private readonly listener: Disposable;

  constructor(events: RunEvents) {
    this.item.name = 'dslsmith: Last Run';
    this.listener = events.onRun((event) => this.tell(event));
  }

  dispose(): void {
    this.listener.dispose();
    this.item.dispose();
  }

  private async tell({ uri, task, end }: RunEvent): Promise<void> {
    // While a task runs, its progress is in the status bar.
    if (!end) return this.item.hide();
    const name = plain(`${task} in ${basename(Uri.parse(uri).fsPath)}`);
    const command = end.outcome === 'crashed' ? 'dslsmith.showOutput' : COMMANDS.showReport;
    this.item.text = `$(${ICONS[end.outcome]}) ${name}`;
    this.item.tooltip = plain(end.summary);
    this.item.command = { title: 'Show', command, arguments: [{ uri, task }] };
    this.item.show();
    if (end.seconds < LONG_RUN || end.outcome === 'cancelled' || end.outcome === 'crashed') return;
    const chosen = await window.showInformationMessage(`${name}: ${plain(end.summary)}`, 'Report');
    if (chosen) await commands.executeCommand(COMMANDS.showReport, { uri, task });
  }
}
