import type { Budget } from '../../support/budget.js';
import { entryOf, groupBy } from '../../support/maps.js';
import { printTerm, type Term } from '../../trees/term.js';
import { alternativesThroughUnits, type PlainGrammar } from './plain-grammar.js';

/** A term of a grammar. Equal terms are one object. */
export interface Shape {
  readonly id: number;
  readonly term: Term;
  readonly args: readonly Shape[];
}

/** Tells when one term of a grammar derives all that another does, by downward simulation. It may miss a case. */
export class Inclusion {
  private readonly shapes = new Map<string, Shape>();
  private readonly heads = new Map<Shape, Map<string, Shape[]>>();
  private readonly verdicts = new Map<string, boolean>();

  constructor(
    private readonly grammar: PlainGrammar,
    private readonly budget: Budget,
  ) {}

  shapeOf(term: Term): Shape {
    const args = term.args.map((arg) => this.shapeOf(arg));
    const key = printTerm({ symbol: term.symbol, args: args.map(({ id }) => ({ symbol: `${id}`, args: [] })) });
    return entryOf(this.shapes, key, () => ({ id: this.shapes.size, term, args }));
  }

  /** The terms with an operator at the head that it stands for, by that operator. */
  headsOf(shape: Shape): ReadonlyMap<string, readonly Shape[]> {
    return entryOf(this.heads, shape, () => {
      const { grammar } = this;
      const { term } = shape;
      const terms = grammar.has(term.symbol) ? alternativesThroughUnits(grammar, term.symbol) : [term];
      this.budget.spend(terms.length);
      const headed = terms.filter(({ symbol }) => !grammar.has(symbol)).map((each) => this.shapeOf(each));
      return groupBy(headed, (each) => each.term.symbol);
    });
  }

  /** The greatest fixpoint over the pairs that the question leads to. Each holds until it is refuted. */
  isWithin(small: Shape, large: Shape): boolean {
    const assumed = new Map<string, [Shape, Shape]>();
    const mayHold = (a: Shape, b: Shape): boolean => {
      this.budget.spend(1);
      const key = `${a.id} ${b.id}`;
      const verdict = a === b || this.verdicts.get(key);
      if (verdict === undefined) assumed.set(key, [a, b]);
      return verdict ?? true;
    };
    const simulates = (a: Shape, b: Shape): boolean =>
      [...this.headsOf(a)].every(([symbol, own]) => {
        const others = this.headsOf(b).get(symbol) ?? [];
        return own.every(({ args }) => others.some((other) => args.every((arg, at) => mayHold(arg, other.args[at]))));
      });
    mayHold(small, large);
    for (let refuted = true; refuted;) {
      refuted = false;
      for (const [key, [a, b]] of assumed) {
        if (simulates(a, b)) continue;
        this.verdicts.set(key, false);
        refuted = assumed.delete(key);
      }
    }
    for (const key of assumed.keys()) this.verdicts.set(key, true);
    return mayHold(small, large);
  }
}
