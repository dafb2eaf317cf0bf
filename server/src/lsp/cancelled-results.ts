import type { CheckProblem, Problem } from '../synthesis/problem.js';
import type { CheckResult, Result, SynthesisResult } from '../synthesis/result.js';
import type { Dsl } from '../trees/grammar.js';
import { isFresh, type StoredResult } from './result-store.js';

/** A cancelled run takes the place of the last result only if it has something better to show. */
export function replaces(result: Result, last: StoredResult, problem: Problem): boolean {
  if (result.stopped !== 'cancelled') return true;
  const decided = result.verdict !== 'unknown';
  if (!isFresh(last, problem)) return decided || result.solved > 0;
  const before = last.result;
  if (decided !== (before.verdict !== 'unknown')) return decided;
  // A run that ended by itself went through all that the cancelled one did.
  if (!before.stopped) return false;
  if (result.solved !== before.solved) return result.solved > before.solved;
  return before.stopped === 'cancelled' && (result.dsl?.size ?? Infinity) < (before.dsl?.size ?? Infinity);
}

export function lacksScores({ kind, stopped, dsl, base }: Result): boolean {
  return kind === 'synthesize' && dsl !== undefined && (stopped === 'cancelled' || base === undefined);
}

/** The check that gives a synthesized DSL its scores. */
export function scoringProblem(problem: Problem, dsl: Dsl): CheckProblem {
  const { task, language, instances, holdout, goal, order, timeout } = problem;
  return { kind: 'check', task, language, instances, holdout, goal, order, timeout, dsl, plot: true };
}

/** What the search found and why it stopped stay as they were. */
export function withScores(result: SynthesisResult, scores: CheckResult): SynthesisResult {
  const { solved, instances, base, holdout, curve, notes } = scores;
  const ofTheSearch = result.notes.filter((note) => !note.includes('holdout'));
  return { ...result, solved, instances, base, holdout, curve, notes: [...new Set([...ofTheSearch, ...notes])] };
}
