import type { Budget } from '../../support/budget.js';
import type { Setting } from '../setting.js';
import { EXACT } from '../thresholds.js';
import type { Choice } from './choice.js';
import { LOST, type Oracle, type Verdict } from './oracle.js';
import type { Pool } from './pool.js';

/** Runs the chosen rules on instance after instance, until enough of them fail. Those that failed last go first. */
export class TaskOracle {
  /** What the last examination found. It passes over lost instances. */
  failures: number[] = [];
  undecided: number[] = [];
  /** How many of the failures come from checks. */
  private found = 0;
  private readonly order: number[];
  private readonly bounds: readonly number[];

  constructor(
    setting: Setting,
    private readonly pool: Pool,
    private readonly oracle: Oracle,
    private readonly start: string,
  ) {
    this.order = [...setting.instances.keys()];
    this.bounds = setting.disabled.includes('sharedValues') ? [0] : EXACT.workBounds;
  }

  /**
   * Takes a short look until more than `slack` instances fail, counting those `known` to.
   * It lowers `ceilings`, which are those of a subset.
   */
  boundedCheck(choice: Choice, known: readonly number[], ceilings: number[], slack: number, budget: Budget): void {
    this.failures = [...known];
    this.undecided = [];
    this.found = 0;
    const { order, oracle } = this;
    for (let at = 0; at < order.length && this.failures.length <= slack; at++) {
      const instance = order[at];
      if (ceilings[instance] === LOST || known.includes(instance)) continue;
      this.note(
        instance,
        oracle.boundedCheck(choice.lists, instance, ceilings[instance], this.bounds[0], budget),
        ceilings,
      );
    }
  }

  /** Goes on with what the bounded checks left undecided. In the end each gets up to `checkSteps` steps of the learner. */
  fullCheck(choice: Choice, ceilings: number[], slack: number, checkSteps: number, budget: Budget): void {
    const { oracle, bounds } = this;
    for (let rung = 1; rung <= bounds.length && this.failures.length <= slack && this.undecided.length > 0; rung++) {
      const dsl = rung === bounds.length && this.pool.dslOf(this.start, choice.rules);
      for (const instance of this.undecided.splice(0)) {
        if (this.failures.length > slack) return;
        const verdict = dsl
          ? oracle.fullCheck(dsl, instance, ceilings[instance], checkSteps, budget)
          : oracle.boundedCheck(choice.lists, instance, ceilings[instance], bounds[rung], budget);
        this.note(instance, verdict, ceilings);
      }
    }
  }

  private note(instance: number, verdict: Verdict, ceilings: number[]): void {
    if (verdict === 'undecided') this.undecided.push(instance);
    if (typeof verdict !== 'number') return;
    const { order } = this;
    this.failures.push(instance);
    const front = this.found++;
    ceilings[instance] = verdict;
    for (let at = order.indexOf(instance); at > front; at--) [order[at], order[at - 1]] = [order[at - 1], instance];
  }
}
