import { isSolved, type Goal } from '../../learner/outcome.js';
import { chunks } from '../../support/chunks.js';
import type { JobInput, JobOutput } from '../jobs.js';
import type { Confirmed } from '../ranking.js';
import { Knowledge } from './knowledge.js';

export type SearchJob =
  | { readonly kind: 'seed'; readonly input: JobInput<'seed'> }
  | { readonly kind: 'improve'; readonly input: JobInput<'improve'> };

const FIRST_SEED_STEPS = 150_000;
const MOST_SEED_STEPS = 30_000_000;
const SEED_GROWTH = 4;
const FIRST_SEED_JOBS = 4;
/** Seeding gets at most this part of the steps once the annealing has begun. */
const SHARE_FOR_SEEDING = 0.35;

const FIRST_ROUND_STEPS = 300_000;
const ROUND_GROWTH = 1.4;
const MOST_ROUND_STEPS = 6_000_000;
const FIRST_CHECK_STEPS = 100_000;
const MOST_CHECK_STEPS = 3_000_000;
/** One round in this many begins afresh, and the others at the best DSL. */
const ROUNDS_FOR_A_RESTART = 3;

/** Decides what the anytime search does next, and gathers what its jobs learn. */
export class Planner {
  /** The steps of all jobs whose results have come back. */
  spent = 0;
  private readonly knowledge: Knowledge;
  /** For each instance with no known solution, the steps for the next try. */
  private readonly seedSteps = new Map<number, number>();
  private seedingSpent = 0;
  private seedingUnderWay = 0;
  private rounds = 0;

  constructor(
    private readonly instances: number,
    private readonly goal: Goal,
  ) {
    this.knowledge = new Knowledge(instances);
  }

  firstJobs(): SearchJob[] {
    const all = Array.from({ length: this.instances }, (_, index) => index);
    return chunks(all, Math.ceil(all.length / FIRST_SEED_JOBS)).map((instances) =>
      this.seedJob(instances, FIRST_SEED_STEPS),
    );
  }

  nextJob(best: Confirmed | undefined): SearchJob {
    return this.nextSeeding(best) ?? this.nextRound(best);
  }

  absorb(job: SearchJob, { knowledge, spent, unseeded }: JobOutput<'seed'> & JobOutput<'improve'>): void {
    this.spent += spent;
    if (knowledge) this.knowledge.merge(knowledge);
    if (job.kind !== 'seed') return;
    this.seedingUnderWay--;
    if (this.rounds > 0) this.seedingSpent += spent;
    const steps = job.input.steps * SEED_GROWTH;
    if (steps <= MOST_SEED_STEPS) for (const instance of unseeded ?? []) this.seedSteps.set(instance, steps);
  }

  private nextSeeding(best: Confirmed | undefined): SearchJob | undefined {
    if (this.seedingUnderWay > 0 || this.seedingSpent >= SHARE_FOR_SEEDING * this.spent || this.rounds < 4)
      return undefined;
    const lacking = [...this.seedSteps].filter(
      ([instance]) => !best || !isSolved(best.instances[instance].status, this.goal),
    );
    if (lacking.length === 0) return undefined;
    const steps = Math.min(...lacking.map(([, next]) => next));
    const count = Math.ceil(this.roundSteps() / steps / 2);
    const instances = lacking
      .filter(([, next]) => next === steps)
      .slice(0, count)
      .map(([instance]) => instance);
    for (const instance of instances) this.seedSteps.delete(instance);
    return this.seedJob(instances, steps, best);
  }

  private seedJob(instances: readonly number[], steps: number, best?: Confirmed): SearchJob {
    this.seedingUnderWay++;
    return { kind: 'seed', input: { instances, steps, rules: best?.dsl.rules } };
  }

  private nextRound(best: Confirmed | undefined): SearchJob {
    const seed = ++this.rounds;
    const input = {
      seed,
      knowledge: this.knowledge.toData(),
      rules: seed % ROUNDS_FOR_A_RESTART === 0 ? undefined : best?.dsl.rules,
      rank: best?.rank,
      steps: this.roundSteps(),
      checkSteps: Math.min(MOST_CHECK_STEPS, FIRST_CHECK_STEPS + Math.floor(this.spent / 20 / this.instances)),
    };
    return { kind: 'improve', input };
  }

  private roundSteps(): number {
    return Math.min(MOST_ROUND_STEPS, Math.floor(FIRST_ROUND_STEPS * ROUND_GROWTH ** this.rounds));
  }
}
