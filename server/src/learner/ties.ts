import type { Algebra, Instance, Kernel, Language } from '../languages/language.js';
import { LimitReached, unlessLimited, type Budget } from '../support/budget.js';
import type { Term } from '../trees/term.js';
import { baseGrammar } from './base-grammar.js';
import { restrictToBaseStart } from './base-start.js';
import { witnessOf } from './derivation.js';
import { DirectedSearch, inversesFor } from './directed/directed-search.js';
import { fittingSearch } from './fitting-search.js';
import { examplesFor } from './joint-algebra.js';
import { Network, type Node } from './network.js';
import type { Order } from './outcome.js';
import type { Hit } from './probe.js';
import { RecursionTable } from './recursion-table.js';
import { Replay, type ValueVisit } from './replay.js';
import type { Unfolded } from './unfold.js';

/** The answer and three others. */
export const MOST_LISTED = 4;
/** The row with the ties can take far longer than all before it. It gets this, or as much as they took. */
const STEPS_FOR_TIES = 50_000_000;

/** Lists the fitting expressions of the least cost: all, or one more than `MOST_LISTED`. */
export class Ties {
  /** Whether the list was made to its end. */
  isWhole = false;
  /** `search` has found that nothing cheaper fits. */
  costAtLeast = 1;
  private readonly bySpelling = new Map<number, Term>();
  private readonly network: Network;
  private readonly start: Node;
  private readonly algebra: Algebra;
  private readonly speller: Pick<Algebra, 'kernel' | 'weight'>;

  constructor(
    private readonly language: Language,
    private readonly instance: Instance,
    dsl: Unfolded,
    order: Order,
  ) {
    const base = baseGrammar(language, instance);
    this.network = new Network(base, order, dsl);
    this.start = this.network.nonterminal(dsl.nonterminals[0].name);
    this.algebra = restrictToBaseStart(language.bind(instance, examplesFor(instance, 'adequate').train), base);
    this.speller = { kernel: spellings(base.commutative), weight: 8 };
  }

  get found(): Term[] {
    return [...this.bySpelling.values()];
  }

  /** Whether `search` does what the checker would. */
  get usesTable(): boolean {
    return this.start.least < Infinity && !inversesFor(this.algebra, this.start);
  }

  /** Finds the least cost and its ties with one table. `Infinity` if nothing fits. Once something does, a limit only ends the list. */
  search(budget: Budget): number {
    let end = Infinity;
    const watch = (spent: number): void => {
      if (spent > end) throw new LimitReached('steps');
    };
    try {
      budget.watched(watch, (own) => {
        const table = new RecursionTable(this.network, this.start, this.algebra, own);
        const list = this.lister(table, () => (end = own.spent + Math.max(STEPS_FOR_TIES, own.spent)));
        while (!this.isWhole && (this.costAtLeast = table.nextCost()) < Infinity) list(this.costAtLeast);
      });
    } catch (error) {
      // A parse thousands of rules deep overflows the stack, and a huge row an array's greatest length.
      const limit = error instanceof RangeError ? new LimitReached('memory') : error;
      if (!(limit instanceof LimitReached) || this.bySpelling.size === 0) throw limit;
    }
    return this.costAtLeast;
  }

  /** Lists them, given the least cost. A limit only ends the list. */
  collect(cost: number, budget: Budget): void {
    const steps = Math.max(STEPS_FOR_TIES, budget.spent);
    unlessLimited(() => budget.attempt(steps, (part) => this.collectWithin(cost, part)));
  }

  private collectWithin(cost: number, budget: Budget): void {
    const { language, instance, network, start, algebra } = this;
    const inverses = inversesFor(algebra, start);
    if (!inverses) {
      const table = new RecursionTable(network, start, algebra, budget);
      while (table.nextCost() < cost);
      return this.lister(table)(cost);
    }
    const search = new DirectedSearch(start, network.order, algebra, inverses, budget);
    search.run(cost);
    // However pieces are bracketed, they read the same.
    const readings = new Set<string | number>();
    search.replay(this.speller, (spelling, derivation) => {
      const reading = language.notation?.(witnessOf(derivation()).expression, instance) ?? spelling;
      if (readings.has(reading)) return false;
      readings.add(reading);
      return this.note(spelling, derivation);
    });
    this.isWhole = true;
  }

  private lister(table: RecursionTable, onFirstHit?: () => void): (cost: number) => void {
    const search = fittingSearch(table, this.start);
    const replay = new Replay(table, this.speller);
    return (cost) => {
      const hits: Hit[] = [];
      const isEnough = search(cost, (hit) => {
        if (hits.push(hit) === 1) onFirstHit?.();
        return replay.first(hit, this.note);
      });
      if (!isEnough && hits.length > 0) replay.all(hits, this.note);
      this.isWhole = hits.length > 0;
    };
  }

  private readonly note: ValueVisit = (spelling, derivation) => {
    if (!this.bySpelling.has(spelling)) this.bySpelling.set(spelling, witnessOf(derivation()).expression);
    return this.bySpelling.size > MOST_LISTED;
  };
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
