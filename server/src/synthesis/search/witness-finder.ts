import type { Outcome } from '../../learner/outcome.js';
import type { Budget } from '../../support/budget.js';
import type { Dsl } from '../../trees/grammar.js';
import type { Term } from '../../trees/term.js';
import { allowance, learnerFor, type CheckedTask } from '../checkers.js';
import { ANNEALING } from '../thresholds.js';
import type { SurrogateScore } from './surrogate.js';
import type { Knowledge } from './knowledge.js';
import { ShapeReader } from './shape-reader.js';

const STEPS_FOR_A_CHECK = 1500;

/** Checks DSLs exactly, and adds what the checks turn up to the knowledge. */
export class WitnessFinder {
  private readonly readers: ShapeReader[] = [];

  constructor(
    private readonly task: CheckedTask,
    private readonly knowledge: Knowledge,
    private readonly budget: Budget,
  ) {}

  examine(dsl: Dsl, score: SurrogateScore, steps: number): Outcome[] {
    return score.costs.map((cost, instance) => {
      const share = cost > 0 ? 1 : ANNEALING.shareForALongShot;
      const allowed = allowance(this.task.instances[instance], steps * share);
      const learner = learnerFor(this.task, this.task.instances[instance]);
      const outcome = learner.attempt(dsl, this.budget, allowed, { keep: ANNEALING.witnessesKept });
      this.budget.spend(STEPS_FOR_A_CHECK);
      this.note(instance, outcome);
      return outcome;
    });
  }

  note(instance: number, found: { solutions: readonly Term[]; overfits: readonly Term[] }): void {
    const { language, instances, order } = this.task;
    const reader = (this.readers[instance] ??= new ShapeReader(language, instances[instance], order));
    for (const kind of ['solutions', 'overfits'] as const) {
      for (const expression of found[kind])
        this.knowledge.add(kind, instance, reader.read(expression, this.knowledge.shapes));
    }
  }
}
