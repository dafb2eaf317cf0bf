import { resolve } from 'node:path';
import {
  Disposable,
  Range,
  TabInputText,
  Uri,
  ViewColumn,
  window,
  type ExtensionContext,
  type WebviewPanel,
} from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import { GET_REPORT, RESULTS_CHANGED, SHOW_REPORT, type Page, type Target } from '../../server/src/lsp/protocol.js';

const VIEW_TYPE = 'dslsmith.report';
const TARGET_KEY = 'reportTarget';
const UPDATE_DELAY_MS = 300;

/** What the page posts when a link to the source is followed. `line` counts from 1. */
interface Link {
  readonly href: string;
  readonly line: number;
}

/** The one report tab. It opens only when asked, in the active group, and follows its task's result from then on. */
export class ReportView implements Disposable {
  private panel?: WebviewPanel;
  private page?: Page;
  private timer?: NodeJS.Timeout;
  private readonly listeners: Disposable;

  constructor(
    private readonly client: LanguageClient,
    private readonly context: ExtensionContext,
  ) {
    this.listeners = Disposable.from(
      client.onNotification(SHOW_REPORT, (target: Target) => this.show(target)),
      client.onNotification(RESULTS_CHANGED, () => this.updateSoon()),
      window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (panel) => {
          this.adopt(panel);
          return this.update();
        },
      }),
    );
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
  }

  private async show(target: Target): Promise<void> {
    await this.context.workspaceState.update(TARGET_KEY, target);
    if (this.panel) {
      this.panel.reveal();
    } else {
      const options = { enableFindWidget: true, retainContextWhenHidden: true };
      this.adopt(window.createWebviewPanel(VIEW_TYPE, 'Report', ViewColumn.Active, options));
    }
    await this.update();
  }

  private adopt(panel: WebviewPanel): void {
    // A tab from before a reload is restored only once it is looked at, and a newer one may be open by then.
    this.panel?.dispose();
    this.panel = panel;
    panel.iconPath = Uri.joinPath(this.context.extensionUri, 'media', 'icon.png');
    panel.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [] };
    panel.webview.onDidReceiveMessage((link: Link) => this.follow(link));
    panel.onDidChangeViewState(() => this.updateSoon());
    panel.onDidDispose(() => {
      if (this.panel === panel) this.panel = undefined;
    });
  }

  private updateSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.panel?.visible && this.update(), UPDATE_DELAY_MS);
  }

  private async update(): Promise<void> {
    const target = this.context.workspaceState.get<Target>(TARGET_KEY);
    const page = target && (await this.client.sendRequest<Page | null>(GET_REPORT, target));
    if (!this.panel) return;
    if (!page) {
      this.panel.dispose();
      return;
    }
    this.page = page;
    this.panel.title = `Report: ${target.task}`;
    // VS Code reloads the page only if the text differs, so sorting and scrolling are kept.
    this.panel.webview.html = page.html;
  }

  private async follow({ href, line }: Link): Promise<void> {
    if (!this.page) return;
    const path = decodeURIComponent(href);
    const untitled = /^\.\/(untitled:.*)/.exec(path)?.[1];
    const uri = untitled ? Uri.parse(untitled) : Uri.file(resolve(this.page.folder, path));
    const group = window.tabGroups.all.find(({ tabs }) =>
      tabs.some(({ input }) => input instanceof TabInputText && input.uri.fsPath === uri.fsPath),
    );
    const selection = new Range(line - 1, 0, line - 1, 0);
    await window
      .showTextDocument(uri, { viewColumn: group?.viewColumn, selection })
      .then(undefined, () => window.showWarningMessage(`${uri.fsPath} cannot be opened.`));
  }
}
