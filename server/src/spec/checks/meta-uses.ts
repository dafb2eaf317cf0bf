import { Budget, unlessLimited } from '../../support/budget.js';
import { reachable } from '../../support/graph.js';
import { entryOf, groupBy } from '../../support/maps.js';
import type { Nonterminal, Sort } from '../../trees/grammar.js';
import { ANY, COST, END, LHS, ROOT } from '../../trees/meta-grammar.js';
import { parameterIndex } from '../../trees/term.js';
import type * as ast from '../generated/ast.js';
import { symbolOf, type SymbolTable } from '../lowering/symbols.js';

/** What a place asks for: a term of some sort, or one of the three below, which no sort is spelled like. */
export type Wanted = Sort;
export const WHOLE_DSL = '@dsl';
export const RULE_LIST = '@list';
export const LEFT_SIDE = '@left';

/** One way in which a term of the meta-grammar is used. In a production that nothing uses, both are unknown. */
export interface Use {
  readonly wanted?: Wanted;
  /** The nonterminal in whose rule it stands. */
  readonly owner?: Nonterminal;
  /** It is the whole second argument of `@lhs`, and so may be `@cost(...)`. */
  readonly isBody?: boolean;
}

const MOST_STEPS = 1_000_000;

/** Nonterminals with the same parameters ask the same of a meta nonterminal. */
function keyOf(name: string, { wanted, owner, isBody }: Use): string {
  return `${name} ${isBody} ${wanted} ${owner?.params.join(';')}`;
}

/** Follows each `rules` line, or the first production, down to every term, to learn what is asked of each. */
export class MetaUses {
  /** The terms that fit none of their uses, each with the first. */
  readonly misfits = new Map<ast.Term, Use>();
  /** In the paper's form, the left sides that a DSL's first rule can have. */
  readonly starts: ast.Term[] = [];
  private readonly uses = new Map<ast.Term, Use[]>();
  private readonly budget = new Budget(MOST_STEPS);
  private readonly fitting = new Set<ast.Term>();
  private readonly alternatives: ReadonlyMap<string, ast.Term[]>;
  private readonly heads = new Map<string, ast.Term[]>();
  private readonly demands = new Map<string, Use & { readonly name: string }>();
  private readonly verdicts = new Map<string, boolean>();

  constructor(
    private readonly block: ast.MetaBlock,
    private readonly symbols: SymbolTable,
  ) {
    const groups = groupBy(block.productions, ({ name }) => name.text);
    this.alternatives = new Map([...groups].map(([name, group]) => [name, group.flatMap((each) => each.alternatives)]));
    // Half an answer would blame terms that a later use fits.
    if (!unlessLimited(() => this.followAll())) this.misfits.clear();
  }

  usesOf(node: ast.Term): readonly Use[] {
    return this.uses.get(node) ?? [];
  }

  /** Whether a term with this head and this many arguments would fit in the place of `node`. */
  admits(node: ast.Term, symbol: string, arity: number): boolean {
    return unlessLimited(() => this.usesOf(node).some((use) => this.fits(symbol, arity, use))) ?? true;
  }

  /** The terms that a term can begin as, looking through meta nonterminals. */
  private headsOf(node: ast.Term): readonly ast.Term[] {
    return this.isMeta(node) ? this.headsOfName(node.symbol) : [node];
  }

  private headsOfName(name: string): readonly ast.Term[] {
    return entryOf(this.heads, name, () => {
      const of = (each: string): ast.Term[] => this.alternatives.get(each) ?? [];
      const names = reachable([name], (each) =>
        of(each)
          .filter((node) => this.isMeta(node))
          .map(({ symbol }) => symbol),
      );
      this.budget.spend(names.size);
      return [...names].flatMap(of).filter((node) => !this.isMeta(node));
    });
  }

  /** The DSL's nonterminals that the first argument of `@lhs` can be. */
  private leftSides(node: ast.Term): Nonterminal[] {
    const symbols = this.headsOf(node).map(({ symbol }) => this.symbols.get(symbol));
    return symbols.flatMap((symbol) => (symbol?.kind === 'nonterminal' && symbol.shape) || []);
  }

