import { nothingFilled } from '../learner/fill.js';
import { DEFAULT_TIMEOUT } from '../synthesis/problem.js';
import { now } from './limits.js';
import type { LearningProblem } from './protocol.js';
import { runLearning, type LearnedResult } from './run-learning.js';
import { supervise, type Run, type RunOptions } from './supervise.js';

/** Less than it takes to start a thread. */
const MILLISECONDS_IN_PLACE = 25;
/** Reading the examples cannot be interrupted. */
const LONGEST_INSTANCE_IN_PLACE = 4000;

/** Learns one expression, within limits on time and memory. All but the smallest tasks get a thread. */
export function startLearning(problem: LearningProblem, options: RunOptions = {}): Run<LearnedResult> {
  const quick = options.wholeProcess && !options.signal?.aborted ? learnInPlace(problem, options) : undefined;
  if (quick) return { result: Promise.resolve(quick), cancel: () => undefined };
  const unfilled = problem.blanks && nothingFilled(problem.blanks);
  const nothing = { expression: null, cost: null, cheapest: false, ties: [], allTies: false, ...unfilled };
  return supervise<LearnedResult>(
    problem,
    { ...options, timeout: options.timeout ?? DEFAULT_TIMEOUT, workers: 1 },
    (stopped) => ({ name: problem.instance.name, verdict: 'unknown', ...nothing, stopped }),
  );
}

/** What a thread would give, if that takes only a moment. A user's operator may take long over one call. */
function learnInPlace(problem: LearningProblem, { timeout = DEFAULT_TIMEOUT }: RunOptions): LearnedResult | undefined {
  const { language, instance, blanks = [] } = problem;
  if (language.semantics || JSON.stringify([instance, blanks]).length > LONGEST_INSTANCE_IN_PLACE) return undefined;
  const end = now() + Math.min(MILLISECONDS_IN_PLACE, timeout * 1000);
  let isLate = false as boolean;
  const interruption = (): 'time' | undefined => {
    isLate ||= now() > end;
    return isLate ? 'time' : undefined;
  };
  try {
    const result = runLearning(problem, { interruption });
    return isLate || result.stopped ? undefined : result;
  } catch {
    // The thread has a larger stack, and reports any other failure in the usual way.
    return undefined;
  }
}
