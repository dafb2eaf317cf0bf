import type { Budget } from '../support/budget.js';
import type { Json } from '../support/json.js';
import type { Nonterminal, Operator, Rule, Signature, Sort, Dsl } from '../trees/grammar.js';
import type { Term } from '../trees/term.js';
import type { Guide } from './guide.js';
import type { Hole, HoleOptions } from './hole.js';
import type { Inverses } from './inverses.js';
import type { Truths } from './truths.js';
import type { Semantics } from './user/expression.js';
import type { Value } from './value.js';

/** What `input` and `output` hold is up to the language. Equal examples have equal JSON. */
export interface Example {
  readonly input: Json;
  readonly output: Json;
}

export interface Instance {
  readonly name: string;
  readonly train: readonly Example[];
  readonly test: readonly Example[];
  /** What its file says beside the examples, in the language's own form: propositions, constants, a signature. */
  readonly context?: Json;
  /** Hashes of its file's examples that a cap on the test left out. They only tell whether instances are related. */
  readonly leftOut?: readonly number[];
}

export type BuiltinName = 'ltl' | 'regex' | 'modal' | 'ctl' | 'fo' | 'cfg' | 'sygus' | 'text';

/** A base language as plain data. `createLanguage` makes it runnable. */
export interface LanguageDefinition {
  readonly name: string;
  /** The built-in that it is or extends. `config` comes from `Builtin.configure`. */
  readonly builtin?: { readonly name: BuiltinName; readonly config: Json };
  readonly semantics?: Semantics;
  readonly grammar?: {
    readonly nonterminals: readonly Nonterminal[];
    readonly rules: readonly Rule[];
    readonly start?: string;
  };
}

export type { Value };

/** Applies an operator to as many values as it has parameters. It is total: "undefined" is a value too. */
export type Kernel = (...args: Value[]) => Value;

/** What the learner is looking for: one exact value, or `RIGHT`. */
export type Wanted = number;
/** Any value that is right on every example. */
export const RIGHT: Wanted = -2;
export const NO_VALUE: Value = -1;

/** A language's operators over one list of examples, which may be empty. */
export interface Algebra {
  /** For an operator of the signature or a leaf of the instance. Callers keep the function. */
  kernel(symbol: string): Kernel;
  /** Whether a value of the expressions' sort is right on every example. */
  right(value: Value): boolean;
  /** The index of the first example on which it is wrong, or -1. */
  firstWrong(value: Value): number;
  /** Roughly the memory that its values hold. */
  bytes(): number;
  /** Roughly how many budget steps one kernel call takes: 1 for a few words, more for wide or interpreted values. */
  readonly weight: number;
  /** What a value of the expressions' sort gives on each example, as its `output` would hold it. Labels need none. */
  outputs?(value: Value): (Json | undefined)[] | undefined;

  // The rest is optional and only for speed. Each returns `undefined` for an operator that it cannot help with.

  /** The only right value, if there is only one. */
  readonly target?: Value;
  /** Whether the operator's result is wanted, with an early exit and without interning the result. */
  reaches?(symbol: string): ((wanted: Wanted, ...args: Value[]) => boolean) | undefined;
  /** False only if no arguments at all give a wanted result. It spares the learner the rows of those arguments. */
  yields?(symbol: string): ((wanted: Wanted) => boolean) | undefined;
  /** False only if, with `arg` at `position`, no choice of the other arguments gives a wanted result. */
  admits?(symbol: string, position: number): ((wanted: Wanted, arg: Value) => boolean) | undefined;
  /**
   * For a binary operator with `known` at `position`: the only other argument that gives the exact value `wanted`,
   * or `NO_VALUE` if none does. Offered only where there is never more than one.
   */
  residual?(symbol: string, position: number): ((wanted: Value, known: Value) => Value) | undefined;
  /** The hole that is the whole expression, where no operator has over two arguments. */
  hole?(budget: Budget, options: HoleOptions): Hole | undefined;
  /** With these the checker works from the outputs, and builds no table of all values. */
  inverses?(): Inverses | undefined;
  /** With inverses: the number of examples, and a like algebra over some of them, on which a search can start. */
  readonly sampler?: { readonly count: number; only(indexes: readonly number[]): Algebra };
  /** For labelled examples: what covering them with small formulas works on. */
  truths?(): Truths | undefined;
  /** Advice on building `target` from these leaves. */
  guide?(leaves: readonly string[]): Guide | undefined;
}

/**
 * Says that a language offers only some of what an instance's file allows. Searches and scores use what it offers, and
 * no `none`, `unsolved`, `optimal` or "cheapest" is shown that an expression outside it could overturn.
 */
export interface Sampling {
  /** Base nonterminals that derive only some of their leaves, and operators that have only some of their results. */
  readonly symbols: readonly string[];
  /** It completes "its file". */
  readonly reason: string;
}

/** The leaves that only one instance has, and the rules by which base nonterminals derive them. */
export interface Vocabulary {
  /** None has the name of a symbol of the signature: a language quotes a leaf that would. */
  readonly leaves: readonly Operator[];
  readonly rules: readonly Rule[];
  readonly sampling?: Sampling;
}

export interface Language {
  readonly signature: Signature;
  vocabulary(instance: Instance): Vocabulary;
  /** A fresh algebra over `examples`, which are some of the instance's. */
  bind(instance: Instance, examples: readonly Example[]): Algebra;
  /** The example as a spec would write it. */
  showExample(instance: Instance, example: Example): string;
  /** The expression in the field's own notation, such as `G(p -> F q)`. */
  notation?(expression: Term, instance: Instance): string;
  /** The grammar that the instance's file brings, over operators and the instance's leaves. */
  ownDsl?(instance: Instance): Dsl | undefined;
}

/** A value of the `op` language on one example. Tuples and lists are arrays, sets are sorted arrays without repeats. */
export type Datum = boolean | number | string | readonly Datum[];

/** The algebra of a built-in, which `extends` can look into. */
export interface OpenAlgebra extends Algebra {
  /** The value's result on each example, in the shape that `Builtin.view` gives for the sort. */
  decode(sort: Sort, value: Value): (Datum | undefined)[];
  /** The inverse of `decode`. A result that is `undefined`, or outside the sort, is the undefined value there. */
  encode(sort: Sort, results: readonly (Datum | undefined)[]): Value;
  /** The values of `View.inputs` for one example, in order. */
  inputs(example: number): Datum[];
}
