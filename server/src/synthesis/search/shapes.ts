import type { Instance, Language } from '../../languages/language.js';
import { baseGrammar } from '../../learner/base-grammar.js';
import { combineCosts, Network, type Node, type Production } from '../../learner/network.js';
import type { Order } from '../../learner/outcome.js';
import { groupBy } from '../../support/maps.js';
import type { Term } from '../../trees/term.js';

/** Stands for no parse. Sums of a few stay small integers. */
export const NO_PARSE = 1 << 24;

/** The symbol of a leaf that only its instance has. No rule can name it. */
const OWN_LEAF = '';

/**
 * An expression as a DSL sees it. `G(p)` and `G(q)` have one shape if rules reach both leaves only through `Prop`,
 * so they cost the same in every DSL, and instances share most of their shapes.
 */
export interface Shape {
  readonly symbol: string;
  /** Indexes of earlier shapes. */
  readonly children: readonly number[];
  /** Its cost from each base nonterminal of the signature, or `NO_PARSE`. */
  readonly baseCosts: readonly number[];
  readonly height: number;
  readonly size: number;
}

/** Interns shapes. Children come before their parents. */
export class Shapes {
  readonly all: Shape[] = [];
  readonly bySymbol = new Map<string, number[]>();
  readonly byHeight: number[][] = [];
  private readonly ids = new Map<string, number>();

  intern(symbol: string, children: readonly number[], baseCosts: readonly number[]): number {
    const key = `${children.join()} ${baseCosts.map((cost) => (cost < NO_PARSE ? cost : '')).join()} ${symbol}`;
    let id = this.ids.get(key);
    if (id === undefined) {
      const height = Math.max(-1, ...children.map((child) => this.all[child].height)) + 1;
      const size = children.reduce((sum, child) => sum + this.all[child].size, 1);
      id = this.all.push({ symbol, children, baseCosts, height, size }) - 1;
      this.ids.set(key, id);
      (this.byHeight[height] ??= []).push(id);
      if (!this.bySymbol.get(symbol)?.push(id)) this.bySymbol.set(symbol, [id]);
    }
    return id;
  }
}

interface Alternative {
  readonly node: Node;
  readonly production: Production;
}

/** Turns one instance's expressions into shapes, by parsing them with its base rules. */
export class ShapeReader {
  private readonly operators: ReadonlySet<string>;
  private readonly baseNodes: readonly Node[];
  private readonly alternatives: ReadonlyMap<string | undefined, readonly Alternative[]>;

  constructor(
    language: Language,
    instance: Instance,
    private readonly order: Order,
  ) {
    const base = baseGrammar(language, instance);
    const network = new Network(base, order);
    this.operators = new Set(language.signature.operators.map(({ name }) => name));
    this.baseNodes = base.nonterminals.map((name) => network.nonterminal(name));
    const alternatives = network.nodes.flatMap((node) => node.productions.map((production) => ({ node, production })));
    this.alternatives = groupBy(alternatives, ({ production }) => production.symbol);
  }

  read(expression: Term, shapes: Shapes): number {
    const known = new Map<Term, { id: number; costs: Map<Node, number> }>();
    const visit = (part: Term): { id: number; costs: Map<Node, number> } => {
      let found = known.get(part);
      if (!found) {
        const args = part.args.map(visit);
        const costs = this.parse(
          part.symbol,
          args.map((arg) => arg.costs),
        );
        const symbol = this.operators.has(part.symbol) ? part.symbol : OWN_LEAF;
        const baseCosts = this.baseNodes.map((node) => costs.get(node) ?? NO_PARSE);
        known.set(
          part,
          (found = {
            id: shapes.intern(
              symbol,
              args.map(({ id }) => id),
              baseCosts,
            ),
            costs,
          }),
        );
      }
      return found;
    };
    return visit(expression).id;
  }

  private parse(symbol: string, args: readonly ReadonlyMap<Node, number>[]): Map<Node, number> {
    const costs = new Map<Node, number>();
    const offer = (node: Node, cost: number): boolean => {
      const better = cost + node.charge < (costs.get(node) ?? NO_PARSE);
      if (better) costs.set(node, cost + node.charge);
      return better;
    };
    for (const { node, production } of this.alternatives.get(symbol) ?? []) {
      const parts = production.children.map((child, position) => args[position].get(child) ?? NO_PARSE);
      offer(
        node,
        parts.reduce((sum, cost) => combineCosts(this.order, sum, cost), 0),
      );
    }
    const units = this.alternatives.get(undefined) ?? [];
    for (let changed = costs.size > 0; changed;) {
      changed =
        units.filter(({ node, production }) => offer(node, costs.get(production.children[0]) ?? NO_PARSE)).length > 0;
    }
    return costs;
  }
}
