import type { Json } from '../../support/json.js';
import type { Dsl, Operator, Sort } from '../../trees/grammar.js';
import { subterms, type Term } from '../../trees/term.js';
import type { Example, Instance } from '../language.js';
import { constantFromJson, constantNamed, type Constant } from './constant.js';

/** A `define-fun`. Its body has only standard operators, constants and the parameters `$1`, `$2`, ... */
export interface Helper extends Operator {
  readonly body: Term;
}

/** The context of an instance: what its file says beside the examples. */
export interface Task {
  /** Of the function to synthesize. */
  readonly name?: string;
  readonly inputs?: readonly string[];
  readonly helpers?: readonly Helper[];
  /**
   * Over standard operators, the helpers, constants, and `$1`, `$2`, ... for the inputs. A right side `StringConstant`
   * stands for `(Constant String)`, whose strings depend on which examples train.
   */
  readonly grammar?: Dsl;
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
