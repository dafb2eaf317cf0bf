import type { Interruption } from '../support/budget.js';
import { InputError } from '../support/input-error.js';
import type { Progress } from '../synthesis/host.js';
import type { Problem } from '../synthesis/problem.js';
import { RunCrashed } from './failure.js';
import { createLimits, memoryShare, now, type LimitOptions } from './limits.js';
import type { Failure, LeadMessage, LearningProblem } from './protocol.js';
import type { Standby } from './standby.js';
import { startThread } from './thread.js';

/** How long the work has to stop by itself, after a cancel or its deadline, before its threads are killed. */
const GRACE_MILLISECONDS = 600;
const MILLISECONDS_BETWEEN_WATCHES = 10;
const SHARE_TO_KILL_AT = 0.9;

export interface RunOptions extends LimitOptions {
  /** In seconds. It replaces the task's own. */
  readonly timeout?: number;
  readonly onProgress?: (progress: Progress) => void;
  /** Aborting it cancels the run. If it is aborted already, nothing starts. */
  readonly signal?: AbortSignal;
  /** The bundle of `worker.ts`, if it is not beside the bundle that starts the run. */
  readonly workerFile?: URL;
  /** Where the run gets its leading thread, and leaves it for the next. */
  readonly standby?: Standby;
}

export interface Run<T> {
  /** Settles once the run's threads are gone. It rejects with an `InputError` or a `RunCrashed`. */
  readonly result: Promise<T>;
  /** Ends the work within a second. `result` then holds the best answer so far. */
  cancel(): void;
}

/**
 * Runs a problem in a thread, and kills that if it does not keep to its limits by itself.
 * `afterKill` then makes the result from the last checkpoint, if there was one.
 */
export function supervise<T>(
  problem: Problem | LearningProblem,
  options: RunOptions & { readonly timeout: number },
  afterKill: (limit: Interruption, checkpoint: T | undefined) => T,
): Run<T> {
  const { signal } = options;
  if (signal?.aborted) return { result: Promise.resolve(afterKill('cancelled', undefined)), cancel: () => undefined };
  const limits = createLimits(options.timeout, options);
  let killAt = limits.start + limits.milliseconds + GRACE_MILLISECONDS;
  let overdue: Interruption = 'time';
  let checkpoint: T | undefined;

  const result = new Promise<T>((resolve, reject) => {
    let ended = false;
    const end = (settle: () => void): void => {
      if (ended) return;
      ended = true;
      clearInterval(watch);
      void thread.terminate().then(settle, settle);
    };
    const kill = (limit: Interruption): void => end(() => resolve(afterKill(limit, checkpoint)));
    const onFailure = (failure: Failure): void => {
      if (failure.cause === 'memory') kill('memory');
      else if (failure.cause === 'input') end(() => reject(new InputError(failure.message, failure.place)));
      else end(() => reject(new RunCrashed(failure.message)));
    };
    const onMessage = (message: LeadMessage<T>): void => {
      if (message.type === 'checkpoint') checkpoint = message.value;
      else if (message.type === 'done') end(() => resolve(message.value));
      else if (message.type === 'failed') onFailure(message.failure);
      else if (!ended) options.onProgress?.(message.progress);
    };

    const workerFile = options.workerFile ?? new URL('./worker.js', import.meta.url);
    const start: Standby['start'] = options.standby?.start ?? startThread;
    const thread = start(workerFile, { role: 'lead', problem, limits }, onMessage, onFailure);
    const watch = setInterval(() => {
      if (memoryShare(limits) >= SHARE_TO_KILL_AT) kill('memory');
      // If this thread was busy past the deadline, a result may be waiting: messages are read before immediates.
      else if (now() >= killAt) setImmediate(kill, overdue);
    }, MILLISECONDS_BETWEEN_WATCHES);
  });

  const cancel = (): void => {
    Atomics.store(limits.cancelled, 0, 1);
    if (now() + GRACE_MILLISECONDS >= killAt) return;
    killAt = now() + GRACE_MILLISECONDS;
    overdue = 'cancelled';
  };
  signal?.addEventListener('abort', cancel);
  return { result: result.finally(() => signal?.removeEventListener('abort', cancel)), cancel };
}
