import { plural } from '../support/plural.js';
import type { Dsl } from '../trees/grammar.js';
import type { InstanceResult, Result, Score } from './result.js';
import { BACKGROUND_STEPS, countSolved, fillSheets, SCORE_STEPS, scoreOf, Sheet } from './scoring.js';
import type { TaskRun } from './task-run.js';
import { ALL, type InstanceSet } from './workbench.js';

const HOLDOUT: InstanceSet = { kind: 'holdout' };

/** A DSL beside the base DSL, on a task's instances and on its holdout. */
export class Scoreboard {
  private readonly own: Sheet;
  private readonly base: Sheet;
  private readonly holdout: readonly Sheet[];
  private begun = false;

  constructor(
    private readonly run: TaskRun,
    dsl: Dsl,
    mostSteps: number,
    known?: readonly InstanceResult[],
  ) {
    this.own = new Sheet(run, ALL, dsl, mostSteps, known);
    this.base = new Sheet(run, ALL, undefined, BACKGROUND_STEPS);
    this.holdout = run.problem.holdout
      ? [dsl, undefined].map((scored) => new Sheet(run, HOLDOUT, scored, SCORE_STEPS))
      : [];
  }

  async fill(share: number, afterRound: () => void): Promise<void> {
    if (this.run.stopped === 'cancelled') return;
    this.begun = true;
    await fillSheets(this.run, [this.own, ...this.holdout, this.base], share, afterRound);
  }

  /** The part of a result that checks and syntheses have in common. */
  summary(): Pick<Result, 'total' | 'solved' | 'instances' | 'base' | 'holdout' | 'notes'> {
    const { goal } = this.run.problem;
    const own = {
      total: this.own.results.length,
      solved: countSolved(this.own.results, goal),
      instances: [...this.own.results],
    };
    if (!this.begun) return { ...own, notes: this.holdout.length > 0 ? ['The holdout was not scored.'] : [] };
    const [held, heldBase] = this.holdout;
    const holdout = held && scoreOf([...held.results], [...heldBase.results], goal);
    return {
      ...own,
      base: { solved: countSolved(this.base.results, goal), instances: [...this.base.results] },
      ...(holdout && { holdout }),
      notes: holdout ? comparisonNotes(holdout, 'On the holdout', 'this DSL') : [],
    };
  }
}

/** Says so plainly when a DSL is no gain, or when `unknown` instances could change the comparison. */
export function comparisonNotes(
  { solved, baseSolved, total, instances, baseInstances }: Score,
  where: string,
  what: string,
): string[] {
  const unknown = (results: readonly InstanceResult[]): number =>
    results.filter(({ status }) => status === 'unknown').length;
  const notes: string[] = [];
  if (solved <= baseSolved) {
    notes.push(
      `${where} ${what} does ${solved < baseSolved ? 'worse' : 'no better'} than the base DSL: ` +
        `it solves ${solved} of ${total}, and the base DSL solves ${baseSolved}.`,
    );
  }
  if (unknown(instances) + unknown(baseInstances) > 0) {
    notes.push(
      `${where} a limit left ${plural(unknown(instances), 'instance')} unknown under ${what} and ` +
        `${unknown(baseInstances)} under the base DSL. They count as not solved. A longer timeout gives each more steps.`,
    );
  }
  return notes;
}
