import { isSolved } from '../../learner/outcome.js';
import { unfoldMacros } from '../../learner/unfold.js';
import type { Budget } from '../../support/budget.js';
import { entryOf, memoized } from '../../support/maps.js';
import { Random } from '../../support/random.js';
import { costRangeOf } from '../../trees/cost-range.js';
import { TermsBySize } from '../../trees/enumerate-rules.js';
import { distinctRules, withCost, type Rule } from '../../trees/grammar.js';
import { containsDsl } from '../../trees/membership.js';
import type { ListEdge, RuleSpace } from '../../trees/meta-grammar.js';
import { dropBarren } from '../../trees/term-states.js';
import { learnerFor } from '../checkers.js';
import type { Setting } from '../setting.js';
import { DECIDING } from '../thresholds.js';
import { termsWithout } from './restriction.js';

const { largestRule, mostRules, mostCalls, chanceToEnd, patience, checkSteps, mostDoubts } = DECIDING.largeRules;
const RULE_STEPS = 50;

/**
 * Looks for a DSL that solves all the instances by drawing large rules at random. Over few values such rules derive so
 * much that a solving DSL is far commoner among them than among the small ones, with which other searches begin.
 * It goes on until the budget ends, unless most checks are too long for it.
 */
export function drawLargeRules(setting: Setting, budget: Budget): Rule[] | undefined {
  const { space, instances, goal } = setting;
  // A later call has more steps, and so does not repeat these draws.
  const random = new Random(budget.steps);
  const learners = instances.map((instance) => learnerFor(setting, instance));
  let doubts = 0;
  /** 1 for each instance that is not solved, and 2 if nothing even fits. It stops counting past `most`. */
  const faultsOf = (rules: readonly Rule[], most: number): number => {
    const dsl = unfoldMacros({ nonterminals: space.nonterminals, rules }, { calls: mostCalls, depth: Infinity });
    budget.spend(RULE_STEPS * (dsl?.rules.length ?? mostCalls));
    if (!dsl) return Infinity;
    let faults = 0;
    for (let index = 0; index < learners.length && faults <= most; index++) {
      const { status } = learners[index].attempt(dsl, budget, checkSteps, { verdictOnly: true });
      doubts += status === 'unknown' ? 1 : -1;
      if (isSolved(status, goal)) continue;
      faults += status === 'unsolved' || status === 'unknown' ? 2 : 1;
      // The instance that failed last is the likeliest to fail the next DSL.
      learners.unshift(...learners.splice(index, 1));
    }
    return faults;
  };
  const draw = (edge: ListEdge): Rule | undefined => randomRule(space, edge, random, budget);

  while (doubts < mostDoubts) {
    const path = randomPath(space, random, budget);
    let listing = path.flatMap((edge) => draw(edge) ?? []);
    if (path.length === 0 || listing.length < path.length) {
      doubts++;
      continue;
    }
    let least = Infinity;
    for (let idle = 0; idle < patience && doubts < mostDoubts; idle++) {
      const place = random.int(path.length);
      const changed = listing.with(place, draw(path[place])!);
      const rules = distinctRules(changed);
      const faults = faultsOf(rules, least);
      if (faults === 0 && containsDsl(space, rules, budget.uncounted())) return rules;
      if (faults < least) idle = 0;
      if (faults <= least) [listing, least] = [changed, faults];
    }
  }
  return undefined;
}

/** The edges of a listing, or none if the walk goes on for too long. */
function randomPath({ lists }: RuleSpace, random: Random, budget: Budget): ListEdge[] {
  const path: ListEdge[] = [];
  for (let state = lists[0]; path.length <= mostRules; state = lists[path[path.length - 1].to]) {
    budget.spend(10);
    const isLong = path.length === mostRules || state.edges.length === 0;
    if (state.accepting && (isLong || random.next() < chanceToEnd)) return path;
    path.push(random.pick(state.edges));
  }
  return [];
}

/** For the empty name all terms, and for a nonterminal's those that lack it. */
const samplers = memoized<RuleSpace, Map<string, TermsBySize>>(() => new Map());

/** Half of the rules do not call their own nonterminal. By chance alone, nearly every large one would. */
function randomRule(space: RuleSpace, edge: ListEdge, random: Random, budget: Budget): Rule | undefined {
  const { lhs, body } = edge;
  for (const banned of random.next() < 0.5 ? [lhs, ''] : ['']) {
    const terms = entryOf(samplers(space), banned, () => new TermsBySize(dropBarren(termsWithout(space, [banned]))));
    const sizes = terms.sizes(body, largestRule);
    if (sizes.length === 0) continue;
    const size = Math.min(random.pick(sizes), random.pick(sizes));
    budget.spend(RULE_STEPS + size * size);
    const { min, max } = costRangeOf(edge);
    return withCost({ lhs, rhs: terms.sample(body, size, random) }, min + random.int(max - min + 1));
  }
  return undefined;
}
