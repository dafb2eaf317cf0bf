import type { Goal, Order, Status } from '../learner/outcome.js';
import type { Interruption } from '../support/budget.js';
import type { Dsl } from '../trees/grammar.js';
import type { MetaGrammar } from '../trees/meta-grammar.js';

/** A DSL for people and for JSON. */
export interface DslResult {
  readonly start: string;
  readonly size: number;
  /** `cost` is left out where it is 1. */
  readonly rules: readonly { readonly lhs: string; readonly rhs: string; readonly cost?: number }[];
  /** The same DSL as trees, with its nonterminals' sorts. */
  readonly grammar: Dsl;
}

/** One row of the start's recursion table. */
export interface TableRow {
  readonly cost: number;
  /** How many values on the training examples first appear at this cost. `null` if the row was never stored. */
  readonly values: number | null;
  /** Expressions for a few of them. */
  readonly samples: readonly string[];
}

export interface InstanceResult {
  readonly name: string;
  readonly status: Status;
  readonly cost: number | null;
  /** The status is `unknown` because the check needs a value larger than the language allows. */
  readonly tooLarge?: true;
  /** Expressions of exactly `cost`, in prefix form. */
  readonly solution: string | null;
  readonly overfit: string | null;
  /** The same two in the field's own notation, if the language has one. */
  readonly solutionNotation?: string;
  readonly overfitNotation?: string;
  /** The first test example that the overfit gets wrong. */
  readonly overfitFails?: { readonly index: number; readonly example: string };
  /** Indexes of the DSL's rules in the solution's parse, or else in the overfit's. */
  readonly rules: readonly number[];
  /** The work of the check that gave the status, or that met its limit. */
  readonly steps?: number;
  /** On a holdout and in folds: whether the answer of `learn` to the training examples passes the test. */
  readonly right?: boolean;
  readonly table: readonly TableRow[];
}

/** An `unknown` instance counts as not solved. */
export interface Counts {
  readonly total: number;
  readonly solved: number;
  readonly baseSolved: number;
}

/** Of the instances that are known to have a solution, those whose check ran out of steps. A count of 0 is left out. */
export interface Estimate extends Counts {
  readonly unknown?: number;
  readonly baseUnknown?: number;
}

/** A DSL beside the base DSL on instances that it was not fitted to. Only the fresh ones say that it transfers. */
export interface Score extends Counts {
  /** The names of the instances that are related to a seen one. */
  readonly overlapping: readonly string[];
  /** Without those. The fields from here to `workRatio` are about the fresh instances too. */
  readonly fresh: Counts;
  /** On how many the answer of `learn` passes the test. */
  readonly right: number;
  readonly baseRight: number;
  /** How many only the DSL solves, and how many only the base DSL. */
  readonly won: number;
  readonly lost: number;
  /** Of the two-sided sign test on `won` and `lost`. */
  readonly pValue: number;
  /** The geometric mean of the DSL's steps over the base DSL's, if any instance tells. */
  readonly workRatio?: number;
  readonly instances: readonly InstanceResult[];
  readonly baseInstances: readonly InstanceResult[];
}

export interface Tally {
  readonly solved: number;
  readonly unknown: number;
}

/** The score on `total` fresh holdout instances against the number of training examples. */
export interface Curve {
  readonly total: number;
  readonly points: readonly { readonly examples: number; readonly own: Tally; readonly base: Tally }[];
}

/** How many solutions of the task's instances are parsed with a rule, and one of them. */
export interface RuleUse {
  readonly solutions: number;
  /** In prefix form, and in the field's own notation if the language has one. */
  readonly example?: string;
  readonly notation?: string;
}

/** Why no DSL exists. */
export interface Explanation {
  readonly reason: 'empty-meta-grammar' | 'base-language' | 'meta-grammar' | 'overfit' | 'undetermined';
  /** In plain words, with an example where there is one. */
  readonly text: string;
  /** False if a limit came before each instance of the conflict was shown to be needed. */
  readonly minimal: boolean;
}

export type SolutionSet =
  { readonly complete: true; readonly meta: MetaGrammar } | { readonly complete: false; readonly reason: string };

interface Common {
  readonly task: string;
  readonly goal: Goal;
  readonly order: Order;
  readonly total: number;
  readonly solved: number;
  /** Empty if there is no DSL. */
  readonly instances: readonly InstanceResult[];
  /** The base DSL on the task's own instances. Like `holdout`, it is absent if it was not computed. */
  readonly base?: { readonly solved: number; readonly instances: readonly InstanceResult[] };
  readonly holdout?: Score;
  readonly curve?: Curve;
  /** The limit that ended the run. */
  readonly stopped?: Interruption;
  /** Sentences to show with the verdict, such as that the DSL does no better than the base DSL on the holdout. */
  readonly notes: readonly string[];
}

export interface CheckResult extends Common {
  readonly kind: 'check';
  readonly verdict: 'holds' | 'fails' | 'unknown';
  readonly dsl: DslResult;
  readonly inMeta?: boolean;
  /** How many instances the DSL must solve, if not all. */
  readonly require?: number;
}

export interface SynthesisResult extends Common {
  readonly kind: 'synthesize';
  readonly verdict: 'found' | 'none' | 'unknown';
  /** Absent if the run was killed before it had anything. */
  readonly require?: 'all' | 'most' | 'gain';
  /** Proved: no DSL solves more instances, and none that solves as many is smaller. */
  readonly optimal: boolean;
  /** With `unknown` under `require all`, the DSL that solved the most, if any solved one. */
  readonly dsl?: DslResult;
  /** Cross-validated within the task's own instances. */
  readonly estimate?: Estimate;
  /** One for each rule of the DSL. */
  readonly ruleUses?: readonly RuleUse[];
  /** The search had stopped improving, and ended before its limits. */
  readonly stalled?: boolean;
  readonly conflict?: readonly string[];
  readonly explanation?: Explanation;
  /** With `unknown`: what was proved all the same, in sentences. */
  readonly ruledOut?: readonly string[];
  /** `complete` says that these are proved to be the smallest, or all that there are. */
  readonly solutions?: { readonly dsls: readonly DslResult[]; readonly complete: boolean };
  readonly solutionSet?: SolutionSet;
  /** Each instance scored under a DSL that was synthesized without its fold. */
  readonly folds?: Score & { readonly count: number };
}

export type Result = CheckResult | SynthesisResult;
