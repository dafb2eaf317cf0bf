import { Budget, type Interruption } from '../support/budget.js';
import type { Host } from './host.js';
import { runJob, type JobKind, type JobOf, type JobOutput } from './jobs.js';
import { DEFAULT_TIMEOUT, type Problem } from './problem.js';
import { Workbench, type InstanceSet } from './workbench.js';

/** One task being run: its problem, its host, and the limit that has cut it short, if any. */
export class TaskRun {
  readonly bench: Workbench;
  /** Scales the steps after which the engine gives up by itself. Asking for more time asks for more effort. */
  readonly effort: number;
  stopped?: Interruption;

  constructor(
    readonly problem: Problem,
    readonly host: Host,
  ) {
    this.bench = new Workbench(problem);
    const searches = 1 + (problem.kind === 'synthesize' ? (problem.folds ?? 0) : 0);
    this.effort = Math.max(1, problem.timeout / searches / DEFAULT_TIMEOUT);
  }

  start<Input, Output>(
    kind: JobKind<Input, Output>,
    set: InstanceSet,
    share: number,
    input: Input,
  ): Promise<JobOutput<Output>> {
    const job: JobOf<Input> = { kind: kind.name, set, share, input };
    const { executor } = this.host;
    if (!executor) return Promise.resolve(runJob(kind, job, this.bench, this.host));
    const started = executor.run(job) as Promise<JobOutput<Output>>;
    // A job whose result is no longer wanted is never awaited.
    started.catch(() => undefined);
    return started;
  }

  /** For work in the task's own thread. */
  budget(steps: number, share: number): Budget {
    return new Budget(steps, () => {
      const interruption = this.host.interruption(share);
      this.noteStop(interruption);
      return interruption;
    });
  }

  noteStop(interruption: Interruption | undefined): void {
    if (interruption && this.stopped !== 'cancelled') this.stopped = interruption;
  }
}