  private followAll(): true {
    const { lines, productions } = this.block;
    for (const { name, alternatives } of lines) {
      const owner = this.symbols.get(name.text)?.shape;
      for (const node of alternatives) this.visit(node, { wanted: owner?.sort, owner });
    }
    if (lines.length === 0 && productions.length > 0) this.demand(productions[0].name.text, { wanted: WHOLE_DSL });
    const used = new Set<string>();
    for (const { name, ...use } of this.demands.values()) {
      used.add(name);
      for (const node of this.alternatives.get(name) ?? []) this.visit(node, use);
    }
    for (const [name, nodes] of this.alternatives) if (!used.has(name)) for (const node of nodes) this.visit(node, {});
    return true;
  }

  private isMeta({ symbol }: ast.Term): boolean {
    return this.symbols.get(symbol)?.kind === 'meta';
  }

  private demand(name: string, use: Use): void {
    entryOf(this.demands, keyOf(name, use), () => ({ name, ...use }));
  }

  private visit(node: ast.Term, use: Use): void {
    this.budget.spend(1);
    entryOf(this.uses, node, () => []).push(use);
    if (this.isMeta(node)) this.demand(node.symbol, use);
    if (this.fits(symbolOf(node), node.args.length, use)) {
      this.fitting.add(node);
      this.misfits.delete(node);
    } else if (!this.fitting.has(node) && !this.misfits.has(node)) {
      this.misfits.set(node, use);
    }
    const { args, symbol } = node;
    if (symbol === ROOT && args.length === 1) {
      this.visit(args[0], { wanted: RULE_LIST });
      const rules = this.headsOf(args[0]).filter((head) => head.symbol === LHS && head.args.length === 3);
      if (use.wanted === WHOLE_DSL) {
        for (const rule of rules) for (const start of this.headsOf(rule.args[0])) this.starts.push(start);
      }
    } else if (symbol === LHS && args.length === 3) {
      this.visit(args[0], { wanted: LEFT_SIDE });
      const owners = this.leftSides(args[0]);
      for (const owner of owners.length > 0 ? owners : [undefined])
        this.visit(args[1], { wanted: owner?.sort, owner, isBody: true });
      this.visit(args[2], { wanted: RULE_LIST });
    } else if (symbol === COST && args.length === 2) {
      this.visit(args[1], { ...use, isBody: false });
    } else {
      const params = this.symbols.get(symbolOf(node))?.shape?.params;
      args.forEach((arg, index) =>
        this.visit(arg, { wanted: params?.length === args.length ? params[index] : undefined, owner: use.owner }),
      );
    }
  }

  /** One that derives nothing at all has a warning of its own. */
  private someHeadFits(name: string, use: Use): boolean {
    return entryOf(this.verdicts, keyOf(name, use), () => {
      const heads = this.headsOfName(name);
      this.budget.spend(heads.length);
      return heads.length === 0 || heads.some((head) => this.fits(symbolOf(head), head.args.length, use));
    });
  }

  /** By its head alone. What is unknown fits, since it has an error of its own. */
  private fits(symbol: string, arity: number, use: Use): boolean {
    const { wanted, owner } = use;
    if (wanted === undefined) return true;
    if (symbol === ROOT) return wanted === WHOLE_DSL;
    if (symbol === LHS || symbol === END) return wanted === RULE_LIST;
    if (symbol === COST) return use.isBody === true;
    if (symbol === ANY) return !wanted.startsWith('@');
    const index = parameterIndex(symbol);
    if (index >= 0) return owner ? owner.params[index] === wanted : !wanted.startsWith('@');
    const found = this.symbols.get(symbol);
    if (found?.kind === 'meta') return this.someHeadFits(symbol, use);
    if (!found?.shape) return true;
    const bare = found.kind === 'nonterminal' && arity === 0;
    if (wanted === LEFT_SIDE) return bare;
    return found.shape.sort === wanted && !(bare && found.shape.params.length > 0);
  }
}
