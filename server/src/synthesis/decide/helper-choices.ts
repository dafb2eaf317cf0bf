import type { Budget } from '../../support/budget.js';
import { TermsBySize } from '../../trees/enumerate-rules.js';
import type { Rule } from '../../trees/grammar.js';
import { hasRoomFor } from '../../trees/membership.js';
import { hasCosts, type RuleSpace } from '../../trees/meta-grammar.js';
import { ruleKindsOf } from '../../trees/rule-kinds.js';
import { DECIDING } from '../thresholds.js';

/**
 * Among these is each DSL's set of rules for the nonterminals other than the start, without their costs. There are
 * none if such rules are too many, or if there is no such rule.
 */
export function helperChoices(space: RuleSpace, start: string, budget: Budget): Rule[][] {
  const table = new TermsBySize(space.terms);
  const pool: Rule[] = [];
  for (const { name: lhs } of space.nonterminals.filter(({ name }) => name !== start)) {
    const bodies = bodiesOf(space, lhs);
    if (table.largest(bodies) === Infinity) return [];
    for (let size = 1; size <= table.largest(bodies); size++) {
      for (const rhs of table.terms(bodies, size, budget)) {
        if (pool.push({ lhs, rhs }) > DECIDING.fixedHelpers.mostHelperRules) return [];
      }
    }
  }
  const choices: Rule[][] = pool.length > 0 ? [[]] : [];
  for (const rule of pool) {
    const larger = choices.map((rules) => [...rules, rule]);
    choices.push(...larger.filter((rules) => hasCosts(space) || hasRoomFor(space, start, rules, budget.uncounted())));
  }
  return choices;
}

/** The term states that a nonterminal's right sides come from. */
export function bodiesOf(space: RuleSpace, name: string): number[] {
  return [...new Set(ruleKindsOf(space).slots.flatMap(({ lhs, body }) => (lhs === name ? body : [])))];
}
