import { basename } from 'node:path';
import { URI } from 'vscode-uri';
import type { RunOptions } from '../run/supervise.js';
import type { Progress } from '../synthesis/host.js';
import type { Client } from './client.js';
import { progressTitle } from './lens-titles.js';

const MILLISECONDS_BETWEEN_UPDATES = 1000;
/**
 * VS Code waits after a refresh for as long as lenses have lately taken, and starts to wait anew at the next one. So
 * until the lenses have been asked for, a refresh is repeated only after this long.
 */
const MILLISECONDS_TO_REPEAT_A_REFRESH = 15_000;

export interface ActiveRun {
  /** It changes if the spec is renamed meanwhile. */
  uri: string;
  /** The name of the task, or of the DSL that is learning. */
  readonly task: string;
  /** Of the task's problem as it was at the start. */
  readonly fingerprint?: string;
  readonly cancellation: AbortController;
  /** The time, and the best DSL so far. */
  status: string;
  /** The time of a refresh that the editor has not followed yet. */
  refreshed?: number;
}

/** For a lens that the editor has asked for. */
export function statusToShow(run: ActiveRun): string {
  run.refreshed = undefined;
  return run.status;
}

export function refreshStatus(client: Client, run: ActiveRun): void {
  if (performance.now() < (run.refreshed ?? -Infinity) + MILLISECONDS_TO_REPEAT_A_REFRESH) return;
  run.refreshed = performance.now();
  client.refreshLenses();
}

export function runName({ uri, task }: ActiveRun): string {
  return `${task} in ${basename(URI.parse(uri).fsPath)}`;
}

/** Does the work of a run within the limits of the settings, and shows its progress, from which it can be cancelled. */
export async function withProgress<T>(
  client: Client,
  run: ActiveRun,
  timeout: number,
  work: (options: RunOptions) => Promise<T>,
): Promise<T> {
  const [limits, reporter] = await Promise.all([client.limits(run.uri), client.createProgress()]);
  const start = performance.now();
  let progress: Progress | undefined;
  const updates = setInterval(() => {
    run.status = progressTitle(progress, (performance.now() - start) / 1000, limits.timeout ?? timeout);
    reporter?.report(run.status);
    refreshStatus(client, run);
  }, MILLISECONDS_BETWEEN_UPDATES);
  reporter?.begin(runName(run), undefined, run.status, true);
  reporter?.token.onCancellationRequested(() => run.cancellation.abort());
  try {
    const { signal } = run.cancellation;
    return await work({ ...limits, background: true, signal, onProgress: (latest) => (progress = latest) });
  } finally {
    clearInterval(updates);
    reporter?.done();
  }
}
