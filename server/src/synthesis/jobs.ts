import { Budget, LimitReached, type Interruption } from '../support/budget.js';
import type { Gauge, Job } from './host.js';
import type { InstanceSet, Workbench } from './workbench.js';

/** A kind of work for any thread. Its input and output are plain data, and the output depends on the input alone. */
export interface JobKind<Input, Output> {
  /** No two kinds have the same. */
  readonly name: string;
  /** Fills in `output` as it goes, so that an interruption keeps what has been achieved. */
  run(input: Input, output: Partial<Output>, context: JobContext): void;
}

export interface JobContext {
  readonly bench: Workbench;
  readonly set: InstanceSet;
  /** It has no limit on steps. */
  readonly budget: Budget;
}

export type JobOutput<Output> = Partial<Output> & { spent: number; stopped?: Interruption };

export interface JobOf<Input> extends Job {
  readonly set: InstanceSet;
  /** The part of the task's time that it may run into. */
  readonly share: number;
  readonly input: Input;
}

export function runJob<Input, Output>(
  kind: JobKind<Input, Output>,
  { set, share, input }: JobOf<Input>,
  bench: Workbench,
  gauge: Gauge,
): JobOutput<Output> {
  const output: Partial<Output> = {};
  let stopped: Interruption | undefined;
  // Some searches return what they have instead of throwing, so the interruption is noted where it is seen.
  const budget = new Budget(Infinity, () => (stopped ??= gauge.interruption(share)));
  try {
    if (!budget.interrupt()) kind.run(input, output, { bench, set, budget });
  } catch (error) {
    if (!(error instanceof LimitReached) || error.limit === 'steps') throw error;
    stopped = error.interruption ?? 'memory';
  }
  return { ...output, spent: budget.spent, stopped };
}
