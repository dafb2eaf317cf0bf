import type { Gauge, Job } from '../host.js';
import { runJob, type JobOf } from '../jobs.js';
import type { Problem } from '../problem.js';
import { SCORE } from '../score-job.js';
import { Workbench } from '../workbench.js';
import { SEARCHES } from './searches.js';

const KINDS = new Map([SCORE, ...SEARCHES.flatMap(({ jobs }) => jobs)].map((kind) => [kind.name, kind]));

/** For a thread that runs the jobs of one problem. */
export function createJobRunner(problem: Problem, gauge: Gauge): (job: Job) => unknown {
  const bench = new Workbench(problem);
  return (job) => runJob<never, unknown>(KINDS.get(job.kind)!, job as JobOf<never>, bench, gauge);
}
