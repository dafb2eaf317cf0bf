import { InputError } from '../support/input-error.js';
import { plural } from '../support/plural.js';
import type { Dsl } from '../trees/grammar.js';
import { scoreOf } from './evidence.js';
import { Scheduler } from './portfolio/scheduler.js';
import type { Score } from './result.js';
import { fillSheets, ROUND_STEPS, Sheet } from './scoring.js';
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

/** Related instances stay in one fold, so there are no more folds than groups, unless all are one group. */
export function foldCount({ bench }: TaskRun, asked: number): number {
  const groups = new Set(bench.groups).size;
  return groups === 1 ? asked : Math.min(asked, groups);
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
  const found: (Dsl | undefined)[] = [];
  for (let fold = 0; fold < folds && run.stopped !== 'cancelled'; fold++) {
    const share = from + ((to - from) * SHARE_FOR_SEARCHES * (fold + 1)) / folds;
    run.host.onProgress?.({ phase: 'scoring', total: instances.length });
    const scheduler = new Scheduler(run, { kind: 'outside', fold, folds }, share, () => undefined);
    const { best, stopped } = await scheduler.finish();
    run.noteStop(stopped);
    found.push(best?.dsl);
  }
  const foldOf = run.bench.foldsOf(folds);
  const dsls = new Map(foldOf.map((fold, index) => [index, found[fold]]));
  const sheet = new Sheet(run, { set: ALL, dsls, roundSteps: ROUND_STEPS, answers: true });
  run.noteStop(await fillSheets(run, [sheet], to));
  // Folds divide a group only if it is the only one, and then none of it is new.
  const isOneGroup = run.bench.groups.every((group) => group === 0);
  return {
    count: folds,
    ...scoreOf(
      sheet.own.results,
      sheet.base.results,
      instances.map(() => isOneGroup),
      goal,
    ),
  };
}
