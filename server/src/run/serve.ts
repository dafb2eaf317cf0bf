import { constants, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import type { Gauge, Host } from '../synthesis/host.js';
import type { Problem } from '../synthesis/problem.js';
import type { Result } from '../synthesis/result.js';
import { failureOf } from './failure.js';
import { LimitGauge } from './gauge.js';
import { JobPool, type JobRunner } from './job-pool.js';
import type { Limits } from './limits.js';
import type { Assignment, JobMessage, LeadMessage, LearningProblem } from './protocol.js';

/** The work that threads can do. */
export interface Engine {
  runTask(problem: Problem, host: Host): Promise<Result>;
  createJobRunner(problem: Problem, gauge: Gauge): JobRunner;
  runLearning(problem: LearningProblem, gauge: Gauge): unknown;
}

function post(message: LeadMessage<unknown>): void {
  parentPort?.postMessage(message);
}

async function reply(work: () => unknown): Promise<void> {
  try {
    post({ type: 'done', value: await work() });
  } catch (error) {
    post({ type: 'failed', failure: failureOf(error) });
  }
}

function lead(engine: Engine, workerFile: URL, problem: Problem | LearningProblem, limits: Limits): unknown {
  const gauge = new LimitGauge(limits);
  if (problem.kind === 'learn') return engine.runLearning(problem, gauge);
  const executor =
    limits.workers === 1
      ? undefined
      : new JobPool({
          workerFile,
          problem,
          limits,
          gauge,
          createRunner: (jobGauge) => engine.createJobRunner(problem, jobGauge),
          onFailure: (failure) => post({ type: 'failed', failure }),
        });
  return engine.runTask(problem, {
    executor,
    interruption: (share) => gauge.interruption(share),
    onProgress: (progress) => post({ type: 'progress', progress }),
    onCheckpoint: (value) => post({ type: 'checkpoint', value }),
  });
}

function serveJobs(engine: Engine, problem: Problem, limits: Limits): void {
  const gauge = new LimitGauge(limits);
  let runner: JobRunner | undefined;
  parentPort?.on(
    'message',
    ({ job }: JobMessage) =>
      void reply(() => {
        runner ??= engine.createJobRunner(problem, gauge);
        const value = runner(job);
        // Only this thread can free its memory, and it may now go idle. A runner holds nothing but caches.
        if (gauge.lacksMemory()) {
          runner = undefined;
          gauge.lacksMemory();
        }
        return value;
      }),
  );
}

/** Only Linux keeps a priority for each thread. Elsewhere this would slow the whole process down. */
function giveWay(): void {
  try {
    if (process.platform === 'linux') setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It is refused where the priority is lower already.
  }
}

/** Does this thread's assignment. `workerFile` is the bundle that it runs, which its job threads run too. */
export function serve(engine: Engine, workerFile: URL): void {
  const take = (assignment: Assignment): void => {
    const { role, limits } = assignment;
    if (limits.background) giveWay();
    if (role === 'standby') parentPort?.on('message', take);
    else if (role === 'jobs') serveJobs(engine, assignment.problem, limits);
    else void reply(() => lead(engine, workerFile, assignment.problem, limits));
  };
  take(workerData as Assignment);
}
