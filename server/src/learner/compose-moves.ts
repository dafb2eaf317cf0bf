import type { Guess } from '../languages/guide.js';
import type { Value } from '../languages/language.js';
import type { Bank } from './compose-bank.js';
import type { Node } from './network.js';
import { applyKernel, forEachTuple } from './tuples.js';

/** One way down from a node: a production with one argument to search for, or without a guess, with none. */
export interface Move {
  readonly symbol: string;
  readonly cost: number;
  readonly children: readonly Node[];
  readonly guess?: Guess;
  /** The positions whose arguments come from the bank. */
  readonly known: readonly number[];
}

export function movesOf(node: Node, { guide }: Bank): Move[] {
  return node.productions.flatMap(({ symbol, cost, children, mirrored }): Move[] => {
    // Case splits are a search of their own.
    if (symbol === undefined || children.length === 0 || guide.chooses(symbol)) return [];
    const positions = children.map((_, position) => position);
    const guesses = guide.guesses(symbol).filter(({ open }) => !mirrored || open === 1);
    if (guesses.length === 0) return [{ symbol, cost, children, known: positions }];
    return guesses.map((guess) => ({
      symbol,
      cost,
      children,
      guess,
      known: positions.filter((position) => position !== guess.open),
    }));
  });
}

const CALLS_IN_A_GUESS = 2;
const OPEN: readonly Value[] = [0];

/** The known arguments with which a move may give one wanted value. */
export class Arguments {
  /** By position and cost. */
  private readonly suited: (readonly Value[] | undefined)[][];

  constructor(
    private readonly bank: Bank,
    readonly move: Move,
    private readonly wanted: Value,
  ) {
    this.suited = move.children.map(() => []);
  }

  /** What the dearest of them cost together. */
  get lastLevel(): number {
    return this.move.known.reduce((sum, position) => sum + this.bank.rows(this.move.children[position]) - 1, 0);
  }

  /**
   * Visits those that cost `level` together, until `visit` returns true. Without a guess, only those that give the
   * wanted value. It skips a choice of costs that would take more than `mostSteps`.
   */
  forEach(level: number, mostSteps: number, visit: (args: readonly Value[]) => boolean): void {
    const {
      bank,
      move: { children, known, guess },
    } = this;
    const price = bank.algebra.weight * (guess ? CALLS_IN_A_GUESS : 1);
    const lists = children.map(() => OPEN);
    const choose = (next: number, left: number, steps: number): boolean => {
      if (next === known.length) {
        return (
          steps <= mostSteps &&
          forEachTuple(lists, false, bank.table.budget, price, guess ? visit : this.ifReached(visit))
        );
      }
      const position = known[next];
      const most = Math.min(left, bank.rows(children[position]) - 1);
      for (let cost = next === known.length - 1 ? left : children[position].least; cost <= most; cost++) {
        const list = (lists[position] = this.suited[position][cost] ??= this.suitedRow(position, cost));
        if (list.length > 0 && choose(next + 1, left - cost, steps * list.length)) return true;
      }
      return false;
    };
    choose(0, level, price);
  }

  private suitedRow(position: number, cost: number): Value[] {
    const {
      bank,
      wanted,
      move: { symbol, children, guess },
    } = this;
    const row = bank.row(children[position], cost);
    const admits = bank.algebra.admits?.(symbol, position);
    bank.table.budget.spend(row.length);
    const suited: Value[] = [];
    for (const value of row) {
      if ((admits?.(wanted, value) ?? true) && (guess?.suits?.(wanted, position, value) ?? true)) suited.push(value);
    }
    return suited;
  }

  private ifReached(visit: (args: readonly Value[]) => boolean): (args: readonly Value[]) => boolean {
    const {
      bank,
      wanted,
      move: { symbol },
    } = this;
    const reaches = bank.algebra.reaches?.(symbol);
    if (reaches) return (args) => reaches(wanted, ...args) && visit(args);
    const kernel = bank.table.kernels(symbol);
    return (args) => applyKernel(kernel, args) === wanted && visit(args);
  }
}
