import type { Goal, Order, Status } from '../learner/outcome.js';
import type { Interruption } from '../support/budget.js';
import type { Dsl } from '../trees/grammar.js';
import type { MetaGrammar } from '../trees/meta-grammar.js';

/** A DSL for people and for JSON. */
export interface DslResult {
  readonly start: string;
  readonly size: number;
  readonly rules: readonly { readonly lhs: string; readonly rhs: string }[];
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
  readonly table: readonly TableRow[];
}

/** A DSL beside the base DSL on a set of instances. An `unknown` instance counts as not solved. */
export interface Score {
  readonly total: number;
  readonly solved: number;
  readonly baseSolved: number;
  readonly instances: readonly InstanceResult[];
  readonly baseInstances: readonly InstanceResult[];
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
  /** The base DSL on the task's own instances. */
  readonly base?: { readonly solved: number; readonly instances: readonly InstanceResult[] };
  readonly holdout?: Score;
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
}

export interface SynthesisResult extends Common {
  readonly kind: 'synthesize';
  readonly verdict: 'found' | 'none' | 'unknown';
  /** Proved: no DSL solves more instances, and none that solves as many is smaller. */
  readonly optimal: boolean;
  /** With `unknown` under `require all`, the DSL that solved the most, if any solved one. */
  readonly dsl?: DslResult;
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
