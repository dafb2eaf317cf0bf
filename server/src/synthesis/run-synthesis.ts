import { emptySolutionSet, solutionSet } from './decide/solution-set.js';
import { describeDsl } from './describe.js';
import { explainNone } from './explain.js';
import { checkFoldCount, crossValidate } from './folds.js';
import type { Progress } from './host.js';
import { listSolutions } from './list-solutions.js';
import type { SynthesisProblem } from './problem.js';
import { Race, type Standing } from './race.js';
import type { SolutionSet, SynthesisResult } from './result.js';
import { comparisonNotes, Scoreboard } from './scoreboard.js';
import { SCORE_STEPS } from './scoring.js';
import type { TaskRun } from './task-run.js';
import { ALL } from './workbench.js';

/** The search leaves the rest of its time for scoring. */
const SHARE_FOR_SEARCH = 0.92;
const SHARE_FOR_SEARCH_WITH_HOLDOUT = 0.8;

const STALLED =
  'The search stopped early because it had stalled, so a better DSL may exist. ' +
  'A timeout above 60 s makes it search longer.';

/** The fields that are worked out after the search, each only if it applies or is asked for. */
type Extras = Pick<SynthesisResult, 'conflict' | 'explanation' | 'solutions' | 'solutionSet' | 'folds'>;

export async function runSynthesis(problem: SynthesisProblem, run: TaskRun): Promise<SynthesisResult> {
  const { folds, solutions } = problem;
  const total = problem.instances.length;
  if (folds !== undefined) checkFoldCount(folds, total);
  const ownShare = 1 / ((folds ?? 0) + 1);
  const boardFor = ({ best }: Standing): Scoreboard | undefined =>
    best && new Scoreboard(run, best.dsl, SCORE_STEPS, best.instances);
  const report = (
    phase: Progress['phase'],
    standing: Standing,
    board = boardFor(standing),
    extras: Extras = {},
  ): void => {
    run.host.onCheckpoint?.(resultOf(problem, run, standing, board, extras));
    run.host.onProgress?.({ phase, total, solved: standing.best?.rank.solved, size: standing.best?.rank.size });
  };

  run.host.onProgress?.({ phase: 'searching', total });
  const searchShare = ownShare * (problem.holdout ? SHARE_FOR_SEARCH_WITH_HOLDOUT : SHARE_FOR_SEARCH);
  const standing = await new Race(run, ALL, searchShare, (soFar, phase) => report(phase, soFar)).finish();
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
    const listed = listSolutions(
      setting,
      { dsl: best.dsl, solved: best.rank.solved },
      solutions,
      run.budget(Infinity, share),
    );
    extras.solutions = { dsls: listed.dsls.map(describeDsl), complete: listed.complete };
  }
  if (problem.solutionSet) {
    announce('proving');
    extras.solutionSet = solutionSetOf(problem, run, standing, ownShare);
  }
  if (folds !== undefined) extras.folds = await crossValidate(run, folds, ownShare, 1);
  return resultOf(problem, run, standing, board, extras);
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
  { task, goal, order, instances, require }: SynthesisProblem,
  { stopped }: TaskRun,
  { best, found, complete, stalled, ruledOut }: Standing,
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
    ...(best && !none && { dsl: describeDsl(best.dsl) }),
    ...summary,
    ...extras,
    ...(stalled && { stalled }),
    ...(verdict === 'unknown' && { ruledOut }),
    ...(stopped && { stopped }),
    notes: [
      ...(stalled ? [STALLED] : []),
      ...summary.notes,
      ...(extras.folds ? comparisonNotes(extras.folds, 'Across the folds', 'the synthesized DSL') : []),
    ],
  };
}
