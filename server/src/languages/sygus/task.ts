import type { Json } from '../../support/json.js';
import type { Dsl, Operator, Sort } from '../../trees/grammar.js';
import { subterms, type Term } from '../../trees/term.js';
import type { Example, Instance } from '../language.js';
import { constantFromJson, constantNamed, type Constant } from './constant.js';

/** A `define-fun`. Its body has only standard operators, constants and the parameters `$1`, `$2`, ... */
export interface Helper extends Operator {
  readonly body: Term;
}

/** How a file writes one rule of its grammar. */
export interface Spelling {
  readonly lhs: string;
  /** The right side, with a further parameter after those of the inputs for each of the `holes`. */
  readonly pattern: Term;
  /** The nonterminals that it mentions. */
  readonly holes: readonly string[];
  /** Pieces of text, and indexes of holes. */
  readonly text: readonly (string | number)[];
}

/** The context of an instance: what its file says beside the examples. */
export interface Task {
  /** Of the function to synthesize. Only SyGuS files have it. */
  readonly name?: string;
  readonly inputs?: readonly string[];
  readonly helpers?: readonly Helper[];
  /**
   * Over standard operators, the helpers, constants, and `$1`, `$2`, ... for the inputs. A right side such as
   * `IntConstant` stands for `(Constant Int)`, whose sample depends on which examples train.
   */
  readonly grammar?: Dsl;
  readonly spellings?: readonly Spelling[];
}

export function taskOf(instance: Instance): Task {
  return (instance.context ?? {}) as Task;
}

export function allExamples(instance: Instance): Example[] {
  return [...instance.train, ...instance.test];
}

export function inputsOf(example: Example): Constant[] {
  return (example.input as readonly Json[]).map(constantFromJson);
}

export function outputOf(example: Example): Constant {
  return constantFromJson(example.output);
}

/** All examples of an instance have the sorts of the first. */
export function inputSorts(instance: Instance): Sort[] {
  const first = instance.train.at(0) ?? instance.test.at(0);
  return first ? inputsOf(first).map(({ sort }) => sort) : [];
}

export function outputSort(instance: Instance): Sort | undefined {
  const first = instance.train.at(0) ?? instance.test.at(0);
  return first && outputOf(first).sort;
}

/** The distinct symbols on the right sides. */
export function symbolsOf({ rules }: Dsl): string[] {
  return [...new Set(rules.flatMap(({ rhs }) => subterms(rhs).map(({ symbol }) => symbol)))];
}

export function constantsOf(grammar: Dsl): Constant[] {
  return symbolsOf(grammar).flatMap((symbol) => constantNamed(symbol) ?? []);
}
