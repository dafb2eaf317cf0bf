import { Budget, unlessLimited } from '../support/budget.js';
import { entryOf, groupBy, memoized } from '../support/maps.js';
import type { Random } from '../support/random.js';
import { countCosts, eachCost, type CostRange } from './cost-range.js';
import { determinize } from './determinize.js';
import { withCost, type Rule } from './grammar.js';
import { hasCosts, type RuleSpace, type TermState } from './meta-grammar.js';
import { ruleKindsOf } from './rule-kinds.js';
import { largestSizes, smallestTerms, splits, termComponents } from './term-sizes.js';
import { printTerm, type Term } from './term.js';

/** `too-large` means finitely many, but too many or too entangled to count. */
type RuleCount = bigint | 'infinite' | 'too-large';

const COUNT_STEPS = 2_000_000;
const LARGEST_COUNT = 10n ** 300n;
const TERM_STEPS = 20;
/** Shorter lists of terms are kept, and their terms shared. Longer ones are made anew each time. */
const LONGEST_KEPT_LIST = 20_000;

/** The terms of an automaton, by state and exact size. */
export class TermsBySize {
  /** By size, then by state: the number of derivations, which is no less than the number of terms. */
  private readonly derivations: number[][] = [];
  private readonly lists = new Map<string, Term[]>();
  private readonly least: readonly number[];
  private readonly most: readonly number[];

  constructor(private readonly states: readonly TermState[]) {
    this.least = smallestTerms(states).map((smallest) => smallest?.size ?? Infinity);
    this.most = largestSizes(states);
  }

  largest(states: readonly number[]): number {
    return states.reduce((most, state) => Math.max(most, this.most[state]), 0);
  }

  /** The distinct terms of this size that any of the states derives. */
  *terms(states: readonly number[], size: number, budget: Budget): Generator<Term> {
    this.countUpTo(size, budget);
    const seen = new Set<string>();
    for (const state of states.filter((each) => this.has(each, size))) {
      for (const { symbol, args } of this.states[state].alternatives) {
        budget.spend(size);
        for (const sizes of splits(args, size - 1, this.has)) {
          for (const chosen of this.tuples(args, sizes, [], budget)) {
            budget.spend(TERM_STEPS + size);
            const term = { symbol, args: chosen };
            if (seen.size < seen.add(printTerm(term)).size) yield term;
          }
        }
      }
    }
  }

  /** The sizes up to `maxSize` of which the state has a term. */
  sizes(state: number, maxSize: number): number[] {
    const limit = Math.min(maxSize, this.most[state]);
    this.countUpTo(limit, new Budget());
    return Array.from({ length: limit }, (_, index) => index + 1).filter((size) => this.has(state, size));
  }

  /** Every derivation of this size is as likely as any other. `size` must come from `sizes`. */
  sample(state: number, size: number, random: Random): Term {
    const choices = this.states[state].alternatives.flatMap(({ symbol, args }) =>
      [...splits(args, size - 1, this.has)].map((sizes) => ({ symbol, args, sizes })),
    );
    const { symbol, args, sizes } =
      choices[random.weighted(choices.map((each) => this.product(each.args, each.sizes)))];
    return { symbol, args: args.map((arg, index) => this.sample(arg, sizes[index], random)) };
  }

  private readonly has = (state: number, size: number): boolean => this.derivations[size][state] > 0;

  private product(args: readonly number[], sizes: readonly number[]): number {
    return args.reduce((product, arg, index) => product * this.derivations[sizes[index]][arg], 1);
  }

  private countUpTo(limit: number, budget: Budget): void {
    for (let size = this.derivations.length; size <= limit; size++) {
      budget.spend(this.states.length);
      this.derivations.push(
        this.states.map(({ alternatives }, state) => {
          if (size < this.least[state] || size > this.most[state]) return 0;
          let count = 0;
          for (const { args } of alternatives) {
            budget.spend(size);
            for (const sizes of splits(args, size - 1, this.has)) count += this.product(args, sizes);
          }
          return count;
        }),
      );
    }
  }

  private *tuples(
    args: readonly number[],
    sizes: readonly number[],
    chosen: Term[],
    budget: Budget,
  ): Generator<Term[]> {
    if (chosen.length === args.length) {
      yield chosen;
      return;
    }
    const state = args[chosen.length];
    const size = sizes[chosen.length];
    const terms =
      this.derivations[size][state] > LONGEST_KEPT_LIST
        ? this.terms([state], size, budget)
        : entryOf(this.lists, `${state} ${size}`, () => [...this.terms([state], size, budget)]);
    for (const term of terms) yield* this.tuples(args, sizes, [...chosen, term], budget);
  }
}

