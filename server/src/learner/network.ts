import { memoized } from '../support/maps.js';
import { costOf, type Rule } from '../trees/grammar.js';
import type { Term } from '../trees/term.js';
import type { BaseGrammar } from './base-grammar.js';
import { combineCosts } from './cost-model.js';
import { NO_RULE, type Step } from './derivation.js';
import type { Order } from './outcome.js';
import type { Unfolded } from './unfold.js';

/** One operator over nodes. Without a symbol it passes on the values of its only child. */
export interface Production extends Step {
  readonly children: readonly Node[];
  /** What it adds to a parse: its rule's cost, or 0 in a part. */
  readonly cost: number;
  /** Its operator is commutative and its two children are one node, so half of the pairs can be skipped. */
  readonly mirrored: boolean;
}

/** A nonterminal, or a proper part of a right side. */
export interface Node {
  /** Nonterminals come first, and a part comes after the parts inside it. */
  readonly id: number;
  /** 1 for a nonterminal, 0 for a part. */
  readonly charge: 0 | 1;
  productions: Production[];
  /** The cost of its cheapest expression. `Infinity` if it derives none. */
  least: number;
}

/** A grammar without macros, flattened so that equal parts of rules are evaluated once. */
export class Network {
  readonly nodes: Node[] = [];
  private readonly baseNames = new Map<string, Node>();
  private readonly allNames = new Map<string, Node>();
  private readonly parts = new Map<string, Node>();

  constructor(
    private readonly base: BaseGrammar,
    readonly order: Order,
    dsl?: Unfolded,
  ) {
    for (const name of base.nonterminals) this.baseNames.set(name, this.addNode(1));
    for (const [name, node] of this.baseNames) this.allNames.set(name, node);
    for (const { name } of dsl?.nonterminals ?? []) this.allNames.set(name, this.addNode(1));
    // Base rules do not see the DSL's names, which an instance's leaf may share.
    for (const rule of base.rules) this.addRule(rule, NO_RULE, this.baseNames);
    dsl?.rules.forEach((rule, index) => this.addRule(rule, dsl.origins[index], this.allNames));
    this.dropBarren();
  }

  nonterminal(name: string): Node {
    const node = this.allNames.get(name);
    if (!node) throw new Error(`${name} is not a declared nonterminal`);
    return node;
  }

  private addNode(charge: 0 | 1): Node {
    const node: Node = { id: this.nodes.length, charge, productions: [], least: Infinity };
    this.nodes.push(node);
    return node;
  }

  private addRule(rule: Rule, origin: number, names: ReadonlyMap<string, Node>): void {
    names.get(rule.lhs)!.productions.push(this.production(rule.rhs, origin, costOf(rule), names));
  }

  private production({ symbol, args }: Term, rule: number, cost: number, names: ReadonlyMap<string, Node>): Production {
    const named = names.get(symbol);
    if (named) return { symbol: undefined, rule, cost, children: [named], mirrored: false };
    const children = args.map((arg) => names.get(arg.symbol) ?? this.part(arg, names));
    return { symbol, rule, cost, children, mirrored: children[0] === children[1] && this.base.commutative.has(symbol) };
  }

  private part(rhs: Term, names: ReadonlyMap<string, Node>): Node {
    const production = this.production(rhs, NO_RULE, 0, names);
    const key = `${production.children.map(({ id }) => id).join()} ${rhs.symbol}`;
    let node = this.parts.get(key);
    if (!node) {
      node = this.addNode(0);
      node.productions.push(production);
      this.parts.set(key, node);
    }
    return node;
  }

  private dropBarren(): void {
    const leastOf = ({ children }: Production): number =>
      children.reduce((cost, { least }) => combineCosts(this.order, cost, least), 0);
    for (let changed = true; changed;) {
      changed = false;
      for (const node of this.nodes) {
        for (const production of node.productions) {
          const cost = production.cost + leastOf(production);
          if (cost >= node.least) continue;
          node.least = cost;
          changed = true;
        }
      }
    }
    for (const node of this.nodes)
      node.productions = node.productions.filter((production) => leastOf(production) < Infinity);
  }
}

/** A way from one node to another by productions without an operator. */
export interface Chain {
  readonly cost: number;
  /** From the last to the first. */
  readonly steps: readonly Production[];
}

/** The cheapest chain from `root` to each node that it has one to, itself included. */
export const chainsFrom = memoized((root: Node): ReadonlyMap<Node, Chain> => {
  const chains = new Map<Node, Chain>([[root, { cost: 0, steps: [] }]]);
  const open = new Set([root]);
  for (const node of open) {
    open.delete(node);
    const { cost, steps } = chains.get(node)!;
    for (const step of node.productions) {
      const [child] = step.children;
      if (step.symbol !== undefined || (chains.get(child)?.cost ?? Infinity) <= cost + step.cost) continue;
      chains.set(child, { cost: cost + step.cost, steps: [step, ...steps] });
      open.add(child);
    }
  }
  return chains;
});

/** The cost of passing from one node to another by rules without an operator, or `Infinity`. */
export function chainCost(from: Node, to: Node): number {
  return chainsFrom(from).get(to)?.cost ?? Infinity;
}

/** The nodes that `start` depends on, itself included. */
export function reachableNodes(start: Node): Node[] {
  const reached = new Set([start]);
  for (const { productions } of reached) {
    for (const { children } of productions) for (const child of children) reached.add(child);
  }
  return [...reached];
}
