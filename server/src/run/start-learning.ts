import { DEFAULT_TIMEOUT } from '../synthesis/problem.js';
import type { LearningProblem } from './protocol.js';
import type { LearnedResult } from './run-learning.js';
import { supervise, type Run, type RunOptions } from './supervise.js';

/** Learns one expression in a worker thread, within limits on time and memory. */
export function startLearning(problem: LearningProblem, options: RunOptions = {}): Run<LearnedResult> {
  const nothing = { expression: null, cost: null, cheapest: false, ties: [], allTies: false };
  return supervise<LearnedResult>(
    problem,
    { ...options, timeout: options.timeout ?? DEFAULT_TIMEOUT, workers: 1 },
    (stopped) => ({ name: problem.instance.name, verdict: 'unknown', ...nothing, stopped }),
  );
}
