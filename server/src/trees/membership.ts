import { Budget, unlessLimited } from '../support/budget.js';
import { entryOf, memoized } from '../support/maps.js';
import { cheapestFillers, neededSlots } from './fillers.js';
import { printRule, type Dsl, type Nonterminal, type Rule } from './grammar.js';
import { filledSlots, hasListing, type Census } from './listing-search.js';
import { startsOf, type RuleSpace } from './meta-grammar.js';
import { ruleKindsOf, type RuleKind } from './rule-kinds.js';
import { subterms } from './term.js';

/** What `whyNotMember` may spend. A meta-grammar can make membership a Hamiltonian path problem. */
const EXPLAIN_STEPS = 2_000_000;
const MOST_REMEMBERED = 50_000;

interface NonMembership {
  /** With `too-large` the DSL may be a member after all: that could not be told. */
  readonly reason: 'empty' | 'sort' | 'rule' | 'start' | 'too-many' | 'missing' | 'too-large';
  /** The index of the rule that is why. */
  readonly rule?: number;
  readonly message: string;
}

const textOf = memoized(printRule);
const listable = memoized<RuleSpace, Map<string, boolean>>(() => new Map());
const completions = memoized<RuleSpace, Map<string, readonly Rule[] | null>>(() => new Map());

/** Whether some DSL of the space has this rule. */
export function admitsRule(space: RuleSpace, rule: Rule): boolean {
  return ruleKindsOf(space).kindOf(rule).slots.length > 0;
}

/** Whether some listing of the rules, with a rule of the first one's nonterminal first, is in the space. */
export function containsDsl(space: RuleSpace, dsl: Dsl | readonly Rule[], budget = new Budget()): boolean {
  const rules = 'rules' in dsl ? dsl.rules : dsl;
  if (rules.length === 0 || ('rules' in dsl && misdeclared(space, dsl))) return false;
  const census = censusOf(space, rules);
  return remembered(listable(space), rules[0].lhs, census, () =>
    hasListing(space, rules[0].lhs, census, filledSlots(census), budget),
  );
}

/**
 * A smallest member that includes these rules and has the first one's nonterminal as its start: the rules as given,
 * and then those that had to be added. With no rules, a smallest member of all. `undefined` proves that there is none.
 */
export function completeDsl(space: RuleSpace, rules: readonly Rule[], budget = new Budget()): Rule[] | undefined {
  if (rules.length === 0) return smallestOfAll(space, budget);
  const census = censusOf(space, rules);
  const added = remembered(
    completions(space),
    rules[0].lhs,
    census,
    () => cheapestFillers(space, rules[0].lhs, census, budget)?.map(({ rule }) => rule) ?? null,
  );
  return added ? [...rules, ...added] : undefined;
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
  const alien = rules.findIndex((rule) => !admitsRule(space, rule));
  if (alien >= 0) {
    return { reason: 'rule', rule: alien, message: `The meta-grammar has no rule ${textOf(rules[alien])}.` };
  }

  const { slots } = ruleKindsOf(space);
  const everySlot = new Set(slots.keys());
  const hasRoom = (count: number): boolean =>
    hasListing(space, start, censusOf(space, rules.slice(0, count)), everySlot, budget);
  if (hasRoom(rules.length)) {
    const census = censusOf(space, rules);
    const lacking = neededSlots(space, start, census, filledSlots(census), budget).map((slot) => slots[slot].lhs);
    const message = `The meta-grammar asks for a further rule of ${[...new Set(lacking)].join(' or ')}.`;
    return { reason: 'missing', message };
  }
  const rule = rules.findIndex((_, index) => !hasRoom(index + 1));
  const beside = rule === 0 ? `in a DSL that starts at ${start}` : 'beside the rules before it';
  return { reason: 'too-many', rule, message: `The meta-grammar has no room for ${textOf(rules[rule])} ${beside}.` };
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
  const seen = new Set<string>();
  for (const rule of rules) {
    if (seen.size === seen.add(textOf(rule)).size) continue;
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
  let best: { rules: Rule[]; size: number } | undefined;
  for (const start of startsOf(space)) {
    const chosen = cheapestFillers(space, start, new Map(), budget)!;
    const size = chosen.reduce((sum, filler) => sum + filler.size, 0);
    const rules = chosen.map(({ rule }) => rule).sort((a, b) => Number(b.lhs === start) - Number(a.lhs === start));
    if (!best || size < best.size) best = { rules, size };
  }
  return best?.rules;
}
