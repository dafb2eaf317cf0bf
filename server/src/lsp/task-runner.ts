import { STOP_LABELS } from '../formats/report/wording.js';
import { writeGeneratedFiles } from '../run/generated-file.js';
import { startRun } from '../run/start-run.js';
import type { RunOptions } from '../run/supervise.js';
import type { LoweredTask } from '../spec/loaded-spec.js';
import type { CheckResult, Result, SynthesisResult } from '../synthesis/result.js';
import { refreshStatus, runName, withProgress, type ActiveRun } from './active-run.js';
import { lacksScores, replaces, scoringProblem, withScores } from './cancelled-results.js';
import type { Client } from './client.js';
import { fingerprint } from './fingerprint.js';
import { scoreSummary, verdictTitle } from './lens-titles.js';
import type { RunEnd } from './protocol.js';
import type { ResultStore } from './result-store.js';
import type { SpecDocument, SpecDocuments } from './spec-documents.js';

type Ending = Omit<RunEnd, 'seconds'>;

const OUTCOMES: Readonly<Record<Result['verdict'], RunEnd['outcome']>> = {
  found: 'passed',
  holds: 'passed',
  none: 'failed',
  fails: 'failed',
  unknown: 'undecided',
};

const NOTHING_NEW: Ending = { outcome: 'cancelled', summary: 'Cancelled. The last result is kept.' };

function endingOf(result: Result): Ending {
  const summary = [verdictTitle(result), scoreSummary(result)].filter(Boolean).join('. ');
  return { outcome: OUTCOMES[result.verdict], summary };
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
  run(spec: SpecDocument, task: LoweredTask): Promise<void> {
    const { problem } = task;
    return this.perform(spec, task, async (run, options) => {
      const result = await startRun({ ...problem, plot: true }, options).result;
      const last = this.store.get(run.uri, run.task);
      if (last && !replaces(result, last, problem)) return NOTHING_NEW;
      const current = this.specs.get(run.uri);
      this.store.set(run.uri, run.task, {
        fingerprint: fingerprint(problem),
        result,
        time: Date.now(),
        file: this.generate(current, task, result),
        earlier: this.earlierResult(current, run.task),
        unscored: lacksScores(result),
      });
      if (result.stopped === 'memory') {
        const advice = 'The setting dslsmith.memory raises the limit.';
        this.client.tell('Warning', `${run.task} was stopped: ${STOP_LABELS.memory}. ${advice}`);
      }
      return { ...endingOf(result), ...(result.stopped === 'cancelled' && { outcome: 'cancelled' }) };
    });
  }

  /** Scores the DSL of a cancelled run on the holdout, and beside the base DSL. */
  score(spec: SpecDocument, task: LoweredTask, found: SynthesisResult): Promise<void> {
    return this.perform(spec, task, async (run, options) => {
      const scores = await startRun(scoringProblem(task.problem, found.dsl!.grammar), options).result;
      if (scores.stopped === 'cancelled' || !scores.base) return NOTHING_NEW;
      const result = withScores(found, scores as CheckResult);
      this.store.set(run.uri, run.task, { ...this.store.get(run.uri, run.task)!, result, unscored: false });
      return endingOf(result);
    });
  }

  /** Writes the generated grammar, if there is one and the spec has a folder, and gives its path. */
  generate({ path, saved }: SpecDocument, task: LoweredTask, result: Result): string | undefined {
    const destination = { spec: path, hasUnsavedEdits: (file: string) => this.specs.hasUnsavedEdits(file) };
    const written = saved ? writeGeneratedFiles(task, result, destination) : undefined;
    for (const note of written?.notes ?? []) this.client.tell('Warning', note);
    return written?.file;
  }

  /** Does work that lenses show and **Cancel** ends. It does nothing if the same is under way. */
  async track<T>(
    subject: Pick<ActiveRun, 'uri' | 'task' | 'fingerprint'>,
    timeout: number,
    work: (run: ActiveRun, options: RunOptions) => Promise<T>,
  ): Promise<T | undefined> {
    if (this.runsOf(subject.uri, subject.task).length > 0) {
      this.client.tell('Info', `${subject.task} is running already.`);
      return undefined;
    }
    const run: ActiveRun = { ...subject, cancellation: new AbortController(), status: 'Starting' };
    this.active.add(run);
    refreshStatus(this.client, run);
    try {
      return await withProgress(this.client, run, timeout, (options) => work(run, options));
    } finally {
      this.active.delete(run);
      this.client.resultsChanged();
    }
  }

  /** Tells the log and the Testing view of a task's run. */
  private async perform(
    { uri }: SpecDocument,
    { problem }: LoweredTask,
    work: (run: ActiveRun, options: RunOptions) => Promise<Ending>,
  ): Promise<void> {
    const { task, timeout } = problem;
    await this.track({ uri, task, fingerprint: fingerprint(problem) }, timeout, async (run, options) => {
      const start = performance.now();
      this.client.log(`${runName(run)} has started.`);
      this.client.runChanged({ uri, task });
      const ending = await work(run, options).catch(({ message }: Error): Ending => {
        this.client.tell('Error', `${task}: ${message}`);
        return { outcome: 'crashed', summary: message };
      });
      const seconds = (performance.now() - start) / 1000;
      this.client.log(`${runName(run)} has ended after ${seconds.toFixed(1)} s. ${ending.summary}`);
      this.client.runChanged({ uri, task, end: { ...ending, seconds } });
    });
  }

  /** The task's own last result or, if it is later, that of the synthesis that generated its file. */
  private earlierResult({ uri, path }: SpecDocument, task: string): Result | undefined {
    const origins = this.store.labels().filter(({ file }) => file === path);
    const candidates = [{ spec: uri, task }, ...origins].flatMap((each) => this.store.get(each.spec, each.task) ?? []);
    return candidates.sort((a, b) => b.time - a.time).at(0)?.result;
  }
}
