import type { JointAlgebra } from '../../learner/joint-algebra.js';
import type { Budget } from '../../support/budget.js';
import { term } from '../../trees/term.js';
import { Allowance } from './allowance.js';
import { Derivations, type Helpers } from './derivations.js';
import { LoneRules, type RightSides } from './lone-rules.js';
import type { ValueSet } from './value-sets.js';

/** No name in a spec begins like this. */
const FROM_START = '@start';
const [WITHOUT, THROUGH] = [0, 1];

/** Its two values say whether an expression has a part that the start derived. */
const MARKS: JointAlgebra = {
  kernel:
    (symbol) =>
    (...args) =>
      symbol === FROM_START || args.includes(THROUGH) ? THROUGH : WITHOUT,
  fits: () => true,
  solves: () => true,
  weight: 1,
  bytes: () => 0,
};

/**
 * False only if no DSL with these helpers derives anything by way of its own start. If the start has a single rule,
 * that takes one which also derives something without it.
 */
export function mayRecur(start: string, sides: RightSides, helpers: Helpers, budget: Budget): boolean {
  const allowance = new Allowance(budget);
  const marked = new Map([...helpers, [start, [{ lhs: start, rhs: term(FROM_START) }]]]);
  const derivations = new Derivations(MARKS, marked, 'adequate', 'depth', allowance);
  const recurs = (set: ValueSet): boolean => {
    const marks = derivations.sets.valuesOf(set);
    return marks.includes(THROUGH) && (sides.mostRules > 1 || marks.includes(WITHOUT));
  };
  const rules = new LoneRules(sides, [derivations], 'none', allowance, recurs);
  return !rules.solvingAll().next().done || allowance.cut;
}
