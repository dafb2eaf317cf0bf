import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  type CodeLens,
  type Command,
  type Diagnostic,
  type InitializeResult,
  type MessageConnection,
  type ServerCapabilities,
} from 'vscode-languageserver/node.js';

const FULL_CAPABILITIES = {
  workspace: { configuration: true, codeLens: { refreshSupport: true } },
  window: { workDoneProgress: true, showDocument: { support: true } },
};

export interface ClientOptions {
  /** What follows `node`. */
  readonly args: readonly string[];
  readonly storage: string;
  readonly capabilities?: object;
  readonly processId?: number;
  /** It shows pages itself, as VS Code does. */
  readonly reportView?: boolean;
  /** The requests of the server's that get an error. */
  readonly refuses?: readonly string[];
}

/** An editor without a window: it starts a language server and speaks LSP to it. */
export class LspClient {
  readonly server: ChildProcessWithoutNullStreams;
  readonly exited: Promise<unknown>;
  readonly connection: MessageConnection;
  /** The `dslsmith` settings. */
  settings: object = {};
  /** The button to press when the server asks. */
  choice?: string;
  offered: ServerCapabilities = {};
  private readonly received: { method: string; params: unknown }[] = [];
  private readonly listeners = new Set<() => void>();
  private version = 0;

  /** `start` also initializes the server. */
  constructor(args: readonly string[], refuses: readonly string[] = []) {
    this.server = spawn(process.execPath, args);
    this.exited = once(this.server, 'exit');
    this.server.stderr.pipe(process.stderr);
    this.connection = createMessageConnection(this.server.stdout, this.server.stdin);
    this.connection.onClose(() => this.connection.dispose());
    this.connection.onNotification((method, params) => this.receive(method, params));
    this.connection.onUnhandledProgress((params) => this.receive('$/progress', params));
    this.connection.onRequest((method, params) => {
      this.receive(method, params);
      if (refuses.includes(method)) throw new Error('Refused.');
      if (method === 'workspace/configuration') return [this.settings];
      if (method === 'window/showMessageRequest') return this.choice ? { title: this.choice } : null;
      return method === 'window/showDocument' ? { success: true } : null;
    });
    this.connection.listen();
  }

  static async start(options: ClientOptions): Promise<LspClient> {
    const { args, storage, capabilities = FULL_CAPABILITIES, processId } = options;
    const client = new LspClient(args, options.refuses);
    const result = await client.connection.sendRequest<InitializeResult>('initialize', {
      processId: processId ?? process.pid,
      rootUri: null,
      capabilities,
      initializationOptions: { storage, reportView: options.reportView },
    });
    client.offered = result.capabilities;
    await client.connection.sendNotification('initialized', {});
    return client;
  }

  /** The parameters of each message of this kind that the server has sent. */
  sent<Params>(method: string): Params[] {
    return this.received.filter((message) => message.method === method).map(({ params }) => params as Params);
  }

  /** The parameters of the next such message. */
  next<Params>(method: string, wanted: (params: Params) => boolean = () => true): Promise<Params> {
    return new Promise((resolve) => {
      const listener = (): void => {
        const message = this.received.at(-1);
        if (message?.method !== method || !wanted(message.params as Params)) return;
        this.listeners.delete(listener);
        resolve(message.params as Params);
      };
      this.listeners.add(listener);
    });
  }

  open(file: string, text = readFileSync(file, 'utf8')): Promise<Diagnostic[]> {
    const textDocument = { uri: uriOf(file), languageId: 'dslsmith', version: ++this.version, text };
    return this.diagnosticsAfter(file, 'textDocument/didOpen', { textDocument });
  }

  /** Changes the text in the editor only. */
  edit(file: string, text: string): Promise<Diagnostic[]> {
    const textDocument = { uri: uriOf(file), version: ++this.version };
    return this.diagnosticsAfter(file, 'textDocument/didChange', { textDocument, contentChanges: [{ text }] });
  }

  lenses(file: string): Promise<CodeLens[]> {
    return this.connection.sendRequest('textDocument/codeLens', { textDocument: { uri: uriOf(file) } });
  }

  execute({ command, arguments: args }: Omit<Command, 'title'>): Promise<unknown> {
    return this.connection.sendRequest('workspace/executeCommand', { command, arguments: args });
  }

  /** Runs the first lens of this title. It resolves when the command has ended. */
  async click(file: string, title: string): Promise<unknown> {
    const commands = (await this.lenses(file)).map(({ command }) => command);
    const command = commands.find((each) => each?.title === title);
    if (!command) throw new Error(`No lens says ${title}, only: ${commands.map((each) => each?.title).join(' | ')}`);
    return this.execute(command);
  }

  async stop(): Promise<void> {
    this.server.kill('SIGKILL');
    await this.exited;
  }

  private receive(method: string, params: unknown): void {
    this.received.push({ method, params });
    for (const listener of this.listeners) listener();
  }

  private async diagnosticsAfter(file: string, method: string, params: object): Promise<Diagnostic[]> {
    const published = this.next<{ uri: string; diagnostics: Diagnostic[] }>(
      'textDocument/publishDiagnostics',
      ({ uri }) => decodeURIComponent(uri) === decodeURIComponent(uriOf(file)),
    );
    await this.connection.sendNotification(method, params);
    return (await published).diagnostics;
  }
}

export function uriOf(file: string): string {
  return pathToFileURL(file).href;
}
