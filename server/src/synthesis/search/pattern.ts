import { combineCosts } from '../../learner/cost-model.js';
import type { Order } from '../../learner/outcome.js';
import type { Term } from '../../trees/term.js';
import { NO_PARSE, type Shapes } from './shapes.js';

/** What a right side's symbols are, as far as matching cares. */
export interface PatternContext {
  readonly shapes: Shapes;
  readonly order: Order;
  readonly operators: ReadonlySet<string>;
  /** Each base nonterminal's index in `Shape.baseCosts`. */
  readonly baseIndexes: ReadonlyMap<string, number>;
}

/** A right side without macro calls, and the known shapes that it matches. Its holes are the DSL's nonterminals. */
export class Pattern {
  /** The nonterminal of each hole, from left to right. */
  readonly holes: readonly string[];
  /**
   * By the height of the shape, flat records of: the shape, what the base nonterminals cost, and the shape in each hole.
   * A pattern that is only a hole has none.
   */
  readonly matches: (number[] | undefined)[] = [];
  matchCount = 0;
  private tried = 0;

  constructor(
    private readonly rhs: Term,
    private readonly context: PatternContext,
  ) {
    this.holes = this.holesOf(rhs);
  }

  get isUnit(): boolean {
    return this.isHole(this.rhs.symbol);
  }

  /** Tries the shapes that have been added since the last call, and gives their number. */
  update(): number {
    const { shapes, operators } = this.context;
    const { symbol } = this.rhs;
    const candidates = operators.has(symbol) ? (shapes.bySymbol.get(symbol) ?? []) : undefined;
    const total = this.isUnit ? 0 : (candidates?.length ?? shapes.all.length);
    const from = this.tried;
    const record: number[] = [];
    for (; this.tried < total; this.tried++) {
      const shape = candidates?.[this.tried] ?? this.tried;
      record.length = 0;
      const cost = this.match(this.rhs, shape, record);
      if (cost >= NO_PARSE) continue;
      (this.matches[shapes.all[shape].height] ??= []).push(shape, cost, ...record);
      this.matchCount++;
    }
    return total - from;
  }

  /** What the base nonterminals cost if a part of the right side matches the shape. It adds the shapes in its holes. */
  match({ symbol, args }: Term, id: number, holes: number[]): number {
    const { shapes, order, baseIndexes } = this.context;
    const shape = shapes.all[id];
    if (shape.symbol === symbol) {
      let cost = 0;
      for (let i = 0; i < args.length && cost < NO_PARSE; i++) {
        cost = combineCosts(order, cost, this.match(args[i], shape.children[i], holes));
      }
      return cost;
    }
    if (args.length > 0) return NO_PARSE;
    const index = baseIndexes.get(symbol);
    if (index !== undefined) return shape.baseCosts[index];
    if (!this.isHole(symbol)) return NO_PARSE;
    holes.push(id);
    return 0;
  }

  private holesOf({ symbol, args }: Term): string[] {
    return this.isHole(symbol) ? [symbol] : args.flatMap((arg) => this.holesOf(arg));
  }

  private isHole(symbol: string): boolean {
    return !this.context.operators.has(symbol) && !this.context.baseIndexes.has(symbol);
  }
}
