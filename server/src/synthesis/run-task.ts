import type { Host } from './host.js';
import type { Problem } from './problem.js';
import type { Result } from './result.js';
import { runCheck } from './run-check.js';
import { runSynthesis } from './run-synthesis.js';
import { withoutSampledProofs } from './sampled-claims.js';
import { TaskRun } from './task-run.js';

/** Runs one task. If no limit of the host ends it, the result depends on the problem alone. */
export async function runTask(problem: Problem, host: Host): Promise<Result> {
  const shown = (result: Result): Result => withoutSampledProofs(result, run.bench);
  const run: TaskRun = new TaskRun(problem, {
    executor: host.executor,
    onProgress: host.onProgress?.bind(host),
    interruption: (share) => host.interruption(share),
    onCheckpoint: host.onCheckpoint && ((result) => host.onCheckpoint?.(shown(result))),
  });
  return shown(await (problem.kind === 'check' ? runCheck(problem, run) : runSynthesis(problem, run)));
}
