import type { Interruption } from '../support/budget.js';
import type { Result } from './result.js';

/** A piece of work as plain data. Its result depends on it and the problem alone, not on where it runs. */
export type Job = { readonly kind: string };

/** Runs jobs for one problem, each through the function that `createJobRunner` gave for that problem. */
export interface Executor {
  /** Jobs start in the order of the calls. The promise rejects only if the job crashed. */
  run(job: Job): Promise<unknown>;
}

/** What the engine needs from its surroundings, in the thread of the task and in each thread that runs jobs. */
export interface Gauge {
  /**
   * Whether work must stop. `share` is the part of the task's time, from 0 to 1, that the work may run into:
   * the search leaves some time for scoring its DSL. It is called often, so it must be cheap.
   */
  interruption(share: number): Interruption | undefined;
}

export interface Progress {
  readonly phase: 'searching' | 'proving' | 'checking' | 'scoring' | 'explaining';
  readonly total: number;
  /** Of the best DSL so far, if there is one. */
  readonly solved?: number;
  readonly size?: number;
}

export interface Host extends Gauge {
  /** Without one, jobs run in the task's own thread. */
  readonly executor?: Executor;
  onProgress?(progress: Progress): void;
  /** A confirmed result to fall back on, with `stopped` added, should the task's thread be killed before it ends. */
  onCheckpoint?(result: Result): void;
}
