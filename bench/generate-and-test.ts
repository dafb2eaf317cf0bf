import { Learner } from '../server/src/learner/learner.js';
import { isSolved } from '../server/src/learner/outcome.js';
import type { Budget } from '../server/src/support/budget.js';
import { Listing } from '../server/src/synthesis/exact/listing.js';
import type { Candidate, Setting } from '../server/src/synthesis/setting.js';
import { rulesBySize } from '../server/src/trees/enumerate-rules.js';
import { printRule, type Dsl, type Rule } from '../server/src/trees/grammar.js';
import { keepsBase } from '../server/src/trees/keep-base.js';
import { mostRules } from '../server/src/trees/meta-analysis.js';
import { startsOf, type RuleSpace } from '../server/src/trees/meta-grammar.js';
import { ruleKindsOf } from '../server/src/trees/rule-kinds.js';
import { termSize } from '../server/src/trees/term.js';

/**
 * The plain synthesizer for a finite meta-grammar: it runs the checker on every DSL, smallest first. It does what
 * anyone would do for speed: it keeps its checkers, drops a DSL as soon as it cannot win, tries first the instance that
 * failed last, and stops at the first DSL that solves everything.
 */
export function generateAndTest(setting: Setting, budget: Budget): { best?: Candidate; tried: number } {
  const { language, instances, goal, order } = setting;
  const learners = instances.map((instance) => new Learner(language, instance, goal, order));
  let best: Candidate | undefined;
  let needed = setting.require === 'all' ? instances.length : 1;
  let tried = 0;
  forEachDsl(setting.space, budget, (dsl) => {
    tried++;
    let solved = learners.length;
    for (let i = 0; i < learners.length && solved >= needed; i++) {
      if (isSolved(learners[i].check(dsl, budget, { verdictOnly: true }).status, goal)) continue;
      solved--;
      learners.unshift(...learners.splice(i, 1));
    }
    if (solved >= needed) [best, needed] = [{ dsl, solved }, solved + 1];
    return needed > learners.length;
  });
  return { best, tried };
}

/** Visits the DSLs by growing size, until `visit` returns true. */
function forEachDsl(space: RuleSpace, budget: Budget, visit: (dsl: Dsl) => boolean): void {
  const pool = [...rulesBySize(space)].map((rule) => ({
    rule,
    size: termSize(rule.rhs),
    kind: ruleKindsOf(space).kindOf(rule),
  }));
  const largest = pool.slice(-mostRules(space)).reduce((sum, { size }) => sum + size, 0);
  const starts = startsOf(space).map((start) => ({ start, empty: Listing.empty(space, start, budget) }));
  const chosen: Rule[] = [];

  const extend = (start: string, listing: Listing, from: number, room: number): boolean => {
    if (room === 0) {
      const rules = [...chosen.filter(({ lhs }) => lhs === start), ...chosen.filter(({ lhs }) => lhs !== start)];
      const dsl = { nonterminals: space.nonterminals, rules };
      return listing.isMember && (!space.keepBase || keepsBase(dsl, space.keepBase)) && visit(dsl);
    }
    for (let i = from; i < pool.length && pool[i].size <= room; i++) {
      const next = listing.with(pool[i].kind, budget);
      // The costs of one rule stand together in the pool, and a DSL takes one of them.
      if (!next || (chosen.length > 0 && printRule(chosen.at(-1)!) === printRule(pool[i].rule))) continue;
      chosen.push(pool[i].rule);
      if (extend(start, next, i + 1, room - pool[i].size)) return true;
      chosen.pop();
    }
    return false;
  };
  for (let size = 1; size <= largest; size++) {
    if (starts.some(({ start, empty }) => extend(start, empty, 0, size))) return;
  }
}
