import { resolve } from 'node:path';
import { Range, TabInputText, Uri, ViewColumn, window, type TabGroup, type WebviewPanel } from 'vscode';
import type { Page } from '../../server/src/lsp/protocol.js';

/** What a page posts when a link to the source is followed. `line` counts from 1. */
interface Link {
  readonly href: string;
  readonly line: number;
}

function groupShowing(uri: Uri): TabGroup | undefined {
  return window.tabGroups.all.find(({ tabs }) =>
    tabs.some(({ input }) => input instanceof TabInputText && input.uri.fsPath === uri.fsPath),
  );
}

/** A group next to this one, unless it is empty. The window is split only if it has no other. */
function columnBeside({ viewColumn, tabs }: TabGroup): ViewColumn {
  if (tabs.length === 0) return viewColumn;
  const columns = window.tabGroups.all.map((group) => group.viewColumn);
  return [viewColumn + 1, viewColumn - 1].find((column) => columns.includes(column)) ?? ViewColumn.Beside;
}

/** One tab that shows the server's pages, and follows their links. */
export class PagePanel {
  private panel?: WebviewPanel;
  private page?: Page;

  constructor(
    private readonly viewType: string,
    private readonly extensionUri: Uri,
    /** Is given each new tab. */
    private readonly prepare: (panel: WebviewPanel) => void = () => undefined,
  ) {}

  get visible(): boolean {
    return this.panel?.visible ?? false;
  }

  /** A new tab goes beside the spec, or else beside the active group. */
  reveal(spec?: Uri): void {
    if (this.panel) return this.panel.reveal();
    const column = columnBeside((spec && groupShowing(spec)) ?? window.tabGroups.activeTabGroup);
    const options = { enableFindWidget: true, retainContextWhenHidden: true };
    this.adopt(window.createWebviewPanel(this.viewType, 'dslsmith', column, options));
  }

  adopt(panel: WebviewPanel): void {
    // A tab from before a reload is restored only once it is looked at, and a newer one may be open by then.
    this.close();
    this.panel = panel;
    panel.iconPath = Uri.joinPath(this.extensionUri, 'media', 'icon.png');
    panel.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [] };
    panel.webview.onDidReceiveMessage((message: Link | object) => 'href' in message && this.follow(message));
    panel.onDidDispose(() => {
      if (this.panel === panel) this.panel = undefined;
    });
    this.prepare(panel);
  }

  show(page: Page): void {
    if (!this.panel) return;
    this.page = page;
    this.panel.title = page.title;
    // VS Code reloads the page only if the text differs, so sorting and scrolling are kept.
    this.panel.webview.html = page.html;
  }

  close(): void {
    this.panel?.dispose();
  }

  private async follow({ href, line }: Link): Promise<void> {
    if (!this.page) return;
    const path = decodeURIComponent(href);
    const untitled = /^\.\/(untitled:.*)/.exec(path)?.[1];
    const uri = untitled ? Uri.parse(untitled) : Uri.file(resolve(this.page.folder, path));
    const viewColumn = groupShowing(uri)?.viewColumn ?? columnBeside(window.tabGroups.activeTabGroup);
    await window
      .showTextDocument(uri, { viewColumn, selection: new Range(line - 1, 0, line - 1, 0) })
      .then(undefined, () => window.showWarningMessage(`${uri.fsPath} cannot be opened.`));
  }
}
