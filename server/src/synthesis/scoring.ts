import { provesUnsolved, type DslSource } from '../learner/sampling.js';
import { chunks } from '../support/chunks.js';
import type { Interruption } from '../support/budget.js';
import { groupBy } from '../support/maps.js';
import type { Dsl } from '../trees/grammar.js';
import { uncheckedInstance } from './describe.js';
import type { JobOutput } from './jobs.js';
import type { InstanceResult } from './result.js';
import type { Scoring } from './score-job.js';
import { SCORE } from './score-job.js';
import type { TaskRun } from './task-run.js';
import type { InstanceSet } from './workbench.js';

/** The steps for one instance after which a score says `unknown`, at the usual timeout. */
export const SCORE_STEPS = 24_000_000;
/** For one round over instances that the search has not seen. Where many are left open, each gets less. */
export const ROUND_STEPS = 800_000_000;

const FIRST_STEPS = 375_000;
const GROWTH = 8;
const STEPS_IN_A_JOB = 3_000_000;
/** A long round is recorded in waves, so that a run that is killed within it keeps most of its work. */
const MOST_WAVES = 8;
const FEWEST_TURNS_IN_A_WAVE = 16;

export interface SheetPlan extends Pick<Scoring, 'answers' | 'train'> {
  readonly set: InstanceSet;
  /** The DSL for each instance of the set that is scored, by index. With `undefined` only the base DSL is. */
  readonly dsls: ReadonlyMap<number, Dsl | undefined>;
  /** What one round may spend on all open checks together, at the usual timeout. */
  readonly roundSteps: number;
  /** The DSL's results so far. Each is kept wherever a new check gets no further. */
  readonly known?: readonly InstanceResult[];
  /**
   * For instances on which a verdict rests: the steps up to which the DSL goes on alone after the common rounds. The
   * base DSL then gets as many as it needed.
   */
  readonly insistUpTo?: (index: number) => number;
}

/** The results of one DSL, or of the base DSL. */
class Side {
  /** The instances that are still worth a check, with the steps of the last. */
  readonly open: Map<number, number>;

  constructor(
    readonly results: InstanceResult[],
    indexes: readonly number[],
    private readonly isProof: (index: number) => boolean,
  ) {
    for (const index of indexes) results[index] = this.proved(index, results[index]);
    this.open = new Map(indexes.map((index) => [index, 0]));
  }

  record(index: number, result: InstanceResult, steps: number): void {
    if (result.status === 'unknown' && !result.tooLarge) this.open.set(index, steps);
    else this.open.delete(index);
    if (result.status !== 'unknown' || this.results[index].status === 'unknown')
      this.results[index] = this.proved(index, result);
  }

  /** That nothing fits among a sample of the expressions settles the check, but proves nothing. */
  private proved(index: number, result: InstanceResult): InstanceResult {
    return result.status !== 'unsolved' || this.isProof(index) ? result : { ...result, status: 'unknown' };
  }
}

interface Batch extends Pick<Scoring, 'dsl' | 'indexes' | 'steps'> {
  readonly side: Side;
}

type Scored = JobOutput<{ results: InstanceResult[] }>;

/** The checks of a few instances in one round, on either side or both. */
interface Turn {
  readonly sheet: Sheet;
  readonly batches: readonly Batch[];
}

/** A DSL beside the base DSL on a set of instances, as far as they have been checked, with the same limits. */
export class Sheet {
  readonly own: Side;
  readonly base: Side;
  /** Of the last common round. */
  private steps = 0;

  constructor(
    private readonly run: TaskRun,
    readonly plan: SheetPlan,
  ) {
    const instances = run.bench.instances(plan.set);
    const unchecked = instances.map(uncheckedInstance);
    const isProof = (index: number, dsl: DslSource): boolean =>
      provesUnsolved(run.bench.language, instances[index], dsl, run.problem.order);
    const indexes = [...plan.dsls.keys()];
    const withDsl = indexes.filter((index) => plan.dsls.get(index));
    this.own = new Side([...(plan.known ?? unchecked)], withDsl, (index) => isProof(index, plan.dsls.get(index)!));
    this.base = new Side(unchecked, indexes, (index) => isProof(index, 'base'));
  }

