import type { Diagnostic } from '../library/diagnostic.js';
import type { RunOptions } from '../run/supervise.js';
import { worstStatus, type ExitStatus } from './exit-status.js';
import { ProgressLine } from './progress-line.js';
import { diagnosticsOf, printInPassing, statusOf, withShownPaths } from './show-diagnostics.js';
import { printJson, printLines, type Line } from './terminal.js';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

export interface BatchOptions {
  readonly json?: boolean;
  readonly timeout?: number;
  readonly memory: number;
  readonly workers?: number;
}

/** One result, in each of the forms in which the command gives it. */
export interface Answer {
  readonly status: ExitStatus;
  readonly json: object;
  readonly lines: readonly Line[];
}

/**
 * The runs of one command, one after another. A run that fails does not stop the others.
 * Ctrl-C cancels them all, and what they have found is still printed.
 */
export class Batch {
  private readonly interrupted = new AbortController();
  private readonly results: object[] = [];
  private readonly diagnostics: Diagnostic[] = [];
  private readonly statuses: ExitStatus[] = [];

  /** `paths` are those on the command line. Results are printed to `stream`, unless they are JSON. */
  constructor(
    private readonly options: BatchOptions,
    private readonly paths: readonly string[],
    private readonly stream: NodeJS.WriteStream = process.stdout,
  ) {
    // A second signal is not taken as "quit now": npm passes Ctrl-C on, so one key press may arrive twice.
    for (const signal of STOP_SIGNALS) process.on(signal, () => this.interrupted.abort());
  }

  report(diagnostics: readonly Diagnostic[]): void {
    const shown = withShownPaths(diagnostics, this.paths);
    for (const diagnostic of shown) this.diagnostics.push(diagnostic);
    printInPassing(shown);
  }

  fail(error: unknown): void {
    this.report(diagnosticsOf(error));
    this.statuses.push(statusOf(error));
  }

  /** Does the work under a progress line, and prints what `answer` makes of its outcome. */
  async run<T>(
    label: string,
    defaultTimeout: number,
    work: (limits: RunOptions) => Promise<T>,
    answer: (outcome: T, seconds: number) => Answer,
  ): Promise<void> {
    const { timeout = defaultTimeout, memory, workers } = this.options;
    const progress = new ProgressLine(label, timeout);
    const limits: RunOptions = {
      timeout,
      memory,
      workers,
      wholeProcess: true,
      signal: this.interrupted.signal,
      onProgress: (update) => progress.update(update),
    };
    try {
      const outcome = await work(limits).finally(() => progress.stop());
      this.add(answer(outcome, progress.seconds));
    } catch (error) {
      this.fail(error);
    }
  }

  finish(): ExitStatus {
    if (this.options.json) printJson({ results: this.results, diagnostics: this.diagnostics });
    return worstStatus(this.statuses);
  }

  private add({ status, json, lines }: Answer): void {
    if (!this.options.json) printLines(this.stream, this.results.length > 0 ? [[], ...lines] : lines);
    this.results.push(json);
    this.statuses.push(status);
  }
}
