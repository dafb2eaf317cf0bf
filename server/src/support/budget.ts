/** Why the host ended a run. */
export type Interruption = 'time' | 'memory' | 'cancelled';

/** Asked now and then whether to stop. The clock, the memory gauge and the cancel flag live behind it. */
export type Interrupt = () => Interruption | undefined;

/** Unwinds a computation whose budget has ended, or that needs a `value` larger than its language allows. */
export class LimitReached extends Error {
  constructor(readonly limit: Interruption | 'steps' | 'value') {
    super(`stopped by the limit on ${limit}`);
    this.name = 'LimitReached';
  }

  /** The other limits end only one attempt. */
  get interruption(): Interruption | undefined {
    return this.limit === 'steps' || this.limit === 'value' ? undefined : this.limit;
  }
}

const STEPS_BETWEEN_POLLS = 4096;

/**
 * Work counted in steps, so that a run that ends by itself ends the same way on every machine.
 * A step is about one kernel call on a small value, some tens of nanoseconds.
 */
export class Budget {
  /** How many attempts on it, at any depth, ran out of steps. One that failed without adding to this fails for good. */
  shortages = 0;
  private used = 0;
  private nextStop: number;

  constructor(
    readonly steps: number = Infinity,
    readonly interrupt: Interrupt = () => undefined,
  ) {
    this.nextStop = Math.min(steps, STEPS_BETWEEN_POLLS);
  }

  get spent(): number {
    return this.used;
  }

  get remaining(): number {
    return Math.max(0, this.steps - this.used);
  }

  /** Throws `LimitReached` once the steps are used up or the host interrupts. */
  spend(steps: number): void {
    this.used += steps;
    if (this.used > this.nextStop) this.poll();
  }

  /**
   * Runs `work` on at most `steps` of this budget, and gives `undefined` if those were too few or a value too large.
   * The end of this budget itself, and an interruption, still throw.
   */
  attempt<T>(steps: number, work: (budget: Budget) => T): T | undefined {
    const part = new Budget(Math.min(steps, this.remaining), this.interrupt);
    let result: T | undefined;
    try {
      result = work(part);
    } catch (error) {
      if (!(error instanceof LimitReached) || error.interruption) throw error;
      if (error.limit === 'steps') this.shortages++;
    }
    this.shortages += part.shortages;
    this.spend(part.spent);
    return result;
  }

  /** For work that remembers its answers: its steps would differ from thread to thread, so they must not count. */
  uncounted(): Budget {
    return new Budget(Infinity, this.interrupt);
  }

  /** Runs `work` on this budget, and calls `watch` every few thousand steps with the steps that `work` has spent. */
  watched<T>(watch: (spent: number) => void, work: (budget: Budget) => T): T {
    let charged = 0;
    const part: Budget = new Budget(this.remaining, () => {
      this.used += part.spent - charged;
      charged = part.spent;
      if (this.used > this.steps) throw new LimitReached('steps');
      watch(charged);
      return this.interrupt();
    });
    try {
      return work(part);
    } finally {
      this.used += part.spent - charged;
      this.shortages += part.shortages;
    }
  }

  private poll(): void {
    const interruption = this.interrupt();
    if (interruption) throw new LimitReached(interruption);
    if (this.used > this.steps) throw new LimitReached('steps');
    this.nextStop = Math.min(this.steps, this.used + STEPS_BETWEEN_POLLS);
  }
}

/** Runs `work`, and gives `undefined` if any limit ends it. */
export function unlessLimited<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitReached) return undefined;
    throw error;
  }
}
