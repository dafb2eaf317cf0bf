import type { Disposable, ExtensionContext } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import { SAVE_FILLED, SHOW_PAGE, type Page } from '../../server/src/lsp/protocol.js';
import { PagePanel } from './page-panel.js';

/** The one tab for what **Learn from data** has found. */
export class LearnedView implements Disposable {
  private readonly listener: Disposable;

  constructor(client: LanguageClient, { extensionUri }: ExtensionContext) {
    const panel = new PagePanel('dslsmith.learned', extensionUri, ({ webview }) =>
      webview.onDidReceiveMessage((message: object) => 'save' in message && client.sendRequest(SAVE_FILLED)),
    );
    this.listener = client.onNotification(SHOW_PAGE, (page: Page) => {
      panel.reveal();
      panel.show(page);
    });
  }

  dispose(): void {
    this.listener.dispose();
  }
}
