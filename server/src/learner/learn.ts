import type { Instance, Kernel, Language } from '../languages/language.js';
import { Budget, LimitReached, unlessLimited, type Interruption } from '../support/budget.js';
import type { Dsl } from '../trees/grammar.js';
import type { Term } from '../trees/term.js';
import { baseGrammar } from './base-grammar.js';
import { restrictToBaseStart } from './base-start.js';
import { canCompose, composeFitting } from './compose.js';
import { typicalCost } from './cost-model.js';
import { witnessOf } from './derivation.js';
import { DirectedSearch, inversesFor } from './directed/directed-search.js';
import { expressionCost } from './expression-cost.js';
import { fittingSearch } from './fitting-search.js';
import { examplesFor } from './joint-algebra.js';
import { Learner } from './learner.js';
import { Network } from './network.js';
import type { Order, Outcome } from './outcome.js';
import type { Hit } from './probe.js';
import { RecursionTable } from './recursion-table.js';
import { Replay, type ValueVisit } from './replay.js';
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

const MOST_TIES = 3;
const MOST_CALLS = 100_000;
const FIRST_STEPS = 1_000_000;
const GROWTH = 4;
const STEPS_TO_PARSE = 20_000_000;
/** A proof that is more than `WIDEST_GAP` rules short after this is given up: each takes several times longer. */
const STEPS_TO_JUDGE_A_PROOF = 50_000_000;
const WIDEST_GAP = 3;
/** The row with the ties can take far longer than all before it. It gets this, or as much as they took. */
const STEPS_FOR_TIES = 50_000_000;

interface Found {
  readonly expression: Term;
  readonly cost: number;
  readonly cheapest: boolean;
}

/**
 * Finds the cheapest expression that is right on every example, training and test alike. Where that is out of reach, it
 * gives the best that it found. It never throws a limit.
 */
export function learn(language: Language, instance: Instance, dsl: Dsl, order: Order, budget: Budget): Learned {
  const nothing = { expression: null, cost: null, cheapest: false, ties: [], allTies: false };
  let best: Found | undefined;
  try {
    for (best of findings(language, instance, dsl, order, budget));
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    return {
      ...nothing,
      ...best,
      status: best ? 'found' : 'unknown',
      ...(error.interruption && { stopped: error.interruption }),
      ...(error.limit === 'value' && { tooLarge: true }),
    };
  }
  if (!best?.cheapest) return { ...nothing, ...best, status: best ? 'found' : 'unsolved' };
  const { cost } = best;
  const fitting = new Map<number, Term>();
  const isWhole = unlessLimited(() =>
    budget.attempt(Math.max(STEPS_FOR_TIES, budget.spent), (part) =>
      collectFitting(language, instance, dsl, order, cost, fitting, part),
    ),
  );
  const [expression = best.expression, ...ties] = fitting.values();
  const allTies = isWhole === true && ties.length <= MOST_TIES;
  return { status: 'found', expression, cost, cheapest: true, ties: ties.slice(0, MOST_TIES), allTies };
}

/** Ever better expressions. If it ends without any, nothing fits. */
function* findings(language: Language, instance: Instance, dsl: Dsl, order: Order, budget: Budget): Generator<Found> {
  const learner = new Learner(language, instance, 'adequate', order);
  const proved = ({ solution, cost }: Outcome): Found[] =>
    solution ? [{ expression: solution.expression, cost: cost!, cheapest: true }] : [];
  if (!canCompose(language, instance)) return yield* proved(learner.check(dsl, budget));

  let best: Found | undefined;
  for (let steps = FIRST_STEPS, isSettled = false; !isSettled; steps *= GROWTH) {
    const outcome = learner.attempt(dsl, budget, steps / GROWTH);
    if (outcome.status !== 'unknown') return yield* proved(outcome);
    // Not `budget.attempt`: what was found must be handed on before the end of the budget is noticed.
    const part = new Budget(Math.min(steps, budget.remaining), budget.interrupt);
    const expression = composeFitting(language, instance, dsl, part)?.expression;
    const cost =
      expression &&
      unlessLimited(() => expressionCost(language, instance, dsl, order, expression, new Budget(STEPS_TO_PARSE)));
    if (cost && cost < (best?.cost ?? Infinity)) yield (best = { expression, cost, cheapest: false });
    budget.spend(part.spent);
    isSettled = best !== undefined && part.remaining > 0;
    if (!best && outcome.tooLarge && part.remaining > 0) throw new LimitReached('value');
  }

  const options = { maxCost: best!.cost - 1 };
  let outcome = learner.attempt(dsl, budget, STEPS_TO_JUDGE_A_PROOF, options);
  const gap = (best!.cost - outcome.costAtLeast) / typicalCost(dsl.rules);
  if (outcome.status === 'unknown' && gap > 0 && gap <= WIDEST_GAP) outcome = learner.check(dsl, budget, options);
  yield* outcome.costAtLeast >= best!.cost && !outcome.solution ? [{ ...best!, cheapest: true }] : proved(outcome);
}

/** Puts the fitting expressions of the least cost into `found`: all, or one more than are shown. False if it cannot. */
function collectFitting(
  language: Language,
  instance: Instance,
  dsl: Dsl,
  order: Order,
  cost: number,
  found: Map<number, Term>,
  budget: Budget,
): boolean {
  const unfolded = unfoldMacros(dsl, { calls: MOST_CALLS, depth: cost });
  if (!unfolded) return false;
  const base = baseGrammar(language, instance);
  const network = new Network(base, order, unfolded);
  const algebra = restrictToBaseStart(language.bind(instance, examplesFor(instance, 'adequate').train), base);
  const start = network.nonterminal(dsl.rules[0].lhs);
  const speller = { kernel: spellings(base.commutative), weight: 8 };
  const note: ValueVisit = (spelling, derivation) => {
    if (!found.has(spelling)) found.set(spelling, witnessOf(derivation()).expression);
    return found.size > MOST_TIES + 1;
  };
  const inverses = inversesFor(algebra, start);
  if (inverses) {
    const search = new DirectedSearch(start, order, algebra, inverses, budget);
    search.run(cost);
    // However pieces are bracketed, they read the same.
    const readings = new Set<string | number>();
    search.replay(speller, (spelling, derivation) => {
      const reading = language.notation?.(witnessOf(derivation()).expression, instance) ?? spelling;
      if (readings.has(reading)) return false;
      readings.add(reading);
      return note(spelling, derivation);
    });
    return true;
  }
  const table = new RecursionTable(network, start, algebra, budget);
  while (table.nextCost() < cost);
  const replay = new Replay(table, speller);
  const hits: Hit[] = [];
  const enough = fittingSearch(table, start)(cost, (hit) => {
    hits.push(hit);
    return replay.first(hit, note);
  });
  if (!enough) replay.all(hits, note);
  return true;
}

/** Kernels whose value is the expression itself, up to the order of commutative arguments. */
function spellings(commutative: ReadonlySet<string>): (symbol: string) => Kernel {
  const ids = new Map<string, number>();
  return (symbol) =>
    (...args) => {
      const key = `${(commutative.has(symbol) ? args.sort((a, b) => a - b) : args).join()} ${symbol}`;
      if (!ids.has(key)) ids.set(key, ids.size);
      return ids.get(key) as number;
    };
}
