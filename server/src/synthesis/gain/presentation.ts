import { costOf, withCost, type Dsl, type Rule, type Signature } from '../../trees/grammar.js';
import { subterms } from '../../trees/term.js';
import { isFallback, withRules } from './drafts.js';

/** Drops a start that only names another nonterminal. That takes the same from the cost of every expression. */
export function withoutAliases(dsl: Dsl): Dsl {
  const [first, ...others] = dsl.rules;
  const isUsed = others.some(
    ({ lhs, rhs }) => lhs === first.lhs || subterms(rhs).some(({ symbol }) => symbol === first.lhs),
  );
  if (isUsed || !isFallback(dsl, first)) return dsl;
  return withRules({ ...dsl, rules: [withCost({ lhs: first.rhs.symbol, rhs: first.rhs }, 1)] }, others) ?? dsl;
}

/** Patterns first and fallbacks last: the general nonterminals end the DSL, and each has its cheapest rules first. */
export function inReadingOrder(dsl: Dsl, { operators }: Signature): Dsl {
  const start = dsl.rules[0].lhs;
  const isGeneral = (name: string): boolean =>
    dsl.rules.some(({ lhs }) => lhs === name) &&
    !dsl.rules.some((rule) => rule.lhs === name && isFallback(dsl, rule)) &&
    dsl.nonterminals.some((each) => each.name === name && each.params.length === 0);
  const rankOf = (name: string): number => (name === start ? 0 : isGeneral(name) ? 2 : 1);
  const nonterminals = dsl.nonterminals.toSorted((a, b) => rankOf(a.name) - rankOf(b.name));
  const isCompound = ({ rhs }: Rule): boolean =>
    rhs.args.some(
      ({ symbol }) =>
        operators.some(({ name }) => name === symbol) || !dsl.nonterminals.some(({ name }) => name === symbol),
    );
  const kindOf = (rule: Rule): number => (isFallback(dsl, rule) ? 2 : isGeneral(rule.lhs) && !isCompound(rule) ? 1 : 0);
  const rules = nonterminals.flatMap(({ name }) =>
    dsl.rules.filter(({ lhs }) => lhs === name).sort((a, b) => kindOf(a) - kindOf(b) || costOf(a) - costOf(b)),
  );
  return { nonterminals, rules };
}
