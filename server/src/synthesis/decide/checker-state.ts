import type { Goal, Order } from '../../learner/outcome.js';
import type { Allowance } from './allowance.js';
import type { Alphabet, Letter } from './alphabet.js';
import type { BaseTable } from './base-table.js';
import type { Grade, ValueSet, ValueSets } from './value-sets.js';

/** What an operation gives for a macro call whose values are not known yet. */
export const BLOCKED = -1;

/** A term's number from its arguments': `args` in the same view, and `earlier` in the view's earlier ones. */
export type Operation = (args: Int32Array, earlier: (position: number, view: number) => ValueSet) => number;

/** One way to evaluate a group's right sides bottom-up: on one instance, with given arguments and a given cost. */
export interface View {
  readonly group: number;
  /** If it has a key, each term keeps its result, for later views to read. */
  readonly key?: object;
  /** The keys of the views that `earlier` reads. */
  readonly earlier: readonly object[];
  operation(letter: Letter): Operation;
}

/** A view that gives sets of values. Their union over a nonterminal's rules is the answer for that nonterminal. */
export interface Query extends View {
  /** For each member of the group, values that the answer is known to include. */
  readonly floors: readonly ValueSet[];
  /** If so, a rule of cost c gives its result of c - 1 views earlier, and nothing if there is no such view. */
  readonly charges: boolean;
}

/** What has become of an instance in all the DSLs of a branch: the checker's state, or its outcome. */
export type Progress = CheckerState | 'solved' | 'failed';

/** What one instance needs to know next about a DSL. */
export interface Question {
  readonly sets: ValueSets;
  /** At most one is of the plain group. It holds the start's next row. */
  readonly queries: readonly Query[];
  /** Whether the base nonterminals will never add anything, so that a rule without other nonterminals will not. */
  readonly baseIsFinal: boolean;
  grade(row: ValueSet): Grade;
  /** Where to go instead, if an operation was blocked. */
  detour(): CheckerState | undefined;
  /** Where to go if something in the start's row fits. */
  afterFit(grade: Grade): Progress;
  /** Where to go otherwise, given an answer for each query and each member of its group. */
  afterAnswers(answers: readonly (readonly ValueSet[])[]): Progress;
}

/** The symbolic checker's state on one instance, shared by all the DSLs of a branch. It never changes. */
export interface CheckerState {
  ask(): Question;
}

/** What the states of one instance share. */
export interface Context {
  readonly alphabet: Alphabet;
  readonly goal: Goal;
  readonly order: Order;
  readonly sets: ValueSets;
  readonly base: BaseTable;
  /** By depth, with each rule at cost 1, so that a row is a round of the fixpoint. */
  readonly baseRounds: BaseTable;
  readonly allowance: Allowance;
}

export function constant(result: number): Operation {
  return () => result;
}
