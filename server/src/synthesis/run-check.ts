import { unlessLimited } from '../support/budget.js';
import { containsDsl, whyNotMember } from '../trees/membership.js';
import { describeDsl } from './describe.js';
import { countUnknown } from './evidence.js';
import type { CheckProblem } from './problem.js';
import type { CheckResult } from './result.js';
import { Scoreboard } from './scoreboard.js';
import type { TaskRun } from './task-run.js';

/** Membership can be hard, and must leave time for the instances. */
const SHARE_FOR_MEMBERSHIP = 0.5;

export async function runCheck(problem: CheckProblem, run: TaskRun): Promise<CheckResult> {
  const { task, goal, order, dsl } = problem;
  const { space } = run.bench;
  const inMeta = space && unlessLimited(() => containsDsl(space, dsl, run.budget(Infinity, SHARE_FOR_MEMBERSHIP)));
  const whyNot = space && inMeta === false ? whyNotMember(space, dsl)?.message : undefined;
  const board = new Scoreboard(run, dsl);

  const result = (): CheckResult => {
    const summary = board.summary();
    const needed = problem.require ?? summary.total;
    const fails = inMeta === false || summary.solved + countUnknown(summary.instances) < needed;
    const open = summary.solved < needed || (space !== undefined && inMeta === undefined);
    return {
      kind: 'check',
      task,
      verdict: fails ? 'fails' : open ? 'unknown' : 'holds',
      ...(inMeta !== undefined && { inMeta }),
      ...(problem.require !== undefined && { require: problem.require }),
      goal,
      order,
      dsl: describeDsl(dsl),
      ...summary,
      ...(run.stopped && { stopped: run.stopped }),
      notes: [...(whyNot ? [whyNot] : []), ...summary.notes],
    };
  };
  const report = (): void => {
    const soFar = result();
    run.host.onCheckpoint?.(soFar);
    run.host.onProgress?.({ phase: 'checking', total: soFar.total, solved: soFar.solved });
  };

  report();
  await board.fill(1, report);
  await board.plot();
  return result();
}
