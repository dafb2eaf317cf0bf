import type { Instance, Language } from '../../languages/language.js';
import { baseGrammar } from '../../learner/base-grammar.js';
import type { Order } from '../../learner/outcome.js';
import { Budget } from '../../support/budget.js';
import { entryOf, groupBy } from '../../support/maps.js';
import type { Rule } from '../../trees/grammar.js';
import { subterms, type Term } from '../../trees/term.js';
import { ShapeParser } from './shape-parser.js';
import { OWN_LEAF, Shapes } from './shapes.js';

/** Turns one instance's expressions into shapes, by parsing them with its base rules as if those were a DSL. */
export class ShapeReader {
  private readonly operators: ReadonlySet<string>;
  private readonly rulesByHead: ReadonlyMap<string, readonly Rule[]>;

  constructor(
    private readonly language: Language,
    instance: Instance,
    private readonly order: Order,
  ) {
    this.operators = new Set(language.signature.operators.map(({ name }) => name));
    this.rulesByHead = groupBy(baseGrammar(language, instance).rules, ({ rhs }) => rhs.symbol);
  }

  read(expression: Term, shapes: Shapes): number {
    const literal = new Shapes();
    const ids = new Map<Term, number>();
    const intern = (part: Term): number =>
      entryOf(ids, part, () => literal.intern(part.symbol, part.args.map(intern), []));
    const whole = intern(expression);
    const columns = this.parse(literal);
    const read: number[] = [];
    literal.all.forEach(({ symbol, children }, id) => {
      const parts = children.map((child) => read[child]);
      const baseCosts = columns.map((costs) => costs[id]);
      read.push(shapes.intern(this.operators.has(symbol) ? symbol : OWN_LEAF, parts, baseCosts));
    });
    return read[whole];
  }

  /** For each base nonterminal, the cost of each subexpression. */
  private parse(literal: Shapes): Float64Array[] {
    const { nonterminals } = this.language.signature;
    const symbols = new Set([...literal.bySymbol.keys(), ...nonterminals.map(({ name }) => name)]);
    const rules = [...symbols]
      .flatMap((head) => this.rulesByHead.get(head) ?? [])
      .filter(({ rhs }) => subterms(rhs).every(({ symbol }) => symbols.has(symbol)));
    const signature = { operators: [...literal.bySymbol.keys()].map((name) => ({ name })), nonterminals: [] };
    const parser = new ShapeParser({ language: { signature }, order: this.order }, literal, new Budget());
    return [...parser.parse({ nonterminals, rules }).values()];
  }
}
