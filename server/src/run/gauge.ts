import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Interruption } from '../support/budget.js';
import type { Gauge } from '../synthesis/host.js';
import { memoryShare, now, type Limits } from './limits.js';

const MILLISECONDS_BETWEEN_READINGS = 4;

// Work stops well short of the limit, because a table that doubles holds both of its copies for a moment.
// The gap between the two shares keeps a run that lives near them from collecting garbage all the time.
const SHARE_TO_COLLECT_AT = 0.55;
const SHARE_TO_STOP_AT = 0.45;

let collector: (() => void) | undefined;

function collectGarbage(): void {
  if (!collector) {
    setFlagsFromString('--expose-gc');
    collector = runInNewContext('gc') as () => void;
  }
  // The second call waits for the array buffers that the first one frees in the background.
  collector();
  collector();
}

/** Reads the cancel flag, the clock and the process's memory for one thread. */
export class LimitGauge implements Gauge {
  private nextReading = 0;

  constructor(private readonly limits: Limits) {}

  interruption(share: number): Interruption | undefined {
    const { cancelled, start, milliseconds } = this.limits;
    if (Atomics.load(cancelled, 0) !== 0) return 'cancelled';
    const time = now();
    if (time >= start + share * milliseconds) return 'time';
    if (time < this.nextReading) return undefined;
    // This answer is never kept: once the work has let go of its tables, there is room to score its DSL.
    if (this.lacksMemory()) return 'memory';
    this.nextReading = time + MILLISECONDS_BETWEEN_READINGS;
    return undefined;
  }

  /** Garbage does not count: this thread's is collected first. */
  lacksMemory(): boolean {
    if (memoryShare(this.limits) < SHARE_TO_COLLECT_AT) return false;
    collectGarbage();
    return memoryShare(this.limits) >= SHARE_TO_STOP_AT;
  }
}
