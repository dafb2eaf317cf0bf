import type { Signature } from '../../trees/grammar.js';
import { printTerm, term, type Term } from '../../trees/term.js';
import { alternativesThroughUnits, keyOf, trim, type PlainGrammar } from './plain-grammar.js';

/**
 * A grammar of the same expressions, in the form that cvc5's search by examples is made for. It can miss a solution if
 * a rule only names a nonterminal, or if `concat` has anything but nonterminals as arguments.
 */
export function solverForm(grammar: PlainGrammar, signature: Signature): PlainGrammar {
  const result = new Map(withoutUnitRules(grammar));
  const concat = signature.operators.find(({ name }) => name === 'concat');
  const withNamedArguments = (rhs: Term): Term => {
    if (rhs.symbol !== concat?.name) return rhs;
    const args = rhs.args.map((arg, position) => {
      if (result.has(arg.symbol)) return arg;
      const key = keyOf(`part ${printTerm(arg)}`);
      if (!result.has(key)) result.set(key, { name: 'Part', sort: concat.params[position], alternatives: [arg] });
      return term(key);
    });
    return term(rhs.symbol, ...args);
  };
  // The loop also meets the parts that it adds.
  for (const [key, nonterminal] of result) {
    result.set(key, { ...nonterminal, alternatives: nonterminal.alternatives.map(withNamedArguments) });
  }
  return result;
}

function withoutUnitRules(grammar: PlainGrammar): PlainGrammar {
  const inlined = new Map(
    [...grammar].map(([key, nonterminal]) => {
      const alternatives = alternativesThroughUnits(grammar, key).filter(({ symbol }) => !grammar.has(symbol));
      return [key, { ...nonterminal, alternatives }];
    }),
  );
  // A start that only names another nonterminal would be a copy of it.
  let [start] = grammar.keys();
  while (grammar.get(start)!.alternatives.length === 1 && grammar.has(grammar.get(start)!.alternatives[0].symbol)) {
    start = grammar.get(start)!.alternatives[0].symbol;
  }
  return trim(inlined, start);
}
