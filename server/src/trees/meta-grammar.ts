import type { CostRange } from './cost-range.js';
import type { Nonterminal, Rule, Signature, Sort } from './grammar.js';
import type { Term } from './term.js';

/** `@root(list)`: a whole listing. */
export const ROOT = '@root';
/** `@lhs(Nonterminal, body, rest)`: one rule, and the rest of the list. */
export const LHS = '@lhs';
/** `@cost(3, body)`: the body of a rule that costs more than 1. */
export const COST = '@cost';
/** `@end`: the empty list. */
export const END = '@end';
/** `@any`: every well-sorted term over operators, base and DSL nonterminals, and the rule's parameters. */
export const ANY = '@any';

/** `rules S 1..3 from a | b size 4 cost 1..9;` */
export interface RulesLine {
  readonly lhs: string;
  readonly min: number;
  /** `null` stands for `*`. */
  readonly max: number | null;
  readonly from: readonly Term[];
  /** The most symbols in one rule. */
  readonly size?: number;
  /** Without it, a rule costs 1. */
  readonly cost?: CostRange;
}

/**
 * A meta-grammar as written. With `lines`, the first line names the start and `productions` derive terms only.
 * Without, it is in the paper's form and the first production is its start.
 */
export interface MetaGrammar {
  /** The nonterminals that its DSLs may use. */
  readonly nonterminals: readonly Nonterminal[];
  readonly lines: readonly RulesLine[];
  /** One entry for each alternative of a meta nonterminal. */
  readonly productions: readonly Rule[];
  /** `keep base;` */
  readonly keepBase?: boolean;
}

export interface TermAlternative {
  readonly symbol: string;
  /** Indexes into `RuleSpace.terms`. */
  readonly args: readonly number[];
}

/** A set of right sides, or of parts of them, all of one sort. */
export interface TermState {
  readonly sort: Sort;
  /** The meta nonterminal, or `@any`, that it comes from, if any. For messages only. */
  readonly name?: string;
  readonly alternatives: readonly TermAlternative[];
}

/** Lists one rule of `lhs`, with a right side from `terms[body]`, and goes on in `lists[to]`. */
export interface ListEdge {
  readonly lhs: string;
  readonly body: number;
  readonly to: number;
  /** Without it, the rule costs 1. */
  readonly cost?: CostRange;
}

export interface ListState {
  readonly accepting: boolean;
  readonly edges: readonly ListEdge[];
}

/**
 * A meta-grammar as two automata. Its listings are the paths from `lists[0]` to an accepting state.
 *
 * Every listing is a DSL: well sorted, with parameters in range and a fit start. Every term state derives something,
 * and every list state lies on an accepting path, except that `lists[0]` has no edge if there is no DSL at all.
 * `lists[0]` does not accept and no edge enters it, so its edges name the possible starts.
 * Both automata may be ambiguous.
 */
export interface RuleSpace {
  readonly nonterminals: readonly Nonterminal[];
  readonly terms: readonly TermState[];
  readonly lists: readonly ListState[];
  /** Under `keep base`, the language. A listing is then a member only if it also passes `keepsBase`. */
  readonly keepBase?: Signature;
}

/** Whether some rule of the space may cost more than 1. */
export function hasCosts({ lists }: RuleSpace): boolean {
  return lists.some(({ edges }) => edges.some(({ cost }) => cost));
}

export function hasMacros({ nonterminals }: RuleSpace): boolean {
  return nonterminals.some(({ params }) => params.length > 0);
}

/** The nonterminals that a DSL of the space can start at. */
export function startsOf({ lists }: RuleSpace): string[] {
  return [...new Set(lists[0].edges.map(({ lhs }) => lhs))];
}
