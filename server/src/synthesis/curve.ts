import type { Dsl } from '../trees/grammar.js';
import { countSolved, countUnknown } from './evidence.js';
import type { Curve, InstanceResult, Tally } from './result.js';
import { fillSheets, Sheet } from './scoring.js';
import type { TaskRun } from './task-run.js';
import { mostTraining } from './training-size.js';

const SIZES = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64];
const MOST_POINTS = 7;
const MOST_INSTANCES = 60;
const ROUND_STEPS_FOR_A_POINT = 25_000_000;

/**
 * The score on some fresh holdout instances for several numbers of training examples. A limit that it meets leaves
 * instances unknown, and does not count against the run. It is `late` if that leaves too little to show.
 */
export async function learningCurve(
  run: TaskRun,
  dsl: Dsl,
  fresh: readonly number[],
  share: number,
): Promise<Curve | 'late' | undefined> {
  const { holdout = [], goal } = run.problem;
  const stride = Math.ceil(fresh.length / MOST_INSTANCES);
  const indexes = fresh.filter((_, position) => position % stride === 0);
  if (goal === 'adequate' || indexes.length === 0) return undefined;
  const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];
  const usual = median(indexes.map((index) => holdout[index].train.length));
  const most = Math.min(Math.max(2 * usual, 4), median(indexes.map((index) => mostTraining(holdout[index]))));
  const sizes = [...new Set([...SIZES, usual])].filter((size) => size > 0 && size <= most).sort((a, b) => a - b);
  if (sizes.length < 2) return undefined;

  const dsls = new Map(indexes.map((index) => [index, dsl]));
  const sheets = sizes
    .slice(-MOST_POINTS)
    .map((train) => new Sheet(run, { set: { kind: 'holdout' }, dsls, train, roundSteps: ROUND_STEPS_FOR_A_POINT }));
  const limit = await fillSheets(run, sheets, share);
  const tally = (all: readonly InstanceResult[]): Tally => {
    const results = indexes.map((index) => all[index]);
    return { solved: countSolved(results, goal), unknown: countUnknown(results) };
  };
  const total = indexes.length;
  const points = sheets
    .map(({ plan, own, base }) => ({ examples: plan.train!, own: tally(own.results), base: tally(base.results) }))
    .filter(({ own, base }) => !limit || own.unknown + base.unknown < 2 * total);
  return points.length < 2 ? 'late' : { total, points };
}
