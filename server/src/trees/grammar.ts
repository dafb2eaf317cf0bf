import { memoized } from '../support/maps.js';
import { printTerm, termSize, type Term } from './term.js';

/** A sort, spelled as in a spec with aliases resolved: `bool`, `formula`, `set<int>`. */
export type Sort = string;

/** What can head a term. */
export interface SortedSymbol {
  readonly name: string;
  readonly params: readonly Sort[];
  readonly sort: Sort;
}

/** An operator of a base language. Without parameters it is a leaf. */
export interface Operator extends SortedSymbol {
  /** Swapping its two arguments never changes the value. */
  readonly commutative?: boolean;
  /** It may be defined where an argument is not, as a conditional is. */
  readonly lenient?: boolean;
  /** What it means, in a sentence. */
  readonly doc?: string;
}

/** With parameters it is a macro. Base nonterminals have none. */
export interface Nonterminal extends SortedSymbol {
  /**
   * A base nonterminal with no rule in the signature derives leaves that only an instance has, so `keep base` needs it.
   * This says that it does not: the others derive all of its leaves.
   */
  readonly redundant?: boolean;
  readonly doc?: string;
}

export interface Rule {
  readonly lhs: string;
  readonly rhs: Term;
  /** How many rule applications it counts as, under either order: a whole number from 1. The default is 1. */
  readonly cost?: number;
}

export function costOf({ cost = 1 }: Pick<Rule, 'cost'>): number {
  return cost;
}

/** A cost of 1 is left out, so that equal rules are equal data. */
export function withCost({ lhs, rhs }: Rule, cost: number): Rule {
  return cost === 1 ? { lhs, rhs } : { lhs, rhs, cost };
}

/** Rules for new nonterminals. The first rule's nonterminal is the start. A nonterminal may have no rule. */
export interface Dsl {
  readonly nonterminals: readonly Nonterminal[];
  readonly rules: readonly Rule[];
}

/** The symbols of a base language that a DSL may use. No two have the same name. */
export interface Signature {
  /** The sort of the language's expressions. */
  readonly sort: Sort;
  readonly operators: readonly Operator[];
  readonly nonterminals: readonly Nonterminal[];
  /** The rules of base nonterminals that are the same for every instance. */
  readonly rules: readonly Rule[];
  /** If present, only expressions that this base nonterminal derives are answers. */
  readonly start?: string;
}

/** Without its cost, so it is the same for rules of which only the cheapest counts. */
export const printRule = memoized(({ lhs, rhs }: Rule): string => `${lhs} -> ${printTerm(rhs)}`);

/** The right side as a spec writes it: `f(S, a) cost 2`. */
export function printAlternative(rule: Rule): string {
  return costOf(rule) === 1 ? printTerm(rule.rhs) : `${printTerm(rule.rhs)} cost ${rule.cost}`;
}

export function printRuleWithCost(rule: Rule): string {
  return `${rule.lhs} -> ${printAlternative(rule)}`;
}

/** Drops repeats, and keeps the order. Of rules that differ only in cost, the cheapest takes the place of the first. */
export function distinctRules(rules: readonly Rule[]): Rule[] {
  const cheapest = new Map<string, Rule>();
  for (const rule of rules) {
    const text = printRule(rule);
    if (costOf(rule) <= costOf(cheapest.get(text) ?? rule)) cheapest.set(text, rule);
  }
  return [...cheapest.values()];
}

/** The number of symbols on the right sides of the distinct rules. */
export function dslSize({ rules }: Pick<Dsl, 'rules'>): number {
  return distinctRules(rules).reduce((size, rule) => size + termSize(rule.rhs), 0);
}
