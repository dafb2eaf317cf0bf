import type { Worker } from 'node:worker_threads';
import type { Executor, Gauge, Job } from '../synthesis/host.js';
import type { Problem } from '../synthesis/problem.js';
import { failureOf } from './failure.js';
import { now, type Limits } from './limits.js';
import type { Failure, JobMessage, Reply } from './protocol.js';
import { startThread } from './thread.js';

/** Jobs run in the leading thread until they have taken this long, which is about what starting threads costs. */
const WARM_UP_MILLISECONDS = 150;

export type JobRunner = (job: Job) => unknown;

export interface PoolSetup {
  readonly workerFile: URL;
  readonly problem: Problem;
  readonly limits: Limits;
  readonly gauge: Gauge;
  createRunner(gauge: Gauge): JobRunner;
  /** A failed job ends the whole run, so its promise never settles. */
  onFailure(failure: Failure): void;
}

interface Pending {
  readonly job: Job;
  resolve(value: unknown): void;
}

/** Runs jobs on threads that start only when a task turns out to need them. They end with the leading thread. */
export class JobPool implements Executor {
  private readonly waiting: Pending[] = [];
  private readonly idle: Worker[] = [];
  private readonly busy = new Map<Worker, Pending>();
  private localRunner: JobRunner | undefined;
  private warmUpLeft = WARM_UP_MILLISECONDS;
  private warmUpEnd = 0;

  constructor(private readonly setup: PoolSetup) {
    this.localRunner = setup.createRunner({
      interruption: (share) => setup.gauge.interruption(share) ?? (now() >= this.warmUpEnd ? 'time' : undefined),
    });
  }

  run(job: Job): Promise<unknown> {
    return new Promise((resolve) => {
      if (this.localRunner && this.runLocally(this.localRunner, { job, resolve })) return;
      this.waiting.push({ job, resolve });
      this.dispatch();
    });
  }

  /** A job that outlasts the warm-up is cut short, and starts again on a thread: its result is the same anywhere. */
  private runLocally(runner: JobRunner, { job, resolve }: Pending): boolean {
    this.warmUpEnd = now() + this.warmUpLeft;
    let reply: Reply<unknown>;
    try {
      reply = { type: 'done', value: runner(job) };
    } catch (error) {
      reply = { type: 'failed', failure: failureOf(error) };
    }
    this.warmUpLeft = this.warmUpEnd - now();
    if (this.warmUpLeft <= 0) {
      this.localRunner = undefined;
      return false;
    }
    if (reply.type === 'done') resolve(reply.value);
    else this.setup.onFailure(reply.failure);
    return true;
  }

  private dispatch(): void {
    while (this.busy.size < this.setup.limits.workers) {
      const pending = this.waiting.shift();
      if (!pending) return;
      const thread = this.idle.pop() ?? this.startJobThread();
      this.busy.set(thread, pending);
      thread.postMessage({ job: pending.job } satisfies JobMessage);
    }
  }

  private startJobThread(): Worker {
    const { workerFile, problem, limits, onFailure } = this.setup;
    const onReply = (reply: Reply<unknown>): void => {
      if (reply.type === 'failed') return onFailure(reply.failure);
      this.busy.get(thread)?.resolve(reply.value);
      this.busy.delete(thread);
      this.idle.push(thread);
      this.dispatch();
    };
    const thread = startThread(workerFile, { role: 'jobs', problem, limits }, onReply, onFailure);
    return thread;
  }
}
