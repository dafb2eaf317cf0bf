import { unlessLimited } from '../support/budget.js';
import { confirm } from './complete-search.js';
import { emptySolutionSet, solutionSet } from './decide/solution-set.js';
import { describeDsl } from './describe.js';
import { comparisonNotes, varietyNotes, wasScored } from './evidence.js';
import { explainNone } from './explain.js';
import { checkFoldCount, crossValidate, foldCount } from './folds.js';
import type { Progress } from './host.js';
import { listSolutions } from './list-solutions.js';
import { Scheduler, type Standing } from './portfolio/scheduler.js';
import type { SynthesisProblem } from './problem.js';
import type { SolutionSet, SynthesisResult } from './result.js';
import { Scoreboard } from './scoreboard.js';
import type { Candidate } from './setting.js';
import type { TaskRun } from './task-run.js';
import { ALL } from './workbench.js';

/** The search leaves the rest of its time for scoring. */
const SHARE_FOR_SEARCH = 0.92;
const SHARE_FOR_SEARCH_WITH_HOLDOUT = 0.8;
/** The listing of solutions leaves the rest for confirming them. */
const SHARE_FOR_LISTING = 0.98;

const STALLED =
  'The search stopped early because it had stalled, so a better DSL may exist. ' +
  'A timeout above 60 s makes it search longer.';

/** The fields that are worked out after the search, each only if it applies or is asked for. */
type Extras = Pick<SynthesisResult, 'conflict' | 'explanation' | 'solutions' | 'solutionSet' | 'folds'>;

export async function runSynthesis(problem: SynthesisProblem, run: TaskRun): Promise<SynthesisResult> {
  const { solutions } = problem;
  const total = problem.instances.length;
  if (problem.folds !== undefined) checkFoldCount(problem.folds, total);
  const folds = problem.folds && foldCount(run, problem.folds);
  const ownShare = 1 / ((folds ?? 0) + 1);
  const boardFor = ({ best }: Standing): Scoreboard | undefined =>
    best && new Scoreboard(run, best.dsl, best.instances);
  const report = (
    phase: Progress['phase'],
    standing: Standing,
    board = boardFor(standing),
    extras: Extras = {},
  ): void => {
    run.host.onCheckpoint?.(resultOf(problem, run, standing, board, extras));
    const { rank, instances } = standing.best ?? {};
    const isChecked = rank && (rank.solved > 0 || (instances && wasScored(instances)));
    run.host.onProgress?.({ phase, total, ...(isChecked && { solved: rank.solved, size: rank.size }) });
  };

  run.host.onProgress?.({ phase: 'searching', total });
  const searchShare = ownShare * (problem.holdout ? SHARE_FOR_SEARCH_WITH_HOLDOUT : SHARE_FOR_SEARCH);
  const standing = await new Scheduler(run, ALL, searchShare, (soFar, phase) => report(phase, soFar)).finish();
  run.noteStop(standing.stopped);

  const setting = run.bench.setting(ALL);
  const none = standing.complete && !standing.found;
  const board = none ? undefined : boardFor(standing);
  const extras: { -readonly [K in keyof Extras]: Extras[K] } = {};
  const announce = (phase: Progress['phase']): void => report(phase, standing, board, extras);
  announce(none ? 'explaining' : 'scoring');
  if (none) Object.assign(extras, explainNone(setting, run.budget(Infinity, ownShare)));
  await board?.fill(ownShare, () => announce('scoring'));

  const best = standing.found ? standing.best : undefined;
  if (solutions !== undefined && best) {
    announce('proving');
    const share = problem.solutionSet ? (searchShare + ownShare) / 2 : ownShare;
    extras.solutions = confirmedSolutions(run, { dsl: best.dsl, solved: best.rank.solved }, solutions, share);
  }
  if (problem.solutionSet) {
    announce('proving');
    extras.solutionSet = solutionSetOf(problem, run, standing, ownShare);
  }
  if (folds !== undefined) extras.folds = await crossValidate(run, folds, ownShare, 1);
  await board?.plot();
  return resultOf(problem, run, standing, board, extras);
}

/** Leaves out those that the checker has no time to confirm. `best` is confirmed already. */
function confirmedSolutions(run: TaskRun, best: Candidate, count: number, share: number): SynthesisResult['solutions'] {
  const listed = listSolutions(run.bench.setting(ALL), best, count, run.budget(Infinity, share * SHARE_FOR_LISTING));
  const budget = run.budget(Infinity, share);
  const dsls = listed.dsls.filter(
    (dsl) => dsl === best.dsl || unlessLimited(() => confirm({ ...best, dsl }, run.bench.setting(ALL), budget)),
  );
  return {
    dsls: (dsls.length > 0 ? dsls : [best.dsl]).map(describeDsl),
    complete: listed.complete && dsls.length === listed.dsls.length,
  };
}

function solutionSetOf(
  { require, instances }: SynthesisProblem,
  run: TaskRun,
  { best, found, complete }: Standing,
  share: number,
): SolutionSet {
  const setting = run.bench.setting(ALL);
  if (complete && !found) return emptySolutionSet(setting);
  const solved = require === 'all' ? instances.length : (best?.rank.solved ?? 1);
  if (!complete && solved < instances.length) {
    return { complete: false, reason: 'It is not proved how many instances the best DSL solves.' };
  }
  return solutionSet(setting, solved, run.budget(Infinity, share));
}

function resultOf(
  { task, goal, order, instances, require, folds }: SynthesisProblem,
  { stopped }: TaskRun,
  { best, fields, found, complete, stalled, ruledOut }: Standing,
  board: Scoreboard | undefined,
  extras: Extras,
): SynthesisResult {
  const none = complete && !found;
  const summary = (none ? undefined : board?.summary()) ?? {
    total: instances.length,
    solved: 0,
    instances: [],
    notes: [],
  };
  // Scoring has more steps than the search had, so it may confirm the last instance.
  const verdict = none
    ? 'none'
    : found || (best && require === 'all' && summary.solved === instances.length)
      ? 'found'
      : 'unknown';
  return {
    kind: 'synthesize',
    task,
    verdict,
    optimal: found && complete,
    goal,
    order,
    require,
    ...(best && !none && { dsl: describeDsl(best.dsl) }),
    ...fields,
    ...summary,
    ...extras,
    ...(stalled && { stalled }),
    ...(verdict === 'unknown' && { ruledOut }),
    ...(stopped && { stopped }),
    notes: [
      ...(stalled ? [STALLED] : []),
      ...(fields?.notes ?? []),
      ...summary.notes,
      ...(require === 'all' ? [] : varietyNotes(summary.instances)),
      ...(extras.folds && extras.folds.count !== folds
        ? [
            `Related instances stay in one fold, and they make only ${extras.folds.count} groups: there are that many folds.`,
          ]
        : []),
      ...(extras.folds ? comparisonNotes(extras.folds, 'Across the folds', 'the synthesized DSL') : []),
    ],
  };
}
