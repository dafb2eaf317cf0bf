import type { Guide } from '../languages/guide.js';
import type { Example, Instance, Language } from '../languages/language.js';
import { Budget, LimitReached, unlessLimited } from '../support/budget.js';
import { costOf, withCost, type Dsl, type Rule } from '../trees/grammar.js';
import { baseGrammar } from './base-grammar.js';
import type { Composed, Composition } from './compose-bank.js';
import { CaseSearch } from './compose-cases.js';
import { Fitter } from './compose-fitter.js';
import { typicalCost } from './cost-model.js';
import { canCover, covers } from './cover/cover-search.js';
import { expressionCost } from './expression-cost.js';
import { examplesFor } from './joint-algebra.js';
import { contradictsItself, Learner } from './learner.js';
import { chainCost, Network, reachableNodes, type Node } from './network.js';
import { unfoldMacros } from './unfold.js';

export { canCover, type Composed };

const FIRST_ALLOWANCE = 2000;
const GROWTH = 3;
/** Macros that do not unfold completely are unfolded as deep as the first of these that works. */
const UNFOLDING_DEPTHS = [Infinity, 12, 8, 5, 3];
const MOST_CALLS = 256;
const FEWEST_PIECES = 3;
/** A case split is unlikely to beat an expression of this cost. */
const SMALLEST_TREE = 8;
const COST_FOR_A_ROUND = 14;
const DEAREST_ROUGH_COST = 8;
const STEPS_TO_PARSE = 20_000_000;

/**
 * Some small expression of the DSL that is right on every example, training and test alike, with the cost by `size` of one of its
 * parses. It is not proved the cheapest, and `undefined` proves nothing. When the budget ends, it gives what it has.
 */
export function composeFitting(language: Language, instance: Instance, dsl: Dsl, budget: Budget): Composed | undefined {
  const examples = examplesFor(instance, 'adequate').train;
  let best: Composed | undefined;
  try {
    const search = canCompose(language, instance) ? improvements : canCover(language, instance) ? covers : undefined;
    if (!search) {
      const { solution, cost } = new Learner(language, instance, 'adequate', 'size').check(dsl, budget);
      return solution ? { expression: solution.expression, cost: cost! } : undefined;
    }
    const composition = contradictsItself(examples) ? undefined : compositionOf(language, instance, dsl, budget);
    if (composition) for (best of search(composition, composition.network.nonterminal(dsl.rules[0].lhs), examples));
  } catch (error) {
    // A parse thousands of rules deep overflows the stack.
    if (!(error instanceof LimitReached || error instanceof RangeError)) throw error;
  }
  if (!best || [...dsl.rules, ...language.signature.rules].every((rule) => costOf(rule) === 1)) return best;
  const { expression } = best;
  const cost = unlessLimited(() =>
    expressionCost(language, instance, dsl, 'size', expression, new Budget(STEPS_TO_PARSE)),
  );
  return cost ? { expression, cost } : undefined;
}

/** The search weighs costs against guesses at how many rules are missing, so it needs them on that scale. */
function roughly(rules: readonly Rule[], unit: number): Rule[] {
  return rules.map((rule) => withCost(rule, Math.min(DEAREST_ROUGH_COST, Math.ceil(costOf(rule) / unit))));
}

/** Whether `composeFitting` can take the outputs apart. If not, it may still cover them, or else runs the checker. */
export function canCompose(language: Language, instance: Instance): boolean {
  return language.signature.start === undefined && guideFor(language, instance) !== undefined;
}

function guideFor(language: Language, instance: Instance): Guide | undefined {
  const examples = examplesFor(instance, 'adequate').train.slice(0, 1);
  return examples.length > 0 ? language.bind(instance, examples).guide?.([]) : undefined;
}

/** `undefined` if the DSL derives nothing, as far as its macros unfold. */
function compositionOf(language: Language, instance: Instance, dsl: Dsl, budget: Budget): Composition | undefined {
  const unit = typicalCost(dsl.rules);
  const rough = { ...dsl, rules: roughly(dsl.rules, unit) };
  const depth = UNFOLDING_DEPTHS.find((limit) => unfoldMacros(rough, { calls: MOST_CALLS, depth: limit }));
  if (depth === undefined) return undefined;
  const base = baseGrammar(language, instance);
  const unfolded = unfoldMacros(rough, { calls: MOST_CALLS, depth });
  const network = new Network({ ...base, rules: roughly(base.rules, unit) }, 'size', unfolded);
  const start = network.nonterminal(dsl.rules[0].lhs);
  if (start.least === Infinity) return undefined;
  const leaves = reachableNodes(start).flatMap(({ productions }) =>
    productions.flatMap(({ symbol, children }) => (children.length === 0 ? [symbol!] : [])),
  );
  return { language, instance, network, leaves, budget };
}

/** Ever cheaper expressions, in rounds of growing allowance, until a few rounds have brought nothing. */
function* improvements(composition: Composition, start: Node, examples: readonly Example[]): Generator<Composed> {
  const fitter = new Fitter(composition, start, examples);
  let cases: CaseSearch | undefined;
  let bound = Infinity;
  let lastRound = Infinity;
  for (let round = 0, allowance = FIRST_ALLOWANCE; round <= lastRound; round++, allowance *= GROWTH) {
    const whole = fitter.attempt(allowance, bound);
    if (whole) {
      yield whole;
      bound = whole.cost;
      lastRound = Math.min(lastRound, round + 1);
    }
    if (fitter.isExhausted) return;
    if (round === 0 || bound <= SMALLEST_TREE) continue;
    if (round === 1) cases = caseSearch(composition, start, examples);
    const split = cases?.attempt(start, allowance, FEWEST_PIECES + (round >> 1));
    if (split && split.cost < bound) {
      yield split;
      bound = split.cost;
      // The larger a tree, the likelier it only memorizes.
      lastRound = round + Math.max(split.leaves - 1, Math.floor(split.cost / COST_FOR_A_ROUND));
    }
  }
}

/** Over the first conditional that the start offers at its top. */
function caseSearch(composition: Composition, start: Node, examples: readonly Example[]): CaseSearch | undefined {
  const guide = guideFor(composition.language, composition.instance)!;
  for (const owner of reachableNodes(start).filter((node) => chainCost(start, node) < Infinity)) {
    for (const { symbol, cost, children } of owner.productions) {
      if (symbol === undefined || !guide.chooses(symbol)) continue;
      const branches = children.slice(1);
      const leaf = branches.find((node) => branches.every((branch) => chainCost(branch, node) < Infinity));
      if (leaf) return new CaseSearch(composition, { symbol, owner, cost, children }, leaf, examples);
    }
  }
  return undefined;
}
