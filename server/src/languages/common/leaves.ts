import { InputError } from '../../support/input-error.js';
import type { Nonterminal, Operator, Signature, Sort } from '../../trees/grammar.js';
import { term } from '../../trees/term.js';
import type { Example, Instance, Vocabulary } from '../language.js';

/** The proposition, letter or atom that a leaf stands for. `p` and `"p"` stand for the same. */
export function leafName(symbol: string): string {
  return (symbol.startsWith('"') ? (JSON.parse(symbol) as string) : symbol).normalize();
}

/** A name as an example writes it: in quotes only where it needs them. */
export function showName(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) && name !== 'true' && name !== 'false' ? name : JSON.stringify(name);
}

/** Checks the leaves that a spec names, as in `ltl(p, q)`, against each other and the built-in's own symbols. */
export function checkNamedLeaves(args: readonly string[], taken: readonly { readonly name: string }[]): void {
  const names = new Set<string>();
  for (const symbol of args) {
    if (taken.some(({ name }) => name === symbol)) {
      throw new InputError(`${symbol} is a symbol of this language. Write "${symbol}", in quotes, for the leaf.`);
    }
    if (names.has(leafName(symbol))) throw new InputError(`The leaf ${symbol} is named twice.`);
    names.add(leafName(symbol));
  }
}

/** The leaves that a base nonterminal derives, of which a spec may have named some. */
export class Leaves {
  /** The symbol of each named leaf, by what it stands for. */
  readonly named: ReadonlyMap<string, string>;

  constructor(
    private readonly nonterminal: Nonterminal,
    named: readonly string[],
    private readonly noun: string,
  ) {
    this.named = new Map(named.map((symbol) => [leafName(symbol), symbol]));
  }

  /** That of a language with these operators, the named leaves and the one base nonterminal. */
  signature(sort: Sort, operators: readonly Operator[]): Signature {
    const named = [...this.named.values()].map((symbol) => this.leaf(symbol));
    return { sort, operators: [...operators, ...named], nonterminals: [this.nonterminal], rules: [] };
  }

  /** Lets the nonterminal derive `names`. `spell` gives the symbol for one that the spec has not named. */
  vocabulary(names: Iterable<string>, spell: (name: string) => string = JSON.stringify): Vocabulary {
    const distinct = [...new Set(names)];
    return {
      leaves: distinct.filter((name) => !this.named.has(name)).map((name) => this.leaf(spell(name))),
      rules: distinct.map((name) => ({ lhs: this.nonterminal.name, rhs: term(this.named.get(name) ?? spell(name)) })),
    };
  }

  private leaf(symbol: string): Operator {
    return { name: symbol, params: [], sort: this.nonterminal.sort, doc: `The ${this.noun} ${leafName(symbol)}.` };
  }
}

/** Quotes a name that could be taken for an operator or, as it starts with a capital, for a DSL's nonterminal. */
export function spellProposition(name: string, { operators }: Signature): string {
  const plain = /^[a-z]/.test(name) && !operators.some((operator) => operator.name === name);
  return plain ? showName(name) : JSON.stringify(name);
}

/** The names in any of the instance's examples, sorted. */
export function occurring({ train, test }: Instance, namesOf: (example: Example) => Iterable<string>): string[] {
  const names = new Set<string>();
  for (const example of [...train, ...test]) for (const name of namesOf(example)) names.add(name);
  return [...names].sort();
}
