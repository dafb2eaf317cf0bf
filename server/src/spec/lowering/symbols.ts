import type { CompositeCstNode } from 'langium';
import type { SortedSymbol } from '../../trees/grammar.js';
import type { Term } from '../../trees/term.js';
import type { Report } from '../finding.js';
import type * as ast from '../generated/ast.js';
import { spanOf, type Span } from '../syntax/span.js';
import { textOf } from '../syntax/strings.js';
import { cite } from '../../support/wording.js';

export const SYMBOL_NOUNS = {
  operator: 'an operator',
  base: 'a base nonterminal',
  nonterminal: 'a nonterminal',
  meta: 'a meta nonterminal',
} as const;

/** What a name in a term stands for. A meta nonterminal has no sort of its own, nor has a faulty declaration. */
export interface TermSymbol {
  readonly kind: keyof typeof SYMBOL_NOUNS;
  readonly name: string;
  readonly shape?: SortedSymbol;
  /** Absent for a built-in's. */
  readonly declaration?: ast.Name;
  readonly doc?: string;
}

/** The symbols of one block, on top of its language's. */
export class SymbolTable {
  private readonly own = new Map<string, TermSymbol>();

  constructor(private readonly outer?: SymbolTable) {}

  get(name: string): TermSymbol | undefined {
    return this.own.get(name) ?? this.outer?.get(name);
  }

  add(symbol: TermSymbol): void {
    this.own.set(symbol.name, symbol);
  }

  /** Adds it unless its name is taken, which is reported. */
  declare(symbol: TermSymbol & { readonly declaration: ast.Name }, report: Report): boolean {
    const taken = this.get(symbol.name);
    if (!taken) this.add(symbol);
    else {
      report(
        'duplicate-name',
        spanOf(symbol.declaration),
        `${cite(symbol.name)} is already ${SYMBOL_NOUNS[taken.kind]}.`,
      );
    }
    return !taken;
  }

  /** The block's own first. */
  *all(): Generator<TermSymbol> {
    yield* this.own.values();
    yield* this.outer?.all() ?? [];
  }

  *names(): Generator<string> {
    for (const { name } of this.all()) yield name;
  }
}

/** The head of a term, spelled as `Term.symbol` is. */
export function symbolOf({ symbol, negative }: ast.Term): string {
  if (symbol.startsWith('"')) return JSON.stringify(textOf(symbol));
  if (symbol.startsWith('$')) return symbol.replace(/^\$0+(?=\d)/, '$');
  return negative ? `-${symbol}` : symbol;
}

export function headSpan(node: ast.Term): Span {
  const { offset, content } = node.$cstNode as CompositeCstNode;
  return { start: offset, end: content[node.negative ? 1 : 0].end };
}

export function lowerTerm(node: ast.Term): Term {
  return { symbol: symbolOf(node), args: node.args.map(lowerTerm) };
}

/** The terms and all below them. */
export function termNodes(roots: readonly ast.Term[]): ast.Term[] {
  const nodes = [...roots];
  for (const { args } of nodes) for (const arg of args) nodes.push(arg);
  return nodes;
}

/** As a declaration spells it: `and(bool, bool): bool`. */
export function printShape({ name, params, sort }: SortedSymbol): string {
  return params.length === 0 ? `${name}: ${sort}` : `${name}(${params.join(', ')}): ${sort}`;
}
