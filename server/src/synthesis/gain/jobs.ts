import type { Interruption } from '../../support/budget.js';
import { chunks } from '../../support/chunks.js';
import type { JobKind } from '../jobs.js';
import type { SearchContext } from '../portfolio/search.js';
import { GAIN } from '../thresholds.js';

/** Ends a round in which a job was interrupted, since half of a validation would mislead. */
export class RoundStopped extends Error {
  constructor(readonly stopped: Interruption) {
    super(`stopped by the limit on ${stopped}`);
  }
}

/** Runs batches of jobs on all threads, and counts their steps. */
export class Jobs {
  spent = 0;

  constructor(private readonly context: SearchContext) {}

  /** Throws `RoundStopped`, but only once all have ended. */
  async run<Input, Output>(kind: JobKind<Input, Output>, inputs: readonly Input[]): Promise<Output[]> {
    const outputs = await Promise.all(inputs.map((input) => this.context.start(kind, input)));
    for (const { spent } of outputs) this.spent += spent;
    const stopped = outputs.find((output) => output.stopped)?.stopped;
    if (stopped) throw new RoundStopped(stopped);
    return outputs as Output[];
  }
}

/** Parts that are small enough to keep the threads evenly busy. */
export function inParts<T>(items: readonly T[], parts: number = GAIN.jobsInABatch): T[][] {
  return chunks(items, Math.max(1, Math.ceil(items.length / parts)));
}
