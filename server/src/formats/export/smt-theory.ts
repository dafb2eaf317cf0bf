import type { Example } from '../../languages/language.js';
import type { Rule, Sort } from '../../trees/grammar.js';
import type { SmtVariable } from './smt-script.js';

/** Applies an operator to arguments that are already written. */
export type SmtOperator = (args: readonly string[]) => string;

/** A base language in the words of SMT-LIB. Definitions go into the script as they are first needed. */
export interface SmtTheory {
  /** Of the function to synthesize. */
  readonly name: string;
  readonly inputs: readonly SmtVariable[];
  readonly baseRules: readonly Rule[];
  sort(sort: Sort): string;
  operator(symbol: string): SmtOperator;
  constraint(example: Example): string;
}
