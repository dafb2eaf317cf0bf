import type { Outcome } from '../learner/outcome.js';
import { Budget, LimitReached, type Interruption } from '../support/budget.js';
import type { Dsl } from '../trees/grammar.js';
import type { Checkers } from './checkers.js';
import { describeOutcome } from './describe.js';
import type { Gauge, Job } from './host.js';
import type { Problem } from './problem.js';
import { prove } from './prove.js';
import { rankOf, type Confirmed } from './ranking.js';
import type { InstanceResult } from './result.js';
import { scoreInstances, type Scoring } from './score-job.js';
import { improve, type Round } from './search/improve.js';
import { Knowledge, type KnowledgeData } from './search/knowledge.js';
import { seed, type Seeding } from './search/seeds.js';
import type { Candidate, Proof } from './setting.js';
import { Workbench, type InstanceSet } from './workbench.js';

/** For each kind of job, what it is given and what it has achieved when it ends or is interrupted. */
interface JobKinds {
  prove: {
    input: { readonly incumbent?: Candidate; readonly steps: number };
    output: { proof?: Proof; best?: Confirmed };
  };
  seed: { input: Seeding; output: { knowledge?: KnowledgeData; unseeded?: number[] } };
  improve: {
    input: Round & { readonly knowledge: KnowledgeData };
    output: { knowledge?: KnowledgeData; best?: Confirmed };
  };
  score: { input: Scoring; output: { results?: InstanceResult[] } };
}

export type JobKind = keyof JobKinds;
export type JobInput<K extends JobKind> = JobKinds[K]['input'];
export type JobOutput<K extends JobKind> = JobKinds[K]['output'] & { spent: number; stopped?: Interruption };

export interface JobOf<K extends JobKind> extends Job {
  readonly kind: K;
  readonly set: InstanceSet;
  /** The part of the task's time that it may run into. */
  readonly share: number;
  readonly input: JobInput<K>;
}

type Handler<K extends JobKind> = (
  job: JobOf<K>,
  bench: Workbench,
  budget: Budget,
  output: JobKinds[K]['output'],
) => void;

const FIRST_CONFIRMATION_STEPS = 100_000;

const HANDLERS: { [K in JobKind]: Handler<K> } = {
  prove({ set, input }, bench, budget, output) {
    const proof = prove(bench.setting(set), input.incumbent, new Budget(input.steps, budget.interrupt));
    if (proof.best) output.best = confirm(proof.best, bench.checkers(set), budget);
    output.proof = proof;
  },

  seed({ set, input }, bench, budget, output) {
    const knowledge = new Knowledge(bench.instances(set).length);
    output.unseeded = seed(bench.setting(set), bench.checkers(set), knowledge, input, budget);
    output.knowledge = knowledge.toData();
  },

  improve({ set, input }, bench, budget, output) {
    const checkers = bench.checkers(set);
    const knowledge = Knowledge.from(input.knowledge);
    let best: { dsl: Dsl; outcomes: readonly Outcome[] } | undefined;
    try {
      improve(bench.setting(set), checkers, knowledge, input, budget, (dsl, outcomes) => (best = { dsl, outcomes }));
      output.knowledge = knowledge.toData();
    } finally {
      output.best = best && confirmed(best.dsl, best.outcomes, checkers);
    }
  },

  score({ set, input }, bench, budget, output) {
    scoreInstances(input, bench.checkers(set), budget, (output.results = []));
  },
};

/** Has the checker confirm what a complete search claims, with more steps for as long as statuses are missing. */
export function confirm({ dsl, solved }: Candidate, checkers: Checkers, budget: Budget): Confirmed {
  const outcomes: Outcome[] = [];
  for (let steps = FIRST_CONFIRMATION_STEPS; ; steps *= 8) {
    checkers.task.instances.forEach((_, index) => {
      if (!outcomes[index] || needsMoreSteps(outcomes[index]))
        outcomes[index] = checkers.attempt(index, dsl, budget, steps, {});
    });
    const result = confirmed(dsl, outcomes, checkers);
    if (result.rank.solved >= solved) return result;
    if (outcomes.every(({ status }) => status !== 'unknown'))
      throw new Error('the checker refutes a DSL that the search found');
    if (!outcomes.some(needsMoreSteps)) throw new LimitReached('value');
  }
}

function needsMoreSteps({ status, tooLarge }: Outcome): boolean {
  return status === 'unknown' && !tooLarge;
}

function confirmed(dsl: Dsl, outcomes: readonly Outcome[], checkers: Checkers): Confirmed {
  const { task } = checkers;
  const instances = outcomes.map((outcome, index) => describeOutcome(task.language, task.instances[index], outcome));
  return { dsl, instances, rank: rankOf(dsl, outcomes, checkers) };
}

export function runJob<K extends JobKind>(job: JobOf<K>, bench: Workbench, gauge: Gauge): JobOutput<K> {
  const output: JobOutput<K> = { spent: 0 };
  // Some searches return what they have instead of throwing, so the interruption is noted where it is seen.
  const budget = new Budget(Infinity, () => (output.stopped ??= gauge.interruption(job.share)));
  try {
    if (!budget.interrupt()) HANDLERS[job.kind](job, bench, budget, output);
  } catch (error) {
    if (!(error instanceof LimitReached) || error.limit === 'steps') throw error;
    output.stopped = error.interruption ?? 'memory';
  }
  output.spent = budget.spent;
  return output;
}

/** For a thread that runs the jobs of one problem. */
export function createJobRunner(problem: Problem, gauge: Gauge): (job: Job) => unknown {
  const bench = new Workbench(problem);
  return (job) => runJob(job as JobOf<JobKind>, bench, gauge);
}
