import { isAbsolute, relative, sep } from 'node:path';
import {
  CodeLensRefreshRequest,
  LogMessageNotification,
  DidChangeWatchedFilesNotification,
  MessageType,
  SemanticTokensRefreshRequest,
  ShowMessageNotification,
  type Connection,
  type Diagnostic,
  type InitializeParams,
  type WorkDoneProgressServerReporter,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { RunOptions } from '../run/supervise.js';
import {
  RESULTS_CHANGED,
  RUN_CHANGED,
  SHOW_PAGE,
  SHOW_REPORT,
  type InitializationOptions,
  type Page,
  type RunEvent,
  type Target,
} from './protocol.js';

const LIMITS = ['timeout', 'memory', 'workers'] as const;

/** The editor, as far as its capabilities go. A message that it fails to take never ends the server. */
export class Client {
  readonly options: InitializationOptions;

  constructor(
    private readonly connection: Connection,
    private readonly params: InitializeParams,
    /** The paths of the workspace's folders, as they are now. */
    private readonly folders: () => readonly string[],
  ) {
    this.options = params.initializationOptions ?? {};
  }

  tell(severity: 'Info' | 'Warning' | 'Error', text: string): void {
    // VS Code would turn `[name](command:...)` in a user's text into a link, so a word joiner breaks that up.
    const message = text.replaceAll('](', ']\u2060(');
    // Not `window.showErrorMessage`: that is a request, which some clients turn into a prompt.
    this.send(this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType[severity], message }));
  }

  /** For the output channel. */
  log(message: string): void {
    this.send(this.connection.sendNotification(LogMessageNotification.type, { type: MessageType.Info, message }));
  }

  async choose(message: string, choices: readonly string[]): Promise<string | undefined> {
    const actions = choices.map((title) => ({ title }));
    return (await this.connection.window.showInformationMessage(message, ...actions).catch(() => undefined))?.title;
  }

  /** Shows a file in the editor, or in the program for its kind. Failing that, says where it is. */
  async open(file: string, where: 'editor' | 'external'): Promise<void> {
    const request = { uri: URI.file(file).toString(), external: where === 'external', takeFocus: true };
    const supported = this.params.capabilities.window?.showDocument?.support;
    const shown = supported && (await this.connection.window.showDocument(request).catch(() => undefined));
    if (!shown || !shown.success) this.tell('Info', `The file is ${file}`);
  }

  showReport(target: Target): void {
    this.send(this.connection.sendNotification(SHOW_REPORT, target));
  }

  showPage(page: Page): void {
    this.send(this.connection.sendNotification(SHOW_PAGE, page));
  }

  runChanged(event: RunEvent): void {
    if (this.options.reportView) this.send(this.connection.sendNotification(RUN_CHANGED, event));
  }

  showDiagnostics(uri: string, diagnostics: Diagnostic[]): void {
    this.send(this.connection.sendDiagnostics({ uri, diagnostics }));
  }

  async applyEdit(edit: WorkspaceEdit): Promise<null> {
    await this.connection.workspace.applyEdit({ edit });
    return null;
  }

  /** Data may be in any file. A client that cannot watch, or refuses to, is served by polling. */
  watchFiles(): void {
    if (!this.params.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    const watchers = [{ globPattern: '**/*' }];
    this.send(this.connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
  }

  refreshColours(): void {
    if (!this.params.capabilities.workspace?.semanticTokens?.refreshSupport) return;
    this.send(this.connection.sendRequest(SemanticTokensRefreshRequest.type));
  }

  refreshLenses(): void {
    if (!this.params.capabilities.workspace?.codeLens?.refreshSupport) return;
    this.send(this.connection.sendRequest(CodeLensRefreshRequest.type));
  }

  resultsChanged(): void {
    this.refreshLenses();
    if (this.options.reportView) this.send(this.connection.sendNotification(RESULTS_CHANGED));
  }

  /** It does nothing if the client shows no progress. */
  createProgress(): Promise<WorkDoneProgressServerReporter | undefined> {
    return this.connection.window.createWorkDoneProgress().catch(() => undefined);
  }

  /** The `dslsmith` settings for a spec. One that is not a positive number is left at its default. */
  async limits(scopeUri: string): Promise<RunOptions> {
    if (!this.params.capabilities.workspace?.configuration) return {};
    const { workspace } = this.connection;
    const settings = await workspace.getConfiguration({ scopeUri, section: 'dslsmith' }).catch(() => null);
    return Object.fromEntries(
      LIMITS.filter((name) => Number.isFinite(settings?.[name]) && settings[name] > 0).map((name) => [
        name,
        name === 'timeout' ? settings[name] : Math.ceil(settings[name]),
      ]),
    );
  }

  inWorkspace(path: string): boolean {
    return this.folders().some((folder) => {
      const way = relative(folder, path);
      return way.split(sep)[0] !== '..' && !isAbsolute(way);
    });
  }

  private send(message: Promise<unknown>): void {
    message.catch(() => undefined);
  }
}