  /** Empty once the sheet is finished. */
  nextRound(): Turn[] {
    const { own, base, plan, run } = this;
    const affordable = Math.floor((plan.roundSteps * run.effort) / (own.open.size + base.open.size));
    const steps = Math.min(this.steps * GROWTH || FIRST_STEPS, SCORE_STEPS * run.effort, affordable);
    const isLast = steps === SCORE_STEPS * run.effort;
    if (steps <= this.steps * (isLast ? 1 : 2))
      return this.insisting().map((batch) => ({ sheet: this, batches: [batch] }));
    this.steps = steps;
    const isOpen = (index: number): boolean => own.open.has(index) || base.open.has(index);
    // The two sides take turns, so that a timeout finds them equally far.
    return [...groupBy([...plan.dsls.keys()].filter(isOpen), (index) => plan.dsls.get(index))].flatMap(([dsl, all]) =>
      chunks(all, Math.min(GROWTH, Math.ceil(STEPS_IN_A_JOB / steps))).map((indexes) => ({
        sheet: this,
        batches: [
          { side: own, dsl, steps, indexes: indexes.filter((index) => own.open.has(index)) },
          { side: base, steps, indexes: indexes.filter((index) => base.open.has(index)) },
        ].filter((batch) => batch.indexes.length > 0),
      })),
    );
  }

  private insisting(): Batch[] {
    const { own, base, plan } = this;
    const { insistUpTo, dsls } = plan;
    if (!insistUpTo) return [];
    this.steps = Infinity;
    const further = [...own.open].flatMap(([index, tried]) => {
      const steps = Math.min(Math.max(tried * GROWTH, FIRST_STEPS), insistUpTo(index));
      return steps > tried ? [{ side: own, dsl: dsls.get(index), indexes: [index], steps }] : [];
    });
    if (further.length > 0) return further;
    return [...base.open].flatMap(([index, tried]) => {
      const { steps = 0 } = own.results[index];
      return !own.open.has(index) && steps > tried ? [{ side: base, indexes: [index], steps }] : [];
    });
  }
}

/**
 * Checks all sheets in rounds of growing steps, so that an instance that never ends cannot starve the rest.
 * Gives the limit that it met, if any.
 */
export async function fillSheets(
  run: TaskRun,
  sheets: readonly Sheet[],
  share: number,
  onRecorded?: () => void,
): Promise<Interruption | undefined> {
  const startTurn = ({ sheet, batches }: Turn): Promise<Scored[]> => {
    const { set, answers, train } = sheet.plan;
    return Promise.all(
      batches.map(({ dsl, indexes, steps }) => run.start(SCORE, set, share, { dsl, indexes, steps, answers, train })),
    );
  };
  const start = (wave: readonly Turn[] = []): Promise<Scored[][]> => {
    const started = Promise.all(wave.map(startTurn));
    // After a limit, the wave that was started ahead is never awaited.
    started.catch(() => undefined);
    return started;
  };
  let lackedMemory = false;
  for (;;) {
    const turns = sheets.flatMap((sheet) => sheet.nextRound());
    if (turns.length === 0) return lackedMemory ? 'memory' : undefined;
    const waves = chunks(turns, Math.max(FEWEST_TURNS_IN_A_WAVE, Math.ceil(turns.length / MOST_WAVES)));
    let ahead = start(waves[0]);
    for (const [at, wave] of waves.entries()) {
      const pending = ahead;
      ahead = start(waves.at(at + 1));
      const outputs = await pending;
      wave.forEach((turn, position) => record(turn, outputs[position]));
      const limits = new Set(outputs.flat().map(({ stopped }) => stopped));
      const limit = (['cancelled', 'time'] as const).find((each) => limits.has(each));
      if (limit) return limit;
      lackedMemory ||= limits.has('memory');
      onRecorded?.();
    }
  }
}

function record({ sheet, batches }: Turn, outputs: readonly Scored[]): void {
  // What one side got from a turn that the other could not finish would be an unfair lead.
  const cut = outputs.flatMap(({ results = [], stopped }, at) =>
    stopped && stopped !== 'memory' ? batches[at].indexes.slice(results.length) : [],
  );
  outputs.forEach(({ results = [], stopped }, at) => {
    const { side, indexes, steps } = batches[at];
    if (stopped === 'memory') side.open.delete(indexes[results.length]);
    const decides = side === sheet.own && sheet.plan.insistUpTo !== undefined;
    results.forEach((result, position) => {
      if (decides || !cut.includes(indexes[position])) side.record(indexes[position], result, steps);
    });
  });
}
