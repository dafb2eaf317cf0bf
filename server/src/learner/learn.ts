import type { Instance, Language } from '../languages/language.js';
import { Budget, LimitReached, unlessLimited, type Interruption } from '../support/budget.js';
import type { Dsl } from '../trees/grammar.js';
import type { Term } from '../trees/term.js';
import { canCompose, canCover, composeFitting } from './compose.js';
import { typicalCost } from './cost-model.js';
import { expressionCost } from './expression-cost.js';
import { examplesFor } from './joint-algebra.js';
import { contradictsItself, Learner } from './learner.js';
import type { Order, Outcome } from './outcome.js';
import { MOST_LISTED, Ties } from './ties.js';
import { unfoldMacros } from './unfold.js';

/** What a DSL makes of all the examples of an instance. */
export interface Learned {
  /** `unsolved` is a proof that nothing fits. */
  readonly status: 'found' | 'unsolved' | 'unknown';
  readonly expression: Term | null;
  readonly cost: number | null;
  /** Proved: nothing cheaper fits. */
  readonly cheapest: boolean;
  /** A few other expressions that fit at the same cost. Swapped arguments of a commutative operator do not count. */
  readonly ties: readonly Term[];
  /** Whether `ties` holds all of them. */
  readonly allTies: boolean;
  readonly stopped?: Interruption;
  /** The search ended at a value larger than the language allows. */
  readonly tooLarge?: true;
}

const MOST_CALLS = 100_000;
const FIRST_STEPS = 1_000_000;
const GROWTH = 4;
const STEPS_TO_PARSE = 20_000_000;
/** A proof that is more than `WIDEST_GAP` rules short after this is given up: each takes several times longer. */
const STEPS_TO_JUDGE_A_PROOF = 50_000_000;
const WIDEST_GAP = 3;
/** Covering begins after this many steps of the exact search, and gets this share of them each time they have grown. */
const STEPS_BEFORE_COVERING = 2_000_000;
const STEPS_BEFORE_COVERING_AGAIN = 32_000_000;
const COVERING_SHARE = 1 / 8;

/**
 * Finds the cheapest expression that is right on every example, training and test alike. Where that is out of reach, it
 * gives the best that it found. It never throws a limit.
 */
export function learn(language: Language, instance: Instance, dsl: Dsl, order: Order, budget: Budget): Learned {
  const learning = new Learning(language, instance, dsl, order);
  try {
    if (canCompose(language, instance)) learning.composeThenProve(budget);
    else learning.searchAndCover(budget);
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    return {
      ...learning.result('unknown'),
      ...(error.interruption && { stopped: error.interruption }),
      ...(error.limit === 'value' && { tooLarge: true }),
    };
  }
  return learning.result('unsolved');
}

class Learning {
  private readonly learner: Learner;
  private best?: { readonly expression: Term; readonly cost: number };
  /** Nothing cheaper fits. */
  private costAtLeast = 1;
  private ties?: Ties;

  constructor(
    private readonly language: Language,
    private readonly instance: Instance,
    private readonly dsl: Dsl,
    private readonly order: Order,
  ) {
    this.learner = new Learner(language, instance, 'adequate', order);
  }

  result(otherwise: Learned['status']): Learned {
    const { best, ties } = this;
    if (!best) return { status: otherwise, expression: null, cost: null, cheapest: false, ties: [], allTies: false };
    const [expression = best.expression, ...others] = ties?.found ?? [];
    return {
      status: 'found',
      expression,
      cost: best.cost,
      cheapest: best.cost <= Math.max(this.costAtLeast, ties?.costAtLeast ?? 1),
      ties: others.slice(0, MOST_LISTED - 1),
      allTies: ties?.isWhole === true && others.length < MOST_LISTED,
    };
  }

  /** The exact search goes on to its end or a limit. A cover says little of how far off the cheapest is. */
  searchAndCover(budget: Budget): void {
    let due = STEPS_BEFORE_COVERING;
    const cover = (spent: number): void => {
      if (spent < due || this.costAtLeast === this.best?.cost || this.ties?.found.length) return;
      const isSettled = !canCover(this.language, this.instance) || this.compose(budget, spent * COVERING_SHARE);
      due = isSettled ? Infinity : Math.max(STEPS_BEFORE_COVERING_AGAIN, spent * GROWTH);
    };
    budget.watched(cover, (own) => this.search(own));
  }

  composeThenProve(budget: Budget): void {
    const { learner, dsl } = this;
    for (let steps = FIRST_STEPS, isSettled = false; !isSettled; steps *= GROWTH) {
      const outcome = learner.attempt(dsl, budget, steps / GROWTH);
      if (outcome.status !== 'unknown') return this.conclude(outcome, budget);
      const hasEnded = this.compose(budget, steps);
      isSettled = hasEnded && this.best !== undefined;
      if (hasEnded && !this.best && outcome.tooLarge) throw new LimitReached('value');
    }
    const { cost } = this.best!;
    const options = { maxCost: cost - 1 };
    let outcome = learner.attempt(dsl, budget, STEPS_TO_JUDGE_A_PROOF, options);
    const gap = (cost - outcome.costAtLeast) / typicalCost(dsl.rules);
    if (outcome.status === 'unknown' && gap > 0 && gap <= WIDEST_GAP) outcome = learner.check(dsl, budget, options);
    this.conclude(outcome, budget);
  }

  private search(budget: Budget): void {
    const { language, instance, dsl, order } = this;
    const unfolded = contradictsItself(examplesFor(instance, 'adequate').train) ? undefined : unfoldMacros(dsl);
    const ties = unfolded && new Ties(language, instance, unfolded, order);
    if (!ties?.usesTable) return this.conclude(this.learner.check(dsl, budget), budget);
    this.ties = ties;
    const cost = ties.search(budget);
    if (cost < Infinity) this.best = { expression: ties.found[0], cost };
  }

  /** Returns whether it ended before its steps did. */
  private compose(budget: Budget, steps: number): boolean {
    const { language, instance, dsl, order } = this;
    // Not `budget.attempt`: what was found must be kept before the end of the budget is noticed.
    const part = new Budget(Math.min(steps, budget.remaining), budget.interrupt);
    const expression = composeFitting(language, instance, dsl, part)?.expression;
    const cost =
      expression &&
      unlessLimited(() => expressionCost(language, instance, dsl, order, expression, new Budget(STEPS_TO_PARSE)));
    if (cost && cost < (this.best?.cost ?? Infinity)) this.best = { expression, cost };
    budget.spend(part.spent);
    return part.remaining > 0;
  }

  private conclude({ solution, cost, costAtLeast }: Outcome, budget: Budget): void {
    this.costAtLeast = costAtLeast;
    if (solution) this.best = { expression: solution.expression, cost: cost! };
    if (!this.best || this.best.cost > costAtLeast) return;
    const unfolded = unfoldMacros(this.dsl, { calls: MOST_CALLS, depth: this.best.cost });
    this.ties = unfolded && new Ties(this.language, this.instance, unfolded, this.order);
    this.ties?.collect(this.best.cost, budget);
  }
}
