import type { Budget } from '../../support/budget.js';
import type { Dsl, Rule } from '../../trees/grammar.js';
import { printTerm, type Term } from '../../trees/term.js';
import type { Setting } from '../setting.js';
import { Pattern, type PatternContext } from './pattern.js';
import { NO_PARSE, type Shapes } from './shapes.js';

/** The cost of each known shape from each nonterminal. */
export type ShapeCosts = ReadonlyMap<string, Int32Array>;

interface BoundRule {
  readonly pattern: Pattern;
  readonly costs: Int32Array;
  readonly holes: readonly Int32Array[];
}

const MOST_PATTERNS = 20_000;
const MATCHES_IN_A_STEP = 6;
const STEPS_FOR_A_RULE = 12;

/** Parses all known shapes with a DSL. That takes microseconds, where a check takes milliseconds. */
export class ShapeParser {
  private readonly context: PatternContext;
  private readonly byText = new Map<string, Pattern>();
  private byTerm = new WeakMap<Term, Pattern>();
  private readonly buffers: Int32Array[] = [];

  constructor(
    { language: { signature }, order }: Setting,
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

  private clearedBuffer(index: number): Int32Array {
    const { length } = this.context.shapes.all;
    if (!(this.buffers[index]?.length >= length)) this.buffers[index] = new Int32Array(length + 256);
    this.budget.spend(length >> 7);
    return this.buffers[index].fill(NO_PARSE);
  }

  private bind({ lhs, rhs }: Rule, costs: ShapeCosts): BoundRule {
    const pattern = this.patternOf(rhs);
    const tried = pattern.update();
    const steps = tried + Math.floor(pattern.matchCount / MATCHES_IN_A_STEP);
    this.budget.spend(steps + STEPS_FOR_A_RULE);
    const costsOf = (name: string): Int32Array => costs.get(name) as Int32Array;
    return { pattern, costs: costsOf(lhs), holes: pattern.holes.map(costsOf) };
  }

  private patternOf(rhs: Term): Pattern {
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

  private applyMatches({ pattern, costs, holes }: BoundRule, height: number): void {
    const records = pattern.matches[height];
    if (!records) return;
    const bySize = this.context.order === 'size';
    const stride = holes.length + 2;
    for (let at = 0; at < records.length; at += stride) {
      let cost = records[at + 1];
      for (let hole = 0; hole < holes.length && cost < NO_PARSE; hole++) {
        const part = holes[hole][records[at + 2 + hole]];
        cost = bySize ? cost + part : Math.max(cost, part);
      }
      if (cost + 1 < costs[records[at]]) costs[records[at]] = cost + 1;
    }
  }
}

function applyUnit({ costs, holes: [source] }: BoundRule, shapes: readonly number[]): void {
  for (const shape of shapes) if (source[shape] + 1 < costs[shape]) costs[shape] = source[shape] + 1;
}
