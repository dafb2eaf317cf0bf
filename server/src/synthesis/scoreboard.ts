import { plural } from '../support/plural.js';
import type { Dsl } from '../trees/grammar.js';
import { learningCurve } from './curve.js';
import { comparisonNotes, countSolved, scoreOf, wasScored } from './evidence.js';
import { overlaps } from './related.js';
import type { Curve, InstanceResult, Result } from './result.js';
import { fillSheets, ROUND_STEPS, SCORE_STEPS, Sheet } from './scoring.js';
import type { TaskRun } from './task-run.js';
import { ALL } from './workbench.js';

/** The base DSL on a task's own instances is only background, and must not hold up the verdict for long. */
const ROUND_STEPS_WHEN_SEEN = 120_000_000;

const NO_CURVE = 'A limit left no room to score other numbers of training examples. A check of the DSL has more.';

/** A DSL beside the base DSL, on a task's instances and on its holdout. */
export class Scoreboard {
  private readonly seen: Sheet;
  private readonly holdout?: Sheet;
  private overlapping: readonly boolean[] = [];
  private curve?: Curve | 'late';

  /** `known` is what a search found out about the DSL. */
  constructor(
    private readonly run: TaskRun,
    private readonly dsl: Dsl,
    known?: readonly InstanceResult[],
  ) {
    const { problem } = run;
    const forEach = (instances: readonly unknown[]): Map<number, Dsl> => new Map(instances.map((_, at) => [at, dsl]));
    const insistUpTo = (index: number): number => {
      if (problem.kind === 'check')
        return countSolved(this.seen.own.results, problem.goal) < (problem.require ?? Infinity) ? Infinity : 0;
      return problem.require === 'all' || known?.[index].status !== 'unknown' ? SCORE_STEPS * run.effort : 0;
    };
    const dsls = forEach(problem.instances);
    this.seen = new Sheet(run, { set: ALL, dsls, roundSteps: ROUND_STEPS_WHEN_SEEN, known, insistUpTo });
    this.holdout =
      problem.holdout &&
      new Sheet(run, {
        set: { kind: 'holdout' },
        dsls: forEach(problem.holdout),
        roundSteps: ROUND_STEPS,
        answers: true,
      });
  }

  async fill(share: number, onRecorded: () => void): Promise<void> {
    const { run, seen, holdout } = this;
    if (run.stopped === 'cancelled') return;
    if (run.problem.holdout) this.overlapping = overlaps(run.problem.instances, run.problem.holdout);
    // A search has its statuses already, so there the holdout must not wait for them.
    const sheets = seen.plan.known ? [holdout, seen] : [seen, holdout];
    run.noteStop(
      await fillSheets(
        run,
        sheets.filter((sheet) => sheet !== undefined),
        share,
        onRecorded,
      ),
    );
  }

  /** After `fill`, with what time is left, and only if the problem asks for it. */
  async plot(): Promise<void> {
    const { run, dsl, overlapping } = this;
    if (!run.problem.plot || run.stopped === 'cancelled') return;
    const fresh = [...overlapping.keys()].filter((index) => !overlapping[index]);
    this.curve = await learningCurve(run, dsl, fresh, 1);
  }

  /** The part of a result that checks and syntheses have in common. */
  summary(): Pick<Result, 'total' | 'solved' | 'instances' | 'base' | 'holdout' | 'curve' | 'notes'> {
    const { goal } = this.run.problem;
    const { seen, holdout: held, curve } = this;
    const [instances, base] = [[...seen.own.results], [...seen.base.results]];
    const holdout =
      held && wasScored(held.own.results) && scoreOf(held.own.results, held.base.results, this.overlapping, goal);
    const tooLarge = [...instances, ...(held?.own.results ?? [])].filter((result) => result.tooLarge).length;
    return {
      total: instances.length,
      solved: countSolved(instances, goal),
      instances,
      ...(wasScored(base) && { base: { solved: countSolved(base, goal), instances: base } }),
      ...(holdout && { holdout }),
      ...(typeof curve === 'object' && { curve }),
      notes: [
        ...(held && !holdout ? ['The holdout was not scored.'] : []),
        ...(holdout ? comparisonNotes(holdout, 'On the holdout', 'this DSL') : []),
        ...(holdout && curve === 'late' ? [NO_CURVE] : []),
        ...(tooLarge > 0
          ? [
              `A value larger than the language allows left ${plural(tooLarge, 'instance')} unknown. More time would not help.`,
            ]
          : []),
      ],
    };
  }
}
