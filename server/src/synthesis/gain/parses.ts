import { combineCosts } from '../../learner/cost-model.js';
import type { Order } from '../../learner/outcome.js';
import { unfoldMacros } from '../../learner/unfold.js';
import type { Budget } from '../../support/budget.js';
import { entryOf, groupBy } from '../../support/maps.js';
import { costOf, type Dsl, type Rule, type Signature } from '../../trees/grammar.js';
import { ShapeParser, type ShapeCosts } from '../search/shape-parser.js';
import { NO_PARSE, type Shapes } from '../search/shapes.js';
import { ANNEALING } from '../thresholds.js';

/** A cheapest parse of a shape. */
export interface Parse {
  /** An index into the DSL's rules. */
  readonly rule: number;
  readonly shape: number;
  readonly cost: number;
  /** One for each nonterminal in the rule, from left to right. */
  readonly children: readonly Parse[];
}

interface Origin extends Rule {
  readonly origin: number;
}

/** Viterbi parses: reads cheapest parses back out of the shape parser's costs, which need not be whole numbers. */
export class Parser {
  private readonly parser: ShapeParser;
  private costs: ShapeCosts = new Map();
  private rules: ReadonlyMap<string, readonly Origin[]> = new Map();
  private parses = new Map<string, Parse[]>();
  private start = '';

  constructor(
    signature: Signature,
    shapes: Shapes,
    private readonly order: Order,
    private readonly budget: Budget,
  ) {
    this.parser = new ShapeParser({ language: { signature }, order }, shapes, budget);
  }

  /** Replaces the last DSL. False if its macros unfold to too many calls. */
  parse(dsl: Dsl, costs: readonly number[] = dsl.rules.map(costOf)): boolean {
    const hasMacros = dsl.nonterminals.some(({ params }) => params.length > 0);
    const unfolded = hasMacros ? unfoldMacros(dsl, { calls: ANNEALING.mostCalls, depth: Infinity }) : undefined;
    if (hasMacros && !unfolded) return false;
    const rules = (unfolded ?? dsl).rules.map(({ lhs, rhs }, index) => {
      const origin = unfolded?.origins[index] ?? index;
      return { lhs, rhs, origin, cost: costs[origin] };
    });
    this.start = dsl.rules[0].lhs;
    this.costs = this.parser.parse({ nonterminals: (unfolded ?? dsl).nonterminals, rules });
    this.rules = groupBy(rules, ({ lhs }) => lhs);
    this.parses = new Map();
    return true;
  }

  costOf(shape: number, nonterminal = this.start): number {
    return this.costs.get(nonterminal)?.[shape] ?? NO_PARSE;
  }

  /** A cheapest parse of any of the shapes. Of shapes or rules that cost the same, the earlier wins. */
  cheapest(shapes: readonly number[]): Parse | undefined {
    let best = shapes[0];
    for (const shape of shapes) if (this.costOf(shape) < this.costOf(best)) best = shape;
    return this.costOf(best) < NO_PARSE ? this.parseOf(this.start, best) : undefined;
  }

  private parseOf(nonterminal: string, shape: number): Parse {
    const known = entryOf(this.parses, nonterminal, () => []);
    if (known[shape]) return known[shape];
    const cost = this.costOf(shape, nonterminal);
    for (const rule of this.rules.get(nonterminal)!) {
      const pattern = this.parser.patternOf(rule.rhs);
      const parts: number[] = [];
      let below = pattern.match(rule.rhs, shape, parts);
      for (let hole = 0; hole < parts.length && below < NO_PARSE; hole++) {
        below = combineCosts(this.order, below, this.costOf(parts[hole], pattern.holes[hole]));
      }
      this.budget.spend(2);
      // The shape parser adds in the same order, so the sums are equal to the last bit.
      if (below + costOf(rule) !== cost) continue;
      const children = parts.map((part, hole) => this.parseOf(pattern.holes[hole], part));
      return (known[shape] = { rule: rule.origin, shape, cost, children });
    }
    throw new Error(`no rule of ${nonterminal} gives its cost`);
  }
}

/** Visits each rule application of a parse, parents first. */
export function forEachStep(parse: Parse, visit: (step: Parse) => void): void {
  visit(parse);
  for (const child of parse.children) forEachStep(child, visit);
}
