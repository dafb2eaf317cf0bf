import type { Value } from '../languages/language.js';
import type { Budget } from '../support/budget.js';
import { entryOf } from '../support/maps.js';
import { MinHeap } from '../support/min-heap.js';
import { term, type Term } from '../trees/term.js';
import type { Bank, Composed } from './compose-bank.js';
import { Arguments, movesOf, type Move } from './compose-moves.js';
import type { Node } from './network.js';

/** The settled part of an expression, from around a goal outwards. Arguments are values of the bank, or expressions. */
interface Context {
  readonly move: Move;
  readonly args: readonly (Value | Term)[];
  readonly outer?: Context;
}

/** A value that a node must derive. */
interface Goal {
  readonly node: Node;
  readonly wanted: Value;
  readonly difficulty: number;
  readonly context?: Context;
  /** Of the context. */
  readonly cost: number;
}

/** A goal whose moves have been tried with all known arguments that cost less than `level` together. */
interface Entry {
  readonly goal: Goal;
  level: number;
  moves?: readonly Arguments[];
}

const STEPS_FOR_A_GOAL = 100;
const STEPS_FOR_A_MOVE = 4;
/** No choice of argument costs, and no search for a partner, takes more than this part of the allowance. */
const LARGEST_SHARE = 1 / 4;
/** Partners are searched for once arguments that cost less than this have been tried. */
const PARTNER_LEVEL = 4;

/** The cheapest expression below `bound` for the bank's target that turns up within about `allowance` steps. */
export function descend(bank: Bank, node: Node, allowance: number, bound: number): Composed | undefined {
  const goal = { node, wanted: bank.algebra.target!, difficulty: bank.guide.difficulty, cost: 0 };
  return new Descent(bank, new Map(), allowance, bound, new Map()).run(goal);
}

/** A best-first search down from a wanted value. Each step settles all arguments of an operator but one. */
class Descent {
  private readonly budget: Budget;
  private readonly end: number;
  private readonly queue = new MinHeap<Entry>();
  private readonly cheapestContexts = new Map<Node, Map<Value, number>>();
  private best?: Composed;

  /** Without `partners`, where it keeps what it finds for them, it starts no further search. */
  constructor(
    private readonly bank: Bank,
    private readonly moves: Map<Node, readonly Move[]>,
    private readonly allowance: number,
    private bound: number,
    private readonly partners?: Map<string, Composed | null>,
  ) {
    this.budget = bank.table.budget;
    this.end = this.budget.spent + allowance;
  }

  run(root: Goal): Composed | undefined {
    this.add(root);
    while (this.queue.size > 0 && this.budget.spent < this.end) {
      const entry = this.queue.pop();
      const { goal, level } = entry;
      if (goal.cost + goal.node.charge + level >= this.bound) continue;
      const moves = (entry.moves ??= this.movesFor(goal));
      for (const move of moves) this.expand(goal, move, level);
      entry.level++;
      if (moves.some(({ lastLevel }) => level < Math.max(lastLevel, PARTNER_LEVEL))) this.enqueue(entry);
    }
    return this.best;
  }

  private enqueue(entry: Entry): void {
    this.queue.push(entry.goal.cost + entry.level + entry.goal.difficulty, entry);
  }

  private add(goal: Goal): void {
    const { node, wanted, cost, context } = goal;
    const total = cost + this.bank.costOf(node, wanted);
    if (total < this.bound) this.note(total, this.bank.expressionOf(node, wanted), context);
    if (total < Infinity) return;
    this.enqueue({ goal, level: 0 });
    for (const {
      symbol,
      cost: own,
      children: [child],
    } of node.productions) {
      const passed = cost + own;
      if (symbol === undefined && this.isNew(child, wanted, passed)) this.add({ ...goal, node: child, cost: passed });
    }
  }

  private isNew(node: Node, wanted: Value, cost: number): boolean {
    const costs = entryOf(this.cheapestContexts, node, () => new Map<Value, number>());
    if ((costs.get(wanted) ?? Infinity) <= cost) return false;
    costs.set(wanted, cost);
    return true;
  }

  private movesFor({ node, wanted }: Goal): Arguments[] {
    return entryOf(this.moves, node, () => movesOf(node, this.bank))
      .filter(({ symbol }) => this.bank.algebra.yields?.(symbol)?.(wanted) ?? true)
      .map((move) => new Arguments(this.bank, move, wanted));
  }

  private expand(goal: Goal, known: Arguments, level: number): void {
    const { move } = known;
    const cost = goal.cost + move.cost + level;
    this.budget.spend(STEPS_FOR_A_MOVE);
    known.forEach(level, this.allowance * LARGEST_SHARE, (args) => {
      if (move.guess)
        for (const wanted of move.guess.candidates(goal.wanted, args)) this.open(goal, move, args, wanted, cost);
      else if (cost < this.bound) this.note(cost, this.applied(move, args), goal.context);
      return cost >= this.bound || this.budget.spent > this.end;
    });
    if (level === PARTNER_LEVEL) this.tryPartners(goal, move);
  }

  private tryPartners(goal: Goal, move: Move): void {
    const { partners } = this;
    const { guess } = move;
    if (!partners || !guess?.partners) return;
    const node = move.children[1 - guess.open];
    for (const value of guess.partners(goal.wanted)) {
      const partner = entryOf(partners, `${node.id} ${value}`, () => {
        const search = new Descent(this.bank, this.moves, this.allowance * LARGEST_SHARE, Infinity);
        return search.run({ node, wanted: value, difficulty: guess.difficulty(value), cost: 0 }) ?? null;
      });
      if (!partner) continue;
      for (const wanted of guess.candidates(goal.wanted, [value, value])) {
        this.open(goal, move, [partner.expression, partner.expression], wanted, goal.cost + move.cost + partner.cost);
      }
    }
  }

  /** A value that is not in the bank becomes a goal only if it looks easier, or is no real step. */
  private open(goal: Goal, move: Move, args: Context['args'], wanted: Value, cost: number): void {
    const guess = move.guess!;
    const node = move.children[guess.open];
    let difficulty = 0;
    if (this.bank.costOf(node, wanted) === Infinity) {
      if (cost + this.bank.rows(node) >= this.bound || !this.isNew(node, wanted, cost)) return;
      difficulty = guess.difficulty(wanted);
      if (difficulty >= goal.difficulty && move.known.length > 0 && node.charge > 0) return;
      this.budget.spend(STEPS_FOR_A_GOAL);
    }
    this.add({ node, wanted, difficulty, cost, context: { move, args: [...args], outer: goal.context } });
  }

  private note(cost: number, innermost: Term, context: Context | undefined): void {
    let expression = innermost;
    for (let around = context; around; around = around.outer) {
      expression = this.applied(around.move, around.args.with(around.move.guess!.open, expression));
    }
    this.best = { expression, cost };
    this.bound = cost;
  }

  private applied({ symbol, children }: Move, args: Context['args']): Term {
    return term(
      symbol,
      ...args.map((arg, position) => (typeof arg === 'number' ? this.bank.expressionOf(children[position], arg) : arg)),
    );
  }
}
