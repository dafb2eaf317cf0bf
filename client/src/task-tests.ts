import { basename, dirname } from 'node:path';
import {
  commands,
  Disposable,
  Range,
  TestMessage,
  TestRunProfileKind,
  TestRunRequest,
  tests,
  Uri,
  workspace,
  type CancellationToken,
  type TestItem,
  type TestItemCollection,
  type TestRun,
} from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import { COMMANDS, type RunEnd, type RunEvent, type Target } from '../../server/src/lsp/protocol.js';
import type { RunEvents } from './run-events.js';
import { findSpecs, isSpec, outlineOf, SPEC_FILES } from './specs.js';

const UPDATE_DELAY_MS = 500;

function itemsOf(collection: TestItemCollection): TestItem[] {
  return [...collection].map(([, item]) => item);
}

function tasksOf(item: TestItem): TestItem[] {
  return item.parent ? [item] : itemsOf(item.children);
}

function targetOf({ uri, id }: TestItem): Target {
  return { uri: uri!.toString(), task: id };
}

/** A limit or a cancel is neither a pass nor a failure, so it shows as skipped. */
function record(run: TestRun, item: TestItem, { outcome, summary, seconds }: RunEnd): void {
  const message = new TestMessage(summary);
  run.appendOutput(`${item.label}: ${summary}\r\n`, undefined, item);
  if (outcome === 'passed') run.passed(item, seconds * 1000);
  else if (outcome === 'failed') run.failed(item, message, seconds * 1000);
  else if (outcome === 'crashed') run.errored(item, message, seconds * 1000);
  else run.skipped(item);
}

/** The tasks of the workspace's specs in the Testing view. It shows every run, wherever that was started. */
export class TaskTests implements Disposable {
  private readonly controller = tests.createTestController('dslsmith', 'dslsmith');
  private readonly profile = this.controller.createRunProfile('Run', TestRunProfileKind.Run, (request, token) =>
    this.run(request, token),
  );
  /** The tasks under way. A run that was started elsewhere is `own`, and ends with its one task. */
  private readonly running = new Map<string, { run: TestRun; item: TestItem; own: boolean }>();
  private readonly listeners: Disposable;
  /** Events are handled in turn, as the start of a run may have to wait for its item. */
  private queue = Promise.resolve();
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly client: LanguageClient,
    events: RunEvents,
  ) {
    const watcher = workspace.createFileSystemWatcher(SPEC_FILES);
    this.controller.resolveHandler = this.controller.refreshHandler = () => this.discover();
    this.listeners = Disposable.from(
      this.controller,
      watcher,
      watcher.onDidCreate((uri) => this.update(uri)),
      watcher.onDidChange((uri) => this.update(uri)),
      watcher.onDidDelete((uri) => this.controller.items.delete(uri.toString())),
      // The watcher does not tell of the files of a folder that goes.
      workspace.onDidRenameFiles(() => this.discover()),
      workspace.onDidDeleteFiles(() => this.discover()),
      workspace.onDidCloseTextDocument((document) => isSpec(document) && this.update(document.uri)),
      events.onResults(() => this.updateOpenSpecsSoon()),
      events.onRun((event) => (this.queue = this.queue.then(() => this.follow(event)))),
      events.onStop(() => [...this.running.keys()].forEach((key) => this.finish(key))),
    );
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
  }

  private async discover(): Promise<void> {
    const known = itemsOf(this.controller.items).map(({ uri }) => uri!);
    for (const uri of [...known, ...(await findSpecs())]) await this.update(uri);
  }

  private updateOpenSpecsSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      for (const { uri } of workspace.textDocuments.filter(isSpec)) void this.update(uri);
    }, UPDATE_DELAY_MS);
  }

  private async update(uri: Uri): Promise<void> {
    const outline = await outlineOf(this.client, uri).catch(() => undefined);
    if (!outline) return;
    const { items } = this.controller;
    const id = uri.toString();
    if (outline.tasks.length === 0) return items.delete(id);
    const spec = items.get(id) ?? this.controller.createTestItem(id, basename(uri.fsPath), uri);
    spec.description = dirname(workspace.asRelativePath(uri)).replace(/^\.$/, '');
    items.add(spec);
    // While a spec is being written, two tasks may have one name.
    const tasks = [...new Map(outline.tasks.map((task) => [task.name, task])).values()].filter(({ name }) => name);
    const children = tasks.map(({ name, kind, line, endLine }) => {
      const item = spec.children.get(name) ?? this.controller.createTestItem(name, name, uri);
      return Object.assign(item, { description: kind, range: new Range(line, 0, endLine, 0) });
    });
    spec.children.replace(children);
    const stale = children.filter((_, index) => tasks[index].stale);
    if (stale.length > 0) this.controller.invalidateTestResults(stale);
  }

  /** One task after another, as each run uses every core. */
  private async run(request: TestRunRequest, token: CancellationToken): Promise<void> {
    const excluded = new Set(request.exclude?.flatMap(tasksOf));
    const items = (request.include ?? itemsOf(this.controller.items))
      .flatMap(tasksOf)
      .filter((item) => !excluded.has(item));
    const run = this.controller.createTestRun(request);
    for (const item of items) run.enqueued(item);
    try {
      for (const item of items) {
        const key = JSON.stringify(targetOf(item));
        if (token.isCancellationRequested || this.running.has(key)) run.skipped(item);
        else await this.runOne(key, run, item);
      }
    } finally {
      run.end();
    }
  }

  private async runOne(key: string, run: TestRun, item: TestItem): Promise<void> {
    this.running.set(key, { run, item, own: false });
    const cancelling = this.cancelWith(run, item);
    await commands.executeCommand(COMMANDS.run, targetOf(item)).then(undefined, () => undefined);
    await this.queue;
    cancelling.dispose();
    this.finish(key, { outcome: 'crashed', summary: 'The task cannot run. See the problems of its spec.', seconds: 0 });
  }

  private cancelWith({ token }: TestRun, item: TestItem): Disposable {
    return token.onCancellationRequested(() => commands.executeCommand(COMMANDS.cancel, targetOf(item)));
  }

  private async follow({ uri, task, end }: RunEvent): Promise<void> {
    const key = JSON.stringify({ uri, task });
    if (end) return this.finish(key, end);
    if (!this.running.has(key)) {
      await this.update(Uri.parse(uri));
      const item = this.controller.items.get(uri)?.children.get(task);
      if (!item) return;
      const run = this.controller.createTestRun(new TestRunRequest([item], undefined, this.profile, false, true));
      this.cancelWith(run, item);
      this.running.set(key, { run, item, own: true });
    }
    const { run, item } = this.running.get(key)!;
    run.started(item);
  }

  private finish(key: string, end?: RunEnd): void {
    const entry = this.running.get(key);
    if (!entry) return;
    this.running.delete(key);
    if (end) record(entry.run, entry.item, end);
    else entry.run.skipped(entry.item);
    if (entry.own) entry.run.end();
  }
}
