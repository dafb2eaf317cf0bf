import type { Interruption } from '../support/budget.js';
import { countRules } from '../trees/enumerate-rules.js';
import type { JobOutput } from './jobs.js';
import { isPreferred, type Confirmed } from './ranking.js';
import { Planner, type SearchJob } from './search/planner.js';
import type { Candidate, Setting } from './setting.js';
import type { Pending, TaskRun } from './task-run.js';
import type { InstanceSet } from './workbench.js';

export interface Standing {
  /** The best DSL so far. Under `require all` it may solve too few. */
  readonly best?: Confirmed;
  /** `best` meets `require`. */
  readonly found: boolean;
  /** Proved: `best` is optimal or, if nothing was found, no DSL will do. */
  readonly complete: boolean;
  readonly stalled: boolean;
  readonly ruledOut: readonly string[];
  readonly stopped?: Interruption;
}

interface Proving {
  readonly pending: Pending<'prove'>;
  readonly incumbent: Confirmed | undefined;
  /** Its result is taken once the search has spent this many steps. */
  due: number;
}

const FIRST_PROOF_STEPS = 1_500_000;
const PROOF_GROWTH = 4;
/** Search steps for each step of proof: while the search improves, and once it has stalled with nothing found. */
const SEARCH_LEAD = 4;
const STALLED_SEARCH_LEAD = 0.25;
/** After a stall the proof gets one more try of this length. Over a small pool it goes on to the end instead. */
const LAST_PROOF_STEPS = 24_000_000;
const SMALL_POOL = 400n;

const PATIENCE_FOR_AN_INSTANCE = 1_500_000;
const LEAST_PATIENCE = 6_000_000;
const MOST_PATIENCE = 90_000_000;
const MOST_JOBS_UNDER_WAY = 16;
const JOBS_TO_WIDEN = 12;
const MOST_MEMORY_STOPS = 8;

/**
 * Runs the anytime search and the complete search side by side. Jobs are started and their results taken in an order
 * that depends on step counts alone, so the outcome is the same for any number of threads.
 */
export class Race {
  private readonly setting: Setting;
  private readonly planner: Planner;
  private readonly underWay: { job: SearchJob; pending: Pending<'seed' | 'improve'> }[] = [];
  private proving?: Proving;
  private proofSteps = FIRST_PROOF_STEPS / PROOF_GROWTH;
  /** The complete search gave up on this incumbent. A smaller one may bring a proof within its reach. */
  private hopeless?: { best: Confirmed | undefined };
  private best?: Confirmed;
  private complete = false;
  private stalled = false;
  private ruledOut: readonly string[] = [];
  private stopped?: Interruption;
  private memoryStops = 0;
  private jobsTaken = 0;
  private stallAt = 0;

  constructor(
    private readonly run: TaskRun,
    private readonly set: InstanceSet,
    private readonly share: number,
    private readonly onChange: (standing: Standing, phase: 'searching' | 'proving') => void,
  ) {
    this.setting = run.bench.setting(set);
    this.planner = new Planner(this.setting.instances.length, this.setting.goal);
  }

  async finish(): Promise<Standing> {
    this.startProof(0);
    await this.takeProof();
    if (!this.ended) await this.search();
    if (!this.ended) await this.proveAfterStall();
    return this.standing;
  }

  private get standing(): Standing {
    const { best, found, complete, ruledOut, stopped } = this;
    return { best, found, complete, stalled: this.stalled && !this.ended, ruledOut, stopped: complete ? undefined : stopped };
  }

  private get found(): boolean {
    const { instances, require } = this.setting;
    return this.best !== undefined && (require === 'most' || this.best.rank.solved === instances.length);
  }

  private get ended(): boolean {
    return this.complete || this.stopped !== undefined;
  }

