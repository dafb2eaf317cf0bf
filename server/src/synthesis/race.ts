import type { Interruption } from '../support/budget.js';
import { countRules } from '../trees/enumerate-rules.js';
import type { JobOutput } from './jobs.js';
import { Patience } from './patience.js';
import { ProofLane } from './proof-lane.js';
import { isPreferred, isSmaller, type Confirmed } from './ranking.js';
import { Planner, type SearchJob } from './search/planner.js';
import type { Setting } from './setting.js';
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

const PROOF_GROWTH = 4;
/** Search steps for each step of proof, once the search has stalled with nothing found. */
const STALLED_SEARCH_LEAD = 0.25;
/** After a stall the proof gets one more try of at least this length. */
const LAST_PROOF_STEPS = 24_000_000;
/** Over a large pool, that no DSL solves more is out of reach with more instances than this. */
const MANY_INSTANCES = 10;

/** The fewer the candidate rules, the more the complete search gets: a first try, and `lead` search steps to its one. */
const POOLS = [
  { name: 'small', mostRules: 400, firstProofSteps: 48_000_000, lead: 0.25 },
  { name: 'medium', mostRules: 20_000, firstProofSteps: 12_000_000, lead: 1 },
  { name: 'large', mostRules: Infinity, firstProofSteps: 1_500_000, lead: 4 },
] as const;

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
  private readonly proofs: ProofLane;
  private readonly patience: Patience;
  private readonly underWay: { job: SearchJob; pending: Pending<'seed' | 'improve'> }[] = [];
  private readonly pool: (typeof POOLS)[number];
  private proofSteps: number;
  private preferred?: Confirmed;
  private smallest?: Confirmed;
  private stopped?: Interruption;
  private memoryStops = 0;
  private jobsTaken = 0;

  constructor(
    private readonly run: TaskRun,
    private readonly set: InstanceSet,
    private readonly share: number,
    private readonly onChange: (standing: Standing, phase: 'searching' | 'proving') => void,
  ) {
    this.setting = run.bench.setting(set);
    this.planner = new Planner(this.setting.instances.length, this.setting.goal);
    this.proofs = new ProofLane(run, set, share);
    this.patience = new Patience(this.setting.instances.length, run.patience);
    const count = countRules(this.setting.space);
    this.pool = POOLS.find(({ mostRules }) => (typeof count === 'bigint' ? count : Infinity) <= mostRules) ?? POOLS[2];
    this.proofSteps = this.pool.firstProofSteps;
  }

  async finish(): Promise<Standing> {
    this.startProof(0);
    await this.takeProof();
    if (!this.ended) await this.search();
    if (!this.ended) await this.proveAfterStall();
    return { ...this.standing, stalled: !this.ended };
  }

  private get standing(): Standing {
    const { proved, ruledOut } = this.proofs;
    if (proved)
      return { best: proved.optimum, found: proved.optimum !== undefined, complete: true, stalled: false, ruledOut };
    const found = this.incumbent !== undefined;
    return { best: this.preferred, found, complete: false, stalled: false, ruledOut, stopped: this.stopped };
  }

  /** The smallest DSL so far that meets `require`. */
  private get incumbent(): Confirmed | undefined {
    const { instances, require } = this.setting;
    return require === 'most' || this.smallest?.rank.solved === instances.length ? this.smallest : undefined;
  }

  private get ended(): boolean {
    return this.proofs.proved !== undefined || this.stopped !== undefined;
  }

  private async search(): Promise<void> {
    for (const job of this.planner.firstJobs()) this.startSearchJob(job);
    while (this.underWay.length > 0) await this.takeSearchJob();
    while (!this.proofs.proved) {
      const stalled = this.patience.hasRunOut(this.planner.spent);
      if (!this.stopped && !(stalled && this.incumbent)) {
        this.startProof(stalled ? STALLED_SEARCH_LEAD : this.pool.lead);
        // Early jobs each build on the last. Later ones are restarts, which can use many cores.
        const width = Math.min(MOST_JOBS_UNDER_WAY, 2 + Math.floor(this.jobsTaken / JOBS_TO_WIDEN));
        while (this.underWay.length < width) this.startSearchJob(this.planner.nextJob(this.preferred));
      }
      if (this.underWay.length === 0) break;
      await this.takeSearchJob();
      if (this.proofs.isDue(this.planner.spent)) await this.takeProof();
    }
    await this.takeProof();
  }

  private async proveAfterStall(): Promise<void> {
    this.onChange(this.standing, 'proving');
    const toTheEnd = this.pool.name === 'small';
    if (!toTheEnd)
      this.proofSteps = Math.max(LAST_PROOF_STEPS, this.pool.firstProofSteps * PROOF_GROWTH) * this.run.patience;
    for (let again = true; again && !this.ended;) {
      const before = this.smallest;
      again = this.startProof(0) && toTheEnd;
      await this.takeProof();
      again ||= this.smallest !== before;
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

  /** Gives whether it started one. */
  private startProof(lead: number): boolean {
    if (!this.proofs.canStart(this.incumbent) || this.isProofOutOfReach) return false;
    this.proofs.start(this.incumbent, this.proofSteps, this.planner.spent + this.proofSteps * lead);
    this.proofSteps *= PROOF_GROWTH;
    return true;
  }

  /** Whoever asks for more time than usual gets the attempts all the same. */
  private get isProofOutOfReach(): boolean {
    const { instances, require } = this.setting;
    const solved = this.smallest?.rank.solved ?? 0;
    return (
      require === 'most' &&
      instances.length > MANY_INSTANCES &&
      this.pool.name === 'large' &&
      solved < instances.length &&
      (solved > 0 || !this.patience.hasRunOut(this.planner.spent)) &&
      this.run.patience === 1
    );
  }

  private async takeProof(): Promise<void> {
    const { best, stopped } = await this.proofs.take();
    this.stopped ??= stopped;
    this.offer(best);
  }

  private offer(candidate: Confirmed | undefined): void {
    if (!candidate) return;
    if (isSmaller(candidate.rank, this.smallest?.rank)) this.smallest = candidate;
    if (!isPreferred(candidate.rank, this.preferred?.rank)) return;
    this.preferred = candidate;
    this.patience.noteImprovement(candidate.rank, this.planner.spent);
    this.onChange(this.standing, 'searching');
  }
}
