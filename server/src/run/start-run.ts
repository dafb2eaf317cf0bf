import { describeDsl, uncheckedInstance } from '../synthesis/describe.js';
import type { Problem } from '../synthesis/problem.js';
import type { Result } from '../synthesis/result.js';
import { supervise, type Run, type RunOptions } from './supervise.js';

/** All that can be said of a task that was killed before its first checkpoint. */
function unknownResult(problem: Problem): Result {
  const { task, goal, order, instances } = problem;
  const common = { task, verdict: 'unknown', goal, order, total: instances.length, solved: 0, notes: [] } as const;
  if (problem.kind === 'synthesize') return { ...common, kind: 'synthesize', optimal: false, instances: [] };
  return { ...common, kind: 'check', dsl: describeDsl(problem.dsl), instances: instances.map(uncheckedInstance) };
}

/** Runs a task in worker threads, within limits on time and memory. */
export function startRun(problem: Problem, options: RunOptions = {}): Run<Result> {
  const { timeout = problem.timeout } = options;
  return supervise<Result>(
    // The engine reads the timeout too, to tell how long to go on with a search that has stalled.
    { ...problem, timeout },
    { ...options, timeout },
    (stopped, checkpoint = unknownResult(problem)) => ({ ...checkpoint, stopped }),
  );
}
