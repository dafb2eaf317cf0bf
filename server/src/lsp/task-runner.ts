import { STOP_LABELS } from '../formats/report/wording.js';
import { writeGeneratedFiles } from '../run/generated-file.js';
import { startRun } from '../run/start-run.js';
import type { LoweredTask } from '../spec/loaded-spec.js';
import type { Progress } from '../synthesis/host.js';
import type { Result } from '../synthesis/result.js';
import type { Client } from './client.js';
import { fingerprint } from './fingerprint.js';
import { progressTitle } from './lens-titles.js';
import type { SpecDocument, SpecDocuments } from './spec-documents.js';
import type { ResultStore } from './result-store.js';

const MILLISECONDS_BETWEEN_UPDATES = 1000;

interface ActiveRun {
  readonly uri: string;
  readonly task: string;
  /** Of the problem as it was at the start. */
  readonly fingerprint: string;
  readonly cancellation: AbortController;
  /** The time, and the best DSL so far. */
  status: string;
}

/** Runs tasks in worker threads, one run for each task at a time, and stores what comes of them. */
export class TaskRunner {
  private readonly active = new Set<ActiveRun>();

  constructor(
    private readonly client: Client,
    private readonly specs: SpecDocuments,
    private readonly store: ResultStore,
  ) {}

  /** The runs of a task, of a spec, or of all specs. */
  runsOf(uri?: string, task?: string): ActiveRun[] {
    return [...this.active].filter((run) => (uri ?? run.uri) === run.uri && (task ?? run.task) === run.task);
  }

  cancel(uri?: string, task?: string): void {
    for (const run of this.runsOf(uri, task)) run.cancellation.abort();
  }

  /** Resolves when the run has ended, whichever way. */
  async run(spec: SpecDocument, task: LoweredTask): Promise<void> {
    const { problem } = task;
    if (this.runsOf(spec.uri, problem.task).length > 0) {
      this.client.tell('Info', `${problem.task} is running already.`);
      return;
    }
    const run: ActiveRun = {
      uri: spec.uri,
      task: problem.task,
      fingerprint: fingerprint(problem),
      cancellation: new AbortController(),
      status: 'Starting',
    };
    this.active.add(run);
    this.client.refreshLenses();
    try {
      const result = await this.compute(run, task);
      this.keep(spec, task, result);
      if (result.stopped === 'memory') {
        const advice = 'The setting dslsmith.memory raises the limit.';
        this.client.tell('Warning', `${run.task} was stopped: ${STOP_LABELS.memory}. ${advice}`);
      }
    } catch (error) {
      this.client.tell('Error', `${run.task}: ${(error as Error).message}`);
    } finally {
      this.active.delete(run);
      this.client.resultsChanged();
    }
  }

  /** Writes the generated grammar, if there is one and the spec has a folder, and remembers the result. */
  keep({ uri, path, saved }: SpecDocument, task: LoweredTask, result: Result): void {
    const destination = { spec: path, hasUnsavedEdits: (file: string) => this.specs.hasUnsavedEdits(file) };
    const written = saved ? writeGeneratedFiles(task, result, destination) : undefined;
    for (const note of written?.notes ?? []) this.client.tell('Warning', note);
    this.store.set(uri, result.task, { fingerprint: fingerprint(task.problem), result, file: written?.file });
  }

  private async compute(run: ActiveRun, { problem }: LoweredTask): Promise<Result> {
    const [limits, reporter] = await Promise.all([this.client.limits(run.uri), this.client.createProgress()]);
    const start = performance.now();
    let progress: Progress | undefined;
    const updates = setInterval(() => {
      run.status = progressTitle(progress, (performance.now() - start) / 1000, limits.timeout ?? problem.timeout);
      reporter?.report(run.status);
      this.client.refreshLenses();
    }, MILLISECONDS_BETWEEN_UPDATES);
    reporter?.begin(`dslsmith ${run.task}`, undefined, run.status, true);
    reporter?.token.onCancellationRequested(() => run.cancellation.abort());
    try {
      const { result, cancel } = startRun(problem, {
        ...limits,
        background: true,
        onProgress: (latest) => (progress = latest),
      });
      const { signal } = run.cancellation;
      if (signal.aborted) cancel();
      signal.addEventListener('abort', cancel);
      return await result;
    } finally {
      clearInterval(updates);
      reporter?.done();
    }
  }
}
