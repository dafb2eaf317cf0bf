import { Budget, unlessLimited } from '../support/budget.js';
import { entryOf, memoized } from '../support/maps.js';
import { listWith } from '../support/wording.js';
import { baseCompletions } from './base-completion.js';
import { printRange, type CostRange } from './cost-range.js';
import { cheapestFillers, neededSlots } from './fillers.js';
import {
  costOf,
  distinctRules,
  dslSize,
  printRule,
  type Dsl,
  type Nonterminal,
  type Rule,
  type Signature,
} from './grammar.js';
import { keepsBase, missingFromBase } from './keep-base.js';
import { filledSlots, hasListing, type Census } from './listing-search.js';
import { startsOf, type RuleSpace } from './meta-grammar.js';
import { ruleKindsOf, type RuleKind } from './rule-kinds.js';
import { subterms, type Term } from './term.js';

/** What `whyNotMember` may spend. A meta-grammar can make membership a Hamiltonian path problem. */
const EXPLAIN_STEPS = 2_000_000;
const MOST_REMEMBERED = 50_000;

interface NonMembership {
  /** With `too-large` the DSL may be a member after all: that could not be told. */
  readonly reason: 'empty' | 'sort' | 'rule' | 'cost' | 'start' | 'too-many' | 'missing' | 'base' | 'too-large';
  /** The index of the rule that is why. */
  readonly rule?: number;
  readonly message: string;
}

const listable = memoized<RuleSpace, Map<string, boolean>>(() => new Map());
const roomy = memoized<RuleSpace, Map<string, boolean>>(() => new Map());
const completions = memoized<RuleSpace, Map<string, readonly Rule[] | null>>(() => new Map());

/** The costs at which the space has this rule, whatever its own cost is, as ascending ranges with gaps between them. */
export function admittedCosts(space: RuleSpace, rule: Rule): CostRange[] {
  return ruleKindsOf(space).costsOf(rule);
}

/** Whether some listing of the space has this rule, at its cost. */
export function admitsRule(space: RuleSpace, rule: Rule): boolean {
  return ruleKindsOf(space).kindOf(rule).slots.length > 0;
}

/** Whether some listing of the rules, with a rule of the first one's nonterminal first, is in the space, and keeps the base if it must. */
export function containsDsl(space: RuleSpace, dsl: Dsl | readonly Rule[], budget = new Budget()): boolean {
  const rules = 'rules' in dsl ? dsl.rules : dsl;
  if (rules.length === 0 || ('rules' in dsl && misdeclared(space, dsl))) return false;
  if (space.keepBase && !keepsBase({ nonterminals: space.nonterminals, rules }, space.keepBase)) return false;
  return isListed(space, rules, budget);
}

function isListed(space: RuleSpace, rules: readonly Rule[], budget: Budget): boolean {
  const census = censusOf(space, rules);
  return remembered(listable(space), rules[0].lhs, census, () =>
    hasListing(space, rules[0].lhs, census, filledSlots(census), budget),
  );
}

/**
 * A smallest member that includes these rules and has the first one's nonterminal as its start: the rules as given,
 * and then those that had to be added. With no rules, a smallest member of all. `undefined` proves that there is none.
 * Under `keep base` a member with given rules is small, but perhaps not the smallest. Where the meta-grammar asks for
 * a given rule at a lower cost, that is among the added ones.
 */
export function completeDsl(space: RuleSpace, rules: readonly Rule[], budget = new Budget()): Rule[] | undefined {
  if (rules.length === 0) return smallestOfAll(space, budget);
  const { keepBase, nonterminals } = space;
  const start = rules[0].lhs;
  if (!keepBase || keepsBase({ nonterminals, rules }, keepBase)) return filledUp(space, start, rules, budget);
  for (const member of membersKeepingBase(space, keepBase, start, rules, () => Infinity, budget)) return member;
  return undefined;
}

/** Whether no listing keeps the base, where one must. Unlike `isEmpty`, it takes a search. */
export function cannotKeepBase(space: RuleSpace, budget: Budget): boolean {
  const { keepBase } = space;
  if (!keepBase) return false;
  return startsOf(space).every(
    (start) => membersKeepingBase(space, keepBase, start, [], () => Infinity, budget).next().done,
  );
}

/** Whether some listing has a place for each of the rules, and perhaps for more. */
export function hasRoomFor(space: RuleSpace, start: string, rules: readonly Rule[], budget: Budget): boolean {
  const census = censusOf(space, rules);
  return remembered(roomy(space), start, census, () =>
    hasListing(space, start, census, new Set(ruleKindsOf(space).slots.keys()), budget),
  );
}

function filledUp(space: RuleSpace, start: string, rules: readonly Rule[], budget: Budget): Rule[] | undefined {
  const census = censusOf(space, rules);
  const added = remembered(
    completions(space),
    start,
    census,
    () => cheapestFillers(space, start, census, budget)?.map(({ rule }) => rule) ?? null,
  );
  return added ? [...rules, ...added] : undefined;
}

/** It leaves out only members that are no smaller than `bound` says at the time. */
function* membersKeepingBase(
  space: RuleSpace,
  signature: Signature,
  start: string,
  given: readonly Rule[],
  bound: () => number,
  budget: Budget,
): Generator<Rule[]> {
  const isPromising = (rules: readonly Rule[], sizeToCome: number): boolean =>
    dslSize({ rules }) + sizeToCome < bound() && hasRoomFor(space, start, rules, budget);
  for (const rules of baseCompletions(space, signature, start, given, isPromising, budget)) {
    yield filledUp(space, start, rules, budget)!;
  }
}