const bodiesOf = memoized((space: RuleSpace) =>
  [...groupBy(ruleKindsOf(space).slots, ({ lhs }) => lhs)].map(([lhs, slots]) => ({
    lhs,
    bodies: slots.map(({ body }) => body),
  })),
);
const samplerOf = memoized((space: RuleSpace) => new TermsBySize(space.terms));

/** Each rule that some DSL of the space has, once for each of its costs, by growing size and then cost. */
export function* rulesBySize(space: RuleSpace, budget = new Budget()): Generator<Rule> {
  if (!hasCosts(space)) return yield* costlessRulesBySize(space, budget);
  for (const rule of costlessRulesBySize(space, budget)) {
    for (const cost of eachCost(ruleKindsOf(space).costsOf(rule))) {
      budget.spend(TERM_STEPS);
      yield withCost(rule, cost);
    }
  }
}

/** The same rules once each and without a cost, though cost 1 may not be theirs. It ends if they are finitely many. */
export function* costlessRulesBySize(space: RuleSpace, budget = new Budget()): Generator<Rule> {
  // A table of its own, so that the steps spent do not depend on earlier calls.
  const table = new TermsBySize(space.terms);
  const largest = table.largest(bodiesOf(space).flatMap(({ bodies }) => bodies));
  for (let size = 1; size <= largest; size++) {
    for (const { lhs, bodies } of bodiesOf(space)) {
      for (const rhs of table.terms(bodies, size, budget)) yield { lhs, rhs };
    }
  }
}

/** A rule of at most `maxSize` symbols, if there is one. It picks a slot, then a size, a term and a cost, each evenly. */
export function sampleRule(space: RuleSpace, random: Random, maxSize: number): Rule | undefined {
  const table = samplerOf(space);
  const choices = ruleKindsOf(space)
    .slots.map((slot) => ({ ...slot, sizes: table.sizes(slot.body, maxSize) }))
    .filter(({ sizes }) => sizes.length > 0);
  if (choices.length === 0) return undefined;
  const { lhs, body, sizes, cost } = random.pick(choices);
  const rule = { lhs, rhs: table.sample(body, random.pick(sizes), random) };
  return withCost(rule, cost.min === cost.max ? cost.min : cost.min + random.int(cost.max - cost.min + 1));
}

/** The number of candidate rules, each once for each of its costs. It does a bounded amount of work. */
export const countRules = memoized((space: RuleSpace): RuleCount =>
  countRulesIn(space, [...ruleKindsOf(space).slots.keys()], countCosts),
);

/** The same with each rule counted once. */
export const countCostlessRules = memoized((space: RuleSpace): RuleCount =>
  countRulesIn(space, [...ruleKindsOf(space).slots.keys()]),
);

/** The number of distinct rules that fill any of these slots. Each counts as `copies` says of its costs. */
export function countRulesIn(
  space: RuleSpace,
  slots: readonly number[],
  copies: (costs: readonly CostRange[]) => number = () => 1,
): RuleCount {
  const kinds = ruleKindsOf(space);
  if (samplerOf(space).largest(slots.map((slot) => kinds.slots[slot].body)) === Infinity) return 'infinite';
  const classes = classesByState(space);
  if (!classes) return 'too-large';
  let total = 0n;
  for (const group of groupBy(slots, (slot) => kinds.slots[slot].lhs).values()) {
    const costs = new Map<{ count: bigint }, CostRange[]>();
    for (const { body, cost } of group.map((slot) => kinds.slots[slot])) {
      for (const each of classes[body]) entryOf(costs, each, () => []).push(cost);
    }
    for (const [{ count }, ranges] of costs) total += count * BigInt(copies(ranges));
  }
  return total < LARGEST_COUNT ? total : 'too-large';
}

/** For each state, the disjoint classes that make it up, each with its number of terms, capped at `LARGEST_COUNT`. */
const classesByState = memoized((space: RuleSpace) => {
  const classes = unlessLimited(() => determinize(space, new Budget(COUNT_STEPS)));
  if (!classes) return null;
  const counted = classes.map(() => ({ count: LARGEST_COUNT }));
  const byState = space.terms.map((): { count: bigint }[] => []);
  for (const index of termComponents(classes).members.flat()) {
    let count = 0n;
    for (const { args } of classes[index].alternatives) {
      count += args.reduce((product, arg) => product * counted[arg].count, 1n);
    }
    if (count < LARGEST_COUNT) counted[index].count = count;
    for (const state of classes[index].set.states) byState[state].push(counted[index]);
  }
  return byState;
});
