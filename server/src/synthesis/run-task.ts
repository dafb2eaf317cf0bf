import type { Host } from './host.js';
import type { Problem } from './problem.js';
import type { Result } from './result.js';
import { runCheck } from './run-check.js';
import { runSynthesis } from './run-synthesis.js';
import { TaskRun } from './task-run.js';

/** Runs one task. If no limit of the host ends it, the result depends on the problem alone. */
export async function runTask(problem: Problem, host: Host): Promise<Result> {
  const run = new TaskRun(problem, host);
  return problem.kind === 'check' ? runCheck(problem, run) : runSynthesis(problem, run);
}
