import { isSolved } from '../../learner/outcome.js';
import type { Budget } from '../../support/budget.js';
import { withCost, type Rule } from '../../trees/grammar.js';
import { admittedCosts, completeDsl } from '../../trees/membership.js';
import { learnerFor } from '../checkers.js';
import type { Setting } from '../setting.js';
import { DECIDING } from '../thresholds.js';

const CANDIDATE_STEPS = 500;

/** A member of the space with these rules at their least costs, if the checker says that it solves every instance. */
export function solvingMember(setting: Setting, chosen: readonly Rule[], budget: Budget): Rule[] | undefined {
  const { space, instances, goal } = setting;
  budget.spend(CANDIDATE_STEPS);
  const priced = chosen.map((rule) => withCost(rule, admittedCosts(space, rule).at(0)?.min ?? 1));
  const rules = completeDsl(space, priced, budget.uncounted());
  if (!rules) return undefined;
  const dsl = { nonterminals: space.nonterminals, rules };
  const passes = instances.every((instance) => {
    const { status } = learnerFor(setting, instance).attempt(dsl, budget, DECIDING.boundedCheckSteps, {
      verdictOnly: true,
    });
    return isSolved(status, goal);
  });
  return passes ? rules : undefined;
}
