import type { Algebra, Instance, Language } from '../languages/language.js';
import type { Budget } from '../support/budget.js';
import { entryOf } from '../support/maps.js';
import type { Dsl } from '../trees/grammar.js';
import type { Term } from '../trees/term.js';
import { Learner } from './learner.js';
import type { Order } from './outcome.js';

const NO_SUBTERM = 0;

/** What the expression's cheapest parse in the DSL costs, or `null` if it has none. */
export function expressionCost(
  language: Language,
  instance: Instance,
  dsl: Dsl,
  order: Order,
  expression: Term,
  budget: Budget,
): number | null {
  // Checking a DSL is parsing, in a language whose values are the expression's subterms.
  const ids = new Map<string, number>();
  const idOf = ({ symbol, args }: Term): number =>
    entryOf(ids, `${args.map(idOf).join()} ${symbol}`, () => ids.size + 1);
  const whole = idOf(expression);
  const subterms: Algebra = {
    weight: 4,
    kernel:
      (symbol) =>
      (...args) =>
        ids.get(`${args.join()} ${symbol}`) ?? NO_SUBTERM,
    right: (value) => value === whole,
    firstWrong: (value) => (value === whole ? -1 : 0),
    bytes: () => 0,
  };
  const parsing: Language = {
    signature: language.signature,
    vocabulary: () => language.vocabulary(instance),
    bind: () => subterms,
    showExample: () => '',
  };
  return new Learner(parsing, { ...instance, train: [], test: [] }, 'adequate', order, ['commutativity']).check(
    dsl,
    budget,
  ).cost;
}
