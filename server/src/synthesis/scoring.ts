import { isSolved, type Goal } from '../learner/outcome.js';
import { provesUnsolved } from '../learner/sampling.js';
import { chunks } from '../support/chunks.js';
import type { Dsl } from '../trees/grammar.js';
import { uncheckedInstance } from './describe.js';
import type { InstanceResult, Score } from './result.js';
import type { TaskRun } from './task-run.js';
import type { InstanceSet } from './workbench.js';

/** The steps for one instance after which a score says `unknown`, at the usual timeout. */
export const SCORE_STEPS = 24_000_000;
/** The base DSL on a task's own instances is only background, and must not hold up the verdict. */
export const BACKGROUND_STEPS = 3_000_000;

const FIRST_STEPS = 375_000;
const GROWTH = 8;
const INSTANCES_IN_A_FIRST_JOB = 8;

/** One DSL on one set of instances, as far as it has been checked. */
export class Sheet {
  readonly results: InstanceResult[];
  /** The instances that are still worth a check. */
  readonly open: Set<number>;

  /** Without a DSL it is the base DSL's. `known` is kept wherever a new check gets no further. */
  constructor(
    private readonly run: TaskRun,
    readonly set: InstanceSet,
    readonly dsl: Dsl | undefined,
    readonly mostSteps: number,
    known?: readonly InstanceResult[],
  ) {
    this.results =
      known?.map((result, index) => this.proved(index, result)) ?? run.bench.instances(set).map(uncheckedInstance);
    this.open = new Set(this.results.keys());
  }

  record(index: number, result: InstanceResult): void {
    if (result.status !== 'unknown') this.open.delete(index);
    if (result.status !== 'unknown' || this.results[index].status === 'unknown')
      this.results[index] = this.proved(index, result);
  }

  /** That nothing fits among a sample of the expressions settles the check, but proves nothing. */
  private proved(index: number, result: InstanceResult): InstanceResult {
    if (result.status !== 'unsolved') return result;
    const { bench, problem } = this.run;
    const isProof = provesUnsolved(bench.language, bench.instances(this.set)[index], this.dsl ?? 'base', problem.order);
    return isProof ? result : { ...result, status: 'unknown' };
  }
}

export function countSolved(results: readonly InstanceResult[], goal: Goal): number {
  return results.filter(({ status }) => isSolved(status, goal)).length;
}

export function scoreOf(own: readonly InstanceResult[], base: readonly InstanceResult[], goal: Goal): Score {
  const [solved, baseSolved] = [countSolved(own, goal), countSolved(base, goal)];
  return { total: own.length, solved, baseSolved, instances: own, baseInstances: base };
}

/**
 * Checks all sheets in rounds of growing steps, so that an instance that never ends cannot starve the rest, and a
 * timeout cuts a DSL and the base DSL short at about the same effort.
 */
export async function fillSheets(
  run: TaskRun,
  sheets: readonly Sheet[],
  share: number,
  afterRound?: () => void,
): Promise<void> {
  for (let steps = FIRST_STEPS; ; steps *= GROWTH) {
    const jobs = sheets.flatMap((sheet) =>
      chunks([...sheet.open], steps === FIRST_STEPS ? INSTANCES_IN_A_FIRST_JOB : 1).map((indexes) => {
        const input = { dsl: sheet.dsl, indexes, steps: Math.min(steps, sheet.mostSteps * run.patience) };
        return { sheet, indexes, pending: run.start('score', sheet.set, share, input) };
      }),
    );
    if (jobs.length === 0) return;
    let ended = false;
    for (const { sheet, indexes, pending } of jobs) {
      const { results = [], stopped } = await pending;
      results.forEach((result, position) => sheet.record(indexes[position], result));
      run.noteStop(stopped);
      if (stopped === 'memory') sheet.open.delete(indexes[results.length]);
      else if (stopped) ended = true;
    }
    if (ended) return;
    for (const sheet of sheets) if (steps >= sheet.mostSteps * run.patience) sheet.open.clear();
    afterRound?.();
  }
}
