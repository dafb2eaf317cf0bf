import { RIGHT, type Instance, type Kernel, type Language } from '../languages/language.js';
import { LimitReached, unlessLimited, type Budget, type Interruption } from '../support/budget.js';
import type { Dsl } from '../trees/grammar.js';
import type { Term } from '../trees/term.js';
import { baseGrammar } from './base-grammar.js';
import { restrictToBaseStart } from './base-start.js';
import { witnessOf } from './derivation.js';
import { examplesFor } from './joint-algebra.js';
import { Learner } from './learner.js';
import { Network } from './network.js';
import type { Order } from './outcome.js';
import { Probe, type Hit } from './probe.js';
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
}

const MOST_TIES = 3;
const MOST_CALLS = 100_000;

/** Finds the cheapest expression that is right on every example, training and test alike. It never throws a limit. */
export function learn(language: Language, instance: Instance, dsl: Dsl, order: Order, budget: Budget): Learned {
  const nothing = { expression: null, cost: null, cheapest: false, ties: [], allTies: false };
  try {
    const { solution, cost } = new Learner(language, instance, 'adequate', order).check(dsl, budget);
    if (!solution || cost === null) return { ...nothing, status: 'unsolved' };
    const fitting = unlessLimited(() => fittingAt(language, instance, dsl, order, cost, budget));
    const [expression, ...ties] = fitting ?? [solution.expression];
    const allTies = fitting !== undefined && ties.length <= MOST_TIES;
    return { status: 'found', expression, cost, cheapest: true, ties: ties.slice(0, MOST_TIES), allTies };
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    return { ...nothing, status: 'unknown', ...(error.limit !== 'steps' && { stopped: error.limit }) };
  }
}

/** Distinct fitting expressions at the least cost: all of them, or one more than are shown. */
function fittingAt(language: Language, instance: Instance, dsl: Dsl, order: Order, cost: number, budget: Budget): Term[] | undefined {
  const unfolded = unfoldMacros(dsl, { calls: MOST_CALLS, depth: cost });
  if (!unfolded) return undefined;
  const base = baseGrammar(language, instance);
  const network = new Network(base, order, unfolded);
  const algebra = restrictToBaseStart(language.bind(instance, examplesFor(instance, 'adequate').train), base);
  const table = new RecursionTable(network, algebra, budget);
  const replay = new Replay(table, { kernel: spellings(base.commutative), weight: 8 });
  const found = new Map<number, Term>();
  const note: ValueVisit = (spelling, derivation) => {
    if (!found.has(spelling)) found.set(spelling, witnessOf(derivation()).expression);
    return found.size > MOST_TIES + 1;
  };
  const hits: Hit[] = [];
  const enough = new Probe(table).search(network.nonterminal(dsl.rules[0].lhs), cost, RIGHT, (hit) => {
    hits.push(hit);
    return replay.first(hit, note);
  });
  if (!enough) replay.all(hits, note);
  return [...found.values()];
}

/** Kernels whose value is the expression itself, up to the order of commutative arguments. */
function spellings(commutative: ReadonlySet<string>): (symbol: string) => Kernel {
  const ids = new Map<string, number>();
  return (symbol) => (...args) => {
    const key = `${(commutative.has(symbol) ? args.sort((a, b) => a - b) : args).join()} ${symbol}`;
    if (!ids.has(key)) ids.set(key, ids.size);
    return ids.get(key) as number;
  };
}