/** `undefined` for a member. It does a bounded amount of work. */
export function whyNotMember(space: RuleSpace, dsl: Dsl): NonMembership | undefined {
  const found = unlessLimited(() => ({ why: findWhy(space, dsl, new Budget(EXPLAIN_STEPS)) }));
  return found ? found.why : { reason: 'too-large', message: 'The DSL and the meta-grammar are too large to compare.' };
}

function findWhy(space: RuleSpace, dsl: Dsl, budget: Budget): NonMembership | undefined {
  const { rules } = dsl;
  if (containsDsl(space, dsl, budget)) return undefined;
  if (startsOf(space).length === 0) return { reason: 'empty', message: 'The meta-grammar has no DSL at all.' };
  if (rules.length === 0) return { reason: 'missing', message: 'The DSL has no rule.' };
  const wrong = misdeclared(space, dsl);
  if (wrong) return wrong;
  const start = rules[0].lhs;
  if (!startsOf(space).includes(start)) {
    const starts = startsOf(space).join(' or ');
    const message = `The DSL starts at ${start}, but the meta-grammar's DSLs start at ${starts}.`;
    return { reason: 'start', rule: 0, message };
  }
  const counting = new Set(distinctRules(rules));
  const alien = rules.findIndex((rule) => counting.has(rule) && !admitsRule(space, rule));
  if (alien >= 0) return whyAlien(space, rules[alien], alien);
  if (isListed(space, rules, budget)) return whyBaseIsLost(dsl, space.keepBase!);

  const { slots } = ruleKindsOf(space);
  const hasRoom = (count: number): boolean =>
    hasRoomFor(
      space,
      start,
      rules.slice(0, count).filter((rule) => counting.has(rule)),
      budget,
    );
  if (hasRoom(rules.length)) {
    const census = censusOf(space, rules);
    const lacking = neededSlots(space, start, census, filledSlots(census), budget).map((slot) => slots[slot].lhs);
    const message = `The meta-grammar asks for a further rule of ${[...new Set(lacking)].join(' or ')}.`;
    return { reason: 'missing', message };
  }
  const rule = rules.findIndex((_, index) => !hasRoom(index + 1));
  const beside = rule === 0 ? `in a DSL that starts at ${start}` : 'beside the rules before it';
  return { reason: 'too-many', rule, message: `The meta-grammar has no room for ${printRule(rules[rule])} ${beside}.` };
}

function whyAlien(space: RuleSpace, rule: Rule, index: number): NonMembership {
  const costs = admittedCosts(space, rule).map(printRange);
  if (costs.length === 0)
    return { reason: 'rule', rule: index, message: `The meta-grammar has no rule ${printRule(rule)}.` };
  const message = `The meta-grammar has ${printRule(rule)} at cost ${listWith('or', costs)}, but not at cost ${costOf(rule)}.`;
  return { reason: 'cost', rule: index, message };
}

function whyBaseIsLost(dsl: Dsl, signature: Signature): NonMembership {
  const { nonterminal, symbol } = missingFromBase(dsl, signature)!;
  const over = symbol.params.length === 0 ? '' : '(...) over nonterminals that derive every expression of their sorts';
  const message = `The meta-grammar says \`keep base\`, but ${nonterminal} has no rule ${symbol.name}${over}.`;
  return { reason: 'base', message };
}

/** The first rule that uses a nonterminal which the meta-grammar lacks, or declares with other sorts. */
function misdeclared(space: RuleSpace, { nonterminals, rules }: Dsl): NonMembership | undefined {
  if (nonterminals === space.nonterminals) return undefined;
  const shape = ({ name, params, sort }: Nonterminal): string =>
    `${name}${params.length === 0 ? '' : `(${params.join(', ')})`}: ${sort}`;
  for (const own of nonterminals) {
    const declared = space.nonterminals.find(({ name }) => name === own.name);
    if (declared && shape(declared) === shape(own)) continue;
    const rule = rules.findIndex(
      ({ lhs, rhs }) => lhs === own.name || subterms(rhs).some(({ symbol }) => symbol === own.name),
    );
    if (rule < 0) continue;
    const message = declared
      ? `The DSL declares ${shape(own)}, but the meta-grammar declares ${shape(declared)}.`
      : `The meta-grammar has no nonterminal ${own.name}.`;
    return { reason: 'sort', rule, message };
  }
  return undefined;
}

function censusOf(space: RuleSpace, rules: readonly Rule[]): Census {
  const kinds = ruleKindsOf(space);
  const census = new Map<RuleKind, number>();
  for (const rule of distinctRules(rules)) {
    const kind = kinds.kindOf(rule);
    census.set(kind, (census.get(kind) ?? 0) + 1);
  }
  return census;
}

function remembered<T>(answers: Map<string, T>, start: string, census: Census, compute: () => T): T {
  if (answers.size > MOST_REMEMBERED) answers.clear();
  let key = start;
  for (const [{ id }, count] of [...census].sort(([a], [b]) => a.id - b.id)) key += ` ${id}:${count}`;
  return entryOf(answers, key, compute);
}

function smallestOfAll(space: RuleSpace, budget: Budget): Rule[] | undefined {
  const { keepBase } = space;
  let best: Rule[] | undefined;
  let least = Infinity;
  for (const start of startsOf(space)) {
    const members = keepBase
      ? membersKeepingBase(space, keepBase, start, [], () => least, budget)
      : [filledUp(space, start, [], budget)!];
    for (const rules of members) {
      const size = rules.reduce((sum, { rhs }) => sum + sharedSize(rhs), 0);
      if (best && size >= least) continue;
      best = rules.toSorted((a, b) => Number(b.lhs === start) - Number(a.lhs === start));
      least = size;
    }
  }
  return best;
}

/** A filler can be vast, but its parts are shared. */
const sharedSize: (root: Term) => number = memoized(({ args }: Term) =>
  args.reduce((size, arg) => size + sharedSize(arg), 1),
);