  private async search(): Promise<void> {
    for (const job of this.planner.firstJobs()) this.startSearchJob(job);
    while (this.underWay.length > 0) await this.takeSearchJob();
    this.extendPatience(1);
    while (!this.complete && (this.underWay.length > 0 || !(this.stopped || (this.found && this.stalled)))) {
      if (!this.stopped && !(this.found && this.stalled)) {
        if (!this.proving) this.startProof(this.stalled ? STALLED_SEARCH_LEAD : SEARCH_LEAD);
        // Early jobs each build on the last. Later ones are restarts, which can use many cores.
        const width = Math.min(MOST_JOBS_UNDER_WAY, 2 + Math.floor(this.jobsTaken / JOBS_TO_WIDEN));
        while (this.underWay.length < width) this.startSearchJob(this.planner.nextJob(this.best));
      }
      await this.takeSearchJob();
      this.stalled = this.planner.spent >= this.stallAt;
      if (this.proving && this.planner.spent >= this.proving.due) await this.takeProof();
    }
    await this.takeProof();
  }

  private async proveAfterStall(): Promise<void> {
    const count = countRules(this.setting.space);
    const toTheEnd = typeof count === 'bigint' && count <= SMALL_POOL;
    this.onChange(this.standing, 'proving');
    this.proofSteps = (LAST_PROOF_STEPS * this.run.patience) / PROOF_GROWTH;
    for (let again = true; again && !this.ended;) {
      const before = this.best;
      this.startProof(0);
      again = this.proving !== undefined && toTheEnd;
      await this.takeProof();
      again ||= this.best !== before;
    }
  }

  private startSearchJob(job: SearchJob): void {
    this.underWay.push({ job, pending: this.run.start(job.kind, this.set, this.share, job.input) });
  }

  private async takeSearchJob(): Promise<void> {
    const [{ job, pending }] = this.underWay.splice(0, 1);
    const output: JobOutput<'seed'> & JobOutput<'improve'> = await pending;
    this.jobsTaken++;
    this.planner.absorb(job, output);
    this.offer(output.best);
    // Memory is shared, so one job's stop may be another's doing.
    if (output.stopped !== 'memory' || ++this.memoryStops > MOST_MEMORY_STOPS) this.stopped ??= output.stopped;
  }

  private startProof(lead: number): void {
    const best = this.found ? this.best : undefined;
    if (this.hopeless && this.hopeless.best === best) return;
    const steps = this.proofSteps *= PROOF_GROWTH;
    const incumbent: Candidate | undefined = best && { dsl: best.dsl, solved: best.rank.solved };
    const pending = this.run.start('prove', this.set, this.share, { incumbent, steps });
    const proving = this.proving = { pending, incumbent: best, due: this.planner.spent + steps * lead };
    // A complete proof settles the result by itself, so it may be taken early.
    pending.then(({ proof }) => proof?.complete && (proving.due = 0), () => undefined);
  }

  private async takeProof(): Promise<void> {
    if (!this.proving) return;
    const { pending, incumbent } = this.proving;
    const { proof, best, stopped } = await pending;
    this.proving = undefined;
    this.offer(best);
    if (stopped !== 'memory') this.stopped ??= stopped;
    if (proof?.exhausted || stopped === 'memory') this.hopeless = { best: incumbent };
    if (!proof) return;
    this.complete = proof.complete;
    if (proof.complete) this.best = best ?? incumbent;
    if (proof.ruledOut.length > 0) this.ruledOut = proof.ruledOut;
  }

  private offer(candidate: Confirmed | undefined): void {
    if (!candidate || !isPreferred(candidate.rank, this.best?.rank)) return;
    const solvesMore = candidate.rank.solved > (this.best?.rank.solved ?? 0);
    this.best = candidate;
    this.extendPatience(solvesMore && candidate.rank.solved < this.setting.instances.length ? 1 : 0.25);
    this.onChange(this.standing, 'searching');
  }

  /** The longer an improvement took to come, the longer the next is waited for. */
  private extendPatience(weight: number): void {
    const { spent } = this.planner;
    const usual = Math.min(MOST_PATIENCE, Math.max(LEAST_PATIENCE, PATIENCE_FOR_AN_INSTANCE * this.setting.instances.length));
    const patience = weight * Math.max(usual * this.run.patience, spent / 2);
    const allSolved = this.best?.rank.solved === this.setting.instances.length;
    this.stallAt = Math.max(allSolved ? 0 : this.stallAt, spent + patience);
  }
}
