import type { Budget } from '../../support/budget.js';
import type { Setting } from '../setting.js';
import type { Choice } from './choice.js';
import { LOST, SOLVED, UNDECIDED, type Judge } from './judge.js';
import type { Pool } from './pool.js';

/** Every instance gets a short look before any gets a long one, since the cheapest failure is as good as any. */
const GLANCES = [400, 4000, 40_000];

/** Runs the chosen rules on instance after instance, until enough of them fail. Those that failed last go first. */
export class Examiner {
  /** What the last examination found. It passes over lost instances. */
  failures: number[] = [];
  undecided: number[] = [];
  private readonly order: number[];
  private readonly glances: readonly number[];

  constructor(
    setting: Setting,
    private readonly pool: Pool,
    private readonly judge: Judge,
    private readonly start: string,
  ) {
    this.order = [...setting.instances.keys()];
    this.glances = setting.disabled.includes('sharedValues') ? [0] : GLANCES;
  }

  /** Takes a short look until more than `slack` instances fail. It lowers `ceilings`, which are those of a subset. */
  glance(choice: Choice, ceilings: number[], slack: number, budget: Budget): void {
    this.failures = [];
    this.undecided = [];
    const { order, judge } = this;
    for (let at = 0; at < order.length && this.failures.length <= slack; at++) {
      const instance = order[at];
      if (ceilings[instance] === LOST) continue;
      this.note(instance, judge.glance(choice.lists, instance, ceilings[instance], this.glances[0], budget), ceilings);
    }
  }

  /** Goes on with what the glance left undecided. In the end each gets up to `effort` steps of the learner. */
  study(choice: Choice, ceilings: number[], slack: number, effort: number, budget: Budget): void {
    const { judge, glances } = this;
    for (let rung = 1; rung <= glances.length && this.failures.length <= slack && this.undecided.length > 0; rung++) {
      const dsl = rung === glances.length && this.pool.dslOf(this.start, choice.rules);
      for (const instance of this.undecided.splice(0)) {
        if (this.failures.length > slack) return;
        const verdict = dsl
          ? judge.study(dsl, instance, ceilings[instance], effort, budget)
          : judge.glance(choice.lists, instance, ceilings[instance], glances[rung], budget);
        this.note(instance, verdict, ceilings);
      }
    }
  }

  private note(instance: number, verdict: number, ceilings: number[]): void {
    if (verdict === UNDECIDED) this.undecided.push(instance);
    if (verdict === UNDECIDED || verdict === SOLVED) return;
    const { order } = this;
    const front = this.failures.push(instance) - 1;
    ceilings[instance] = verdict;
    for (let at = order.indexOf(instance); at > front; at--) [order[at], order[at - 1]] = [order[at - 1], instance];
  }
}
