import { Disposable, Uri, window, workspace, type ExtensionContext, type FileRenameEvent, type Webview } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import {
  GET_REPORT,
  SHOW_REPORT,
  TRY_EXAMPLES,
  type Page,
  type Target,
  type Trial,
  type TrialAnswer,
} from '../../server/src/lsp/protocol.js';
import { PagePanel } from './page-panel.js';
import { afterRenames } from './renames.js';
import type { RunEvents } from './run-events.js';

const VIEW_TYPE = 'dslsmith.report';
const TARGET_KEY = 'reportTarget';
const UPDATE_DELAY_MS = 300;
const GRAMMARS = ['dsl', 'base'] as const;
const NO_ANSWER: TrialAnswer = { html: '', partial: false };

/** What the page posts after each key in the Try it box. */
interface Typed {
  readonly text: string;
}

/** The one report tab. It opens only when asked, beside the spec, and follows its task's result from then on. */
export class ReportView implements Disposable {
  private readonly panel: PagePanel;
  private readonly listeners: Disposable;
  private timer?: NodeJS.Timeout;
  private typed?: Typed;

  constructor(
    private readonly client: LanguageClient,
    events: RunEvents,
    private readonly context: ExtensionContext,
  ) {
    this.panel = new PagePanel(VIEW_TYPE, context.extensionUri, (panel) => {
      const { webview } = panel;
      panel.onDidChangeViewState(() => this.updateSoon());
      webview.onDidReceiveMessage((message: Typed | object) => 'text' in message && this.answer(webview, message));
    });
    this.listeners = Disposable.from(
      client.onNotification(SHOW_REPORT, (target: Target) => this.show(target)),
      events.onResults(() => this.updateSoon()),
      workspace.onDidRenameFiles((event) => this.followRenames(event)),
      window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (panel) => {
          this.panel.adopt(panel);
          return this.update();
        },
      }),
    );
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
  }

  private get target(): Target | undefined {
    return this.context.workspaceState.get<Target>(TARGET_KEY);
  }

  private async show(target: Target): Promise<void> {
    await this.context.workspaceState.update(TARGET_KEY, target);
    this.panel.reveal(Uri.parse(target.uri));
    await this.update();
  }

  private async followRenames(event: FileRenameEvent): Promise<void> {
    const { target } = this;
    if (!target) return;
    await this.context.workspaceState.update(TARGET_KEY, { ...target, uri: afterRenames(target.uri, event) });
    this.updateSoon();
  }

  private updateSoon(): void {
    clearTimeout(this.timer);
    // A server that is being restarted fails the request, and announces its results when it is back.
    this.timer = setTimeout(() => this.panel.visible && this.update().catch(() => undefined), UPDATE_DELAY_MS);
  }

  private async update(): Promise<void> {
    const { target } = this;
    const page = target && (await this.client.sendRequest<Page | null>(GET_REPORT, target));
    if (target?.uri !== this.target?.uri) return;
    if (page) this.panel.show(page);
    else this.panel.close();
  }

  /** Both grammars get a moment before either gets longer, and the task's own DSL comes first. */
  private async answer(webview: Webview, typed: Typed): Promise<void> {
    const { uri, task = '' } = this.target!;
    this.typed = typed;
    const queue = GRAMMARS.map((grammar): Trial => ({ uri, task, text: typed.text, grammar, hurried: true }));
    for (const trial of queue) {
      // A trial of older text would drop that of the newest.
      if (this.typed !== typed) return;
      const answer = await this.client.sendRequest<TrialAnswer | null>(TRY_EXAMPLES, trial).catch(() => NO_ANSWER);
      if (answer) await webview.postMessage({ ...trial, ...answer });
      if (answer?.partial) queue.push({ ...trial, hurried: false });
    }
  }
}
