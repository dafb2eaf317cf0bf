import type { Instance, Language } from '../languages/language.js';
import type { Rule } from '../trees/grammar.js';

/** What the base language brings to every DSL on one instance. */
export interface BaseGrammar {
  readonly nonterminals: readonly string[];
  readonly rules: readonly Rule[];
  readonly start?: string;
  /** The operators whose two arguments may be swapped in any answer. */
  readonly commutative: ReadonlySet<string>;
}

export function baseGrammar(language: Language, instance: Instance): BaseGrammar {
  const { nonterminals, rules, start, operators } = language.signature;
  // A base start may admit an expression and not its mirror image.
  const commutative = start === undefined ? operators.filter((operator) => operator.commutative) : [];
  return {
    nonterminals: nonterminals.map(({ name }) => name),
    rules: [...rules, ...language.vocabulary(instance).rules],
    start,
    commutative: new Set(commutative.map(({ name }) => name)),
  };
}
