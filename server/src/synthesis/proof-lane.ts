import type { Interruption } from '../support/budget.js';
import type { Confirmed } from './ranking.js';
import type { Pending, TaskRun } from './task-run.js';
import type { InstanceSet } from './workbench.js';

interface Attempt {
  readonly pending: Pending<'prove'>;
  readonly incumbent: Confirmed | undefined;
  /** Its result is taken once the anytime search has spent this many steps. */
  due: number;
}

/** The complete search, as a series of attempts that run one at a time. */
export class ProofLane {
  /** Once a proof is complete: the optimal DSL, or no DSL if none will do. */
  proved?: { readonly optimum: Confirmed | undefined };
  ruledOut: readonly string[] = [];
  private attempt?: Attempt;
  /** More steps would not help with this incumbent. A smaller one may bring a proof within reach. */
  private hopeless?: { readonly incumbent: Confirmed | undefined };

  constructor(
    private readonly run: TaskRun,
    private readonly set: InstanceSet,
    private readonly share: number,
  ) {}

  canStart(incumbent: Confirmed | undefined): boolean {
    return !this.attempt && !(this.hopeless && this.hopeless.incumbent === incumbent);
  }

  start(incumbent: Confirmed | undefined, steps: number, due: number): void {
    const input = { incumbent: incumbent && { dsl: incumbent.dsl, solved: incumbent.rank.solved }, steps };
    const attempt = (this.attempt = { pending: this.run.start('prove', this.set, this.share, input), incumbent, due });
    // A complete proof settles the result by itself, so taking it early cannot change the result.
    attempt.pending.then(
      ({ proof }) => proof?.complete && (attempt.due = 0),
      () => undefined,
    );
  }

  isDue(searchSteps: number): boolean {
    return this.attempt !== undefined && searchSteps >= this.attempt.due;
  }

  /** Waits for the attempt under way, if there is one. Running out of memory ends only the attempt. */
  async take(): Promise<{ best?: Confirmed; stopped?: Interruption }> {
    if (!this.attempt) return {};
    const { pending, incumbent } = this.attempt;
    const { proof, best, stopped } = await pending;
    this.attempt = undefined;
    if (proof?.exhausted || stopped === 'memory') this.hopeless = { incumbent };
    if (proof?.complete) this.proved = { optimum: best ?? incumbent };
    if (proof && proof.ruledOut.length > 0) this.ruledOut = proof.ruledOut;
    return { best, stopped: stopped === 'memory' ? undefined : stopped };
  }
}
