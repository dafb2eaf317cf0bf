import { combineCosts } from '../../learner/cost-model.js';
import type { Order } from '../../learner/outcome.js';
import type { Budget } from '../../support/budget.js';
import { costOf, type Dsl, type Rule } from '../../trees/grammar.js';
import { printTerm, type Term } from '../../trees/term.js';
import { Pattern, type PatternContext } from './pattern.js';
import { NO_PARSE, type Shapes } from './shapes.js';

/** The cost of each known shape from each nonterminal. */
export type ShapeCosts = ReadonlyMap<string, Float64Array>;

/** Of a language, the parser needs only the names of the operators and of the base nonterminals. */
type Names = Readonly<Record<'operators' | 'nonterminals', readonly { readonly name: string }[]>>;

interface BoundRule {
  readonly pattern: Pattern;
  readonly own: number;
  readonly costs: Float64Array;
  readonly holes: readonly Float64Array[];
}

const MOST_PATTERNS = 20_000;
const MATCHES_IN_A_STEP = 6;
const STEPS_FOR_A_RULE = 12;

/** Parses all known shapes with a DSL. That takes microseconds, where a check takes milliseconds. */
export class ShapeParser {
  private readonly context: PatternContext;
  private readonly byText = new Map<string, Pattern>();
  private byTerm = new WeakMap<Term, Pattern>();
  private readonly buffers: Float64Array[] = [];

  constructor(
    { language: { signature }, order }: { language: { signature: Names }; order: Order },
    shapes: Shapes,
    private readonly budget: Budget,
  ) {
    this.context = {
      shapes,
      order,
      operators: new Set(signature.operators.map(({ name }) => name)),
      baseIndexes: new Map(signature.nonterminals.map(({ name }, index) => [name, index])),
    };
  }

  /** For a DSL without macros. The result is overwritten by the next call. */
  parse(plain: Dsl): ShapeCosts {
    const costs = new Map(plain.nonterminals.map(({ name }, index) => [name, this.clearedBuffer(index)]));
    const rules = plain.rules.map((rule) => this.bind(rule, costs));
    const units = rules.filter(({ pattern }) => pattern.isUnit);
    this.context.shapes.byHeight.forEach((shapes, height) => {
      for (const rule of rules) this.applyMatches(rule, height);
      // Each pass lengthens the chains of unit rules that have been followed by one.
      for (let pass = 0; pass < Math.min(units.length, costs.size - 1); pass++) {
        for (const unit of units) applyUnit(unit, shapes);
        this.budget.spend((units.length * shapes.length) >> 4);
      }
    });
    return costs;
  }

  private clearedBuffer(index: number): Float64Array {
    const { length } = this.context.shapes.all;
    if (!(this.buffers[index]?.length >= length)) this.buffers[index] = new Float64Array(length + (length >> 2));
    this.budget.spend(length >> 7);
    return this.buffers[index].fill(NO_PARSE);
  }

  private bind(rule: Rule, costs: ShapeCosts): BoundRule {
    const pattern = this.patternOf(rule.rhs);
    const tried = pattern.update();
    const steps = tried + Math.floor(pattern.matchCount / MATCHES_IN_A_STEP);
    this.budget.spend(steps + STEPS_FOR_A_RULE);
    const costsOf = (name: string): Float64Array => costs.get(name) as Float64Array;
    return { pattern, own: costOf(rule), costs: costsOf(rule.lhs), holes: pattern.holes.map(costsOf) };
  }

  patternOf(rhs: Term): Pattern {
    let pattern = this.byTerm.get(rhs);
    if (pattern) return pattern;
    if (this.byText.size > MOST_PATTERNS) {
      this.byText.clear();
      this.byTerm = new WeakMap();
    }
    const text = printTerm(rhs);
    pattern = this.byText.get(text);
    if (!pattern) this.byText.set(text, (pattern = new Pattern(rhs, this.context)));
    this.byTerm.set(rhs, pattern);
    return pattern;
  }

  private applyMatches({ pattern, own, costs, holes }: BoundRule, height: number): void {
    const records = pattern.matches[height];
    if (!records) return;
    const { order } = this.context;
    const stride = holes.length + 2;
    for (let at = 0; at < records.length; at += stride) {
      let cost = records[at + 1];
      for (let hole = 0; hole < holes.length && cost < NO_PARSE; hole++) {
        cost = combineCosts(order, cost, holes[hole][records[at + 2 + hole]]);
      }
      if (cost + own < costs[records[at]]) costs[records[at]] = cost + own;
    }
  }
}

function applyUnit({ own, costs, holes: [source] }: BoundRule, shapes: readonly number[]): void {
  for (const shape of shapes) if (source[shape] + own < costs[shape]) costs[shape] = source[shape] + own;
}
