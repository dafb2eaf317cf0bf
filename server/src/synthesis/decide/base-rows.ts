import type { Order } from '../../learner/outcome.js';
import type { Budget } from '../../support/budget.js';
import { reachable } from '../../support/graph.js';
import { entryOf, groupBy } from '../../support/maps.js';
import type { Rule } from '../../trees/grammar.js';
import { subterms, type Term } from '../../trees/term.js';
import { applyWithinSum, EMPTY, type ValueSet, type ValueSets } from './value-sets.js';

/** The recursion table of the base nonterminals on one instance. It is the same for every DSL. */
export class BaseRows {
  private readonly rules: ReadonlyMap<string, Rule[]>;
  /** For each base nonterminal that matters, its values up to cost 0, 1, ... */
  private readonly columns = new Map<string, ValueSet[]>();
  private readonly bodies = new Map<Term, ValueSet[]>();
  private built = 0;

  constructor(
    used: readonly string[],
    declared: ReadonlySet<string>,
    rules: readonly Rule[],
    private readonly order: Order,
    private readonly sets: ValueSets,
    private readonly budget: Budget,
  ) {
    this.rules = groupBy(rules, ({ lhs }) => lhs);
    const below = (name: string): string[] =>
      (this.rules.get(name) ?? []).flatMap(({ rhs }) =>
        subterms(rhs)
          .map(({ symbol }) => symbol)
          .filter((symbol) => declared.has(symbol)),
      );
    for (const name of reachable(used, below)) this.columns.set(name, [EMPTY]);
  }

  at(name: string, cost: number): ValueSet {
    this.buildUpTo(cost);
    return this.columns.get(name)![cost];
  }

  /** Whether no higher cost gives a further value. Under `size` a gap in the table does not show that. */
  isFinal(cost: number): boolean {
    if (this.order === 'size') return this.columns.size === 0;
    this.buildUpTo(cost + 1);
    return [...this.columns.values()].every((column) => column[cost] === column[cost + 1]);
  }

  private buildUpTo(cost: number): void {
    for (; this.built < cost; this.built++) {
      for (const [name, column] of this.columns) {
        const bodies = (this.rules.get(name) ?? []).map(({ rhs }) => this.evaluate(rhs, this.built));
        column.push(bodies.reduce((all, set) => this.sets.union(all, set), EMPTY));
      }
    }
  }

  private evaluate(body: Term, cost: number): ValueSet {
    const { symbol, args } = body;
    const column = this.columns.get(symbol);
    if (column) return column[cost];
    this.budget.spend(1);
    const operator = this.sets.operator(symbol, args.length);
    return (entryOf(this.bodies, body, () => [])[cost] ??=
      this.order === 'depth'
        ? operator(args.map((arg) => this.evaluate(arg, cost)))
        : applyWithinSum(this.sets, operator, args.length, cost, (position, own) =>
            this.evaluate(args[position], own),
          ));
  }
}
