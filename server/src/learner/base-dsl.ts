import type { Instance, Language } from '../languages/language.js';
import type { Dsl, Operator, Sort } from '../trees/grammar.js';
import { term } from '../trees/term.js';

/** The yardstick for any DSL: one nonterminal for each sort, and one rule for each operator and leaf. */
export function baseDsl(language: Language, instance: Instance): Dsl {
  const { sort: startSort, operators } = language.signature;
  const symbols: Operator[] = [...language.vocabulary(instance).leaves, ...operators];
  const sorts = new Set([startSort, ...symbols.flatMap(({ params, sort }) => [sort, ...params])]);
  const rules = [...sorts].flatMap((sort) =>
    symbols
      .filter((symbol) => symbol.sort === sort)
      .map(({ name, params }) => ({
        lhs: nameFor(sort),
        rhs: term(name, ...params.map((param) => term(nameFor(param)))),
      })),
  );
  // The first rule names the start, even if no operator has its sort.
  if (rules[0]?.lhs !== nameFor(startSort)) rules.unshift({ lhs: nameFor(startSort), rhs: term(nameFor(startSort)) });
  return { nonterminals: [...sorts].map((sort) => ({ name: nameFor(sort), params: [], sort })), rules };
}

/** No spec can spell this, so it clashes with nothing. */
function nameFor(sort: Sort): string {
  return `<${sort}>`;
}
