import type { Budget } from '../support/budget.js';
import { reachable } from '../support/graph.js';
import { entryOf, groupBy } from '../support/maps.js';
import type { Rule } from './grammar.js';
import { ANY } from './meta-grammar.js';
import { parameterIndex, type Term } from './term.js';

/** A set of trees as the meta-grammar writes it, before sorts are looked at. */
export interface Pattern {
  readonly id: number;
  readonly name?: string;
  /** It derives all that these derive. */
  readonly units: Pattern[];
  readonly head?: Head;
}

export interface Head {
  readonly symbol: string;
  readonly args: readonly Pattern[];
}

/** The productions of a meta-grammar as a graph, in which equal terms are one node. */
export class MetaPatterns {
  private readonly named = new Map<string, Pattern>();
  private readonly anonymous = new Map<string, Pattern>();
  private readonly closures = new Map<Pattern, Head[]>();
  private readonly parents = new Map<Pattern, Pattern[]>();
  private readonly open = new Set<Pattern>();
  private count = 0;

  constructor(
    productions: readonly Rule[],
    private readonly budget: Budget,
  ) {
    const groups = groupBy(productions, ({ lhs }) => lhs);
    for (const name of groups.keys()) this.named.set(name, { id: this.count++, name, units: [] });
    for (const [name, group] of groups) {
      const pattern = this.named.get(name)!;
      for (const { rhs } of group) pattern.units.push(this.of(rhs));
      this.link(pattern, pattern.units);
    }
  }

  of({ symbol, args }: Term): Pattern {
    const named = args.length === 0 ? this.named.get(symbol) : undefined;
    if (named) return named;
    const parts = args.map((arg) => this.of(arg));
    return entryOf(this.anonymous, `${parts.map(({ id }) => id)} ${symbol}`, () => {
      const name = symbol === ANY ? ANY : undefined;
      const pattern = { id: this.count++, name, units: [], head: { symbol, args: parts } };
      this.link(pattern, parts);
      if (symbol === ANY || parameterIndex(symbol) >= 0) this.markOpen(pattern);
      return pattern;
    });
  }

  anyOf(terms: readonly Term[]): Pattern {
    const units = [...new Set(terms.map((term) => this.of(term)))];
    if (units.length === 1) return units[0];
    return entryOf(this.anonymous, units.map(({ id }) => id).join('|'), () => {
      const pattern = { id: this.count++, units };
      this.link(pattern, units);
      return pattern;
    });
  }

  /** How its trees can begin, looking through unit productions. */
  heads(pattern: Pattern): readonly Head[] {
    return entryOf(this.closures, pattern, () => {
      const closure = reachable([pattern], ({ units }) => units);
      this.budget.spend(closure.size);
      return [...closure].flatMap(({ head }) => head ?? []);
    });
  }

  /** Whether what it derives can depend on the parameters of the rule that it stands in. */
  usesParameters(pattern: Pattern): boolean {
    return this.open.has(pattern);
  }

  private link(parent: Pattern, children: readonly Pattern[]): void {
    for (const child of children) entryOf(this.parents, child, () => []).push(parent);
    if (children.some((child) => this.open.has(child))) this.markOpen(parent);
  }

  private markOpen(pattern: Pattern): void {
    const closedParents = (child: Pattern): Pattern[] =>
      (this.parents.get(child) ?? []).filter((parent) => !this.open.has(parent));
    for (const found of reachable([pattern], closedParents)) this.open.add(found);
  }
}
