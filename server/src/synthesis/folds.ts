import { InputError } from '../support/input-error.js';
import { plural } from '../support/plural.js';
import { uncheckedInstance } from './describe.js';
import { Race } from './race.js';
import type { Score } from './result.js';
import { fillSheets, SCORE_STEPS, scoreOf, Sheet } from './scoring.js';
import type { TaskRun } from './task-run.js';
import { ALL } from './workbench.js';

/** Of the time for all folds, this part is for their searches and the rest for scoring. */
const SHARE_FOR_SEARCHES = 0.75;

export function checkFoldCount(folds: number, instances: number): void {
  if (Number.isInteger(folds) && folds >= 2 && folds <= instances) return;
  throw new InputError(
    `Cannot make ${plural(folds, 'fold')} of ${plural(instances, 'instance')}: ` +
      'cross-validation needs at least 2 folds, and an instance for each.',
  );
}

/**
 * Scores each instance under a DSL that was synthesized without its fold, between two shares of the task's time.
 * The instances of a fold that yields no DSL stay `unknown`.
 */
export async function crossValidate(
  run: TaskRun,
  folds: number,
  from: number,
  to: number,
): Promise<Score & { count: number }> {
  const { instances, goal } = run.problem;
  const sheets = new Map<number, Sheet>();
  for (let fold = 0; fold < folds && run.stopped !== 'cancelled'; fold++) {
    const share = from + ((to - from) * SHARE_FOR_SEARCHES * (fold + 1)) / folds;
    run.host.onProgress?.({ phase: 'scoring', total: instances.length });
    const { best, stopped } = await new Race(run, { kind: 'outside', fold, folds }, share, () => undefined).finish();
    run.noteStop(stopped);
    if (best) sheets.set(fold, new Sheet(run, { kind: 'inside', fold, folds }, best.dsl, SCORE_STEPS));
  }
  const base = new Sheet(run, ALL, undefined, SCORE_STEPS);
  await fillSheets(run, [...sheets.values(), base], to);
  const own = run.bench
    .foldsOf(folds)
    .map((fold, index) => sheets.get(fold)?.results.shift() ?? uncheckedInstance(instances[index]));
  return { count: folds, ...scoreOf(own, base.results, goal) };
}
