import { Budget, unlessLimited } from '../support/budget.js';
import { reachable, stronglyConnected } from '../support/graph.js';
import { groupBy, memoized } from '../support/maps.js';
import { countRulesIn, TermsBySize } from './enumerate-rules.js';
import type { Dsl, Signature } from './grammar.js';
import { neededSymbols } from './keep-base.js';
import { mostRoom } from './listing-search.js';
import { cannotKeepBase, completeDsl } from './membership.js';
import { hasMacros, type MetaGrammar, type RuleSpace } from './meta-grammar.js';
import { MetaPatterns } from './meta-patterns.js';
import { ruleKindsOf } from './rule-kinds.js';
import { COMPILE_STEPS, symbolsOf } from './rule-space.js';
import { largestSizes, smallestTerms, termComponents } from './term-sizes.js';
import { buildBodies } from './term-states.js';
import { subterms, term, type Term } from './term.js';

const ANALYSIS_STEPS = 1_000_000;
/** A few productions can double a term's size again and again. Past this size no one could read or print it. */
const LARGEST_SHOWN_TERM = 10_000;

/** The most macro calls on one path of a right side, or the way in which a call can come to stand inside itself. */
type Nesting =
  | { readonly bounded: true; readonly depth: number }
  | {
      readonly bounded: false;
      readonly macro: string;
      /** Meta nonterminals, `@any`, and symbols as `and(...)`. It ends with the entry that it begins with. */
      readonly cycle: readonly string[];
    };

/** Whether there is no listing at all. Under `keep base` there may be listings and yet no DSL: see `cannotKeepBase`. */
export function isEmpty(space: RuleSpace): boolean {
  return space.lists[0].edges.length === 0;
}

/** Why `keep base` leaves no DSL, as a phrase, if a bounded amount of work shows that it does. */
export const whyBaseIsOutOfReach = memoized((space: RuleSpace): string | null => {
  const { keepBase: signature } = space;
  if (!signature || !unlessLimited(() => cannotKeepBase(space, new Budget(ANALYSIS_STEPS)))) return null;
  const needed = neededSymbols(signature);
  const { transitions } = ruleKindsOf(space);
  const used = new Set([...transitions, ...signature.rules.map(({ rhs }) => rhs)].map(({ symbol }) => symbol));
  const unused = needed.find(({ name }) => !used.has(name));
  if (unused) return `no rule may use ${unused.name}`;
  const declared = [
    ...space.nonterminals,
    ...signature.nonterminals.filter(({ name }) => signature.rules.some(({ lhs }) => lhs === name)),
  ];
  const bare = needed.find(({ sort }) => !declared.some((each) => each.sort === sort && each.params.length === 0));
  if (bare) return `it has no nonterminal of sort ${bare.sort}`;
  return `that takes a rule for each of ${needed.length} operators and leaves, with only nonterminals as arguments, and its rules are too few, too small or of other forms`;
});

/** Whether there are finitely many candidate rules. Only then are there finitely many DSLs. */
export const isFiniteSpace = memoized((space: RuleSpace) => largestSizes(space.terms).every(Number.isFinite));

export function hasEndlessRulesWithMacros(space: RuleSpace): boolean {
  return hasMacros(space) && !isFiniteSpace(space);
}

/**
 * No DSL has more distinct rules than this, which may be `Infinity`.
 * Some DSL has this many if the meta-grammar has `rules` lines and no two of them share a rule.
 */
export const mostRules = memoized((space: RuleSpace): number => {
  const room = unlessLimited(() => mostRoom(space, new Budget(ANALYSIS_STEPS)));
  if (!room) return longestListing(space);
  const { slots } = ruleKindsOf(space);
  const count = (among: readonly number[]): number => {
    const counted = countRulesIn(space, among);
    return typeof counted === 'bigint' ? Number(counted) : Infinity;
  };
  let most = 0;
  for (const group of groupBy(room.keys(), (slot) => slots[slot].lhs).values()) {
    most += Math.min(
      count(group),
      group.reduce((sum, slot) => sum + Math.min(room.get(slot)!, count([slot])), 0),
    );
  }
  return Math.min(most, longestListing(space));
});

function longestListing({ lists }: RuleSpace): number {
  const longest = lists.map(() => Infinity);
  for (const state of stronglyConnected(lists.map(({ edges }) => edges.map(({ to }) => to))).members.flat()) {
    longest[state] = lists[state].edges.reduce((most, { to }) => Math.max(most, 1 + longest[to]), 0);
  }
  return longest[0];
}

export function macroNesting(space: RuleSpace): Nesting {
  const macros = new Set(space.nonterminals.filter(({ params }) => params.length > 0).map(({ name }) => name));
  const components = termComponents(space.terms);
  const depths = components.members.map(() => 0);
  for (const state of components.members.flat()) {
    const own = components.of[state];
    for (const { symbol, args } of space.terms[state].alternatives) {
      const call = macros.has(symbol) ? 1 : 0;
      for (const arg of args) {
        if (call && components.of[arg] === own) {
          return { bounded: false, macro: symbol, cycle: cycleOf(space, state, symbol, arg) };
        }
        depths[own] = Math.max(depths[own], call + depths[components.of[arg]]);
      }
    }
  }
  return { bounded: true, depth: depths.reduce((most, depth) => Math.max(most, depth), 0) };
}

/** The shortest way round from `caller` through the call of `macro` with the argument `arg`. */
function cycleOf({ terms }: RuleSpace, caller: number, macro: string, arg: number): string[] {
  const cameFrom = new Map([[arg, { state: caller, symbol: macro }]]);
  for (const state of cameFrom.keys()) {
    for (const { symbol, args } of terms[state].alternatives) {
      for (const next of args) if (!cameFrom.has(next)) cameFrom.set(next, { state, symbol });
    }
  }
  const steps = [cameFrom.get(caller)!];
  while (steps[0].state !== caller) steps.unshift(cameFrom.get(steps[0].state)!);
  const first = Math.max(
    0,
    steps.findIndex(({ state }) => terms[state].name !== undefined),
  );
  const cycle = [...steps.slice(first), ...steps.slice(0, first)].flatMap(({ state, symbol }) =>
    [terms[state].name ?? [], `${symbol}(...)`].flat(),
  );
  return [...cycle, cycle[0]];
}

/** `undefined` if there is no DSL. It does a bounded amount of work. */
export function smallestMember(space: RuleSpace): Dsl | 'too-large' | undefined {
  if (isEmpty(space)) return undefined;
  const found = unlessLimited(() => ({ rules: completeDsl(space, [], new Budget(ANALYSIS_STEPS)) }));
  if (!found) return 'too-large';
  const { rules } = found;
  if (!rules) return undefined;
  const nodes = rules.map(({ rhs }) => rhs);
  for (const { args } of nodes) if (nodes.push(...args) > LARGEST_SHOWN_TERM) return 'too-large';
  return { nonterminals: space.nonterminals, rules };
}

/** The DSL nonterminals that some candidate rule uses, though no DSL has a rule for them. */
export function rulelessNonterminals(space: RuleSpace): string[] {
  const { transitions, slots } = ruleKindsOf(space);
  const used = new Set(transitions.map(({ symbol }) => symbol));
  const ruled = new Set(slots.map(({ lhs }) => lhs));
  return space.nonterminals.map(({ name }) => name).filter((name) => used.has(name) && !ruled.has(name));
}

/** The meta nonterminals that derive no tree at all, whatever the sorts. */
export function barrenMetaNonterminals({ productions }: MetaGrammar): string[] {
  const groups = [...groupBy(productions, ({ lhs }) => lhs)];
  const indexes = new Map(groups.map(([name], index) => [name, index]));
  const smallest = smallestTerms(
    groups.map(([, group]) => ({
      alternatives: group.map(({ rhs }) => ({
        symbol: '',
        args: leavesOf(rhs).flatMap((leaf) => indexes.get(leaf) ?? []),
      })),
    })),
  );
  return groups.map(([name]) => name).filter((_, index) => !smallest[index]);
}

/** The meta nonterminals that neither a `rules` line nor the meta-grammar's start leads to. */
export function unreachableMetaNonterminals({ lines, productions }: MetaGrammar): string[] {
  const groups = groupBy(productions, ({ lhs }) => lhs);
  const roots = lines.length > 0 ? lines.flatMap(({ from }) => from.flatMap(leavesOf)) : [...groups.keys()].slice(0, 1);
  const reached = reachable(roots, (name) => (groups.get(name) ?? []).flatMap(({ rhs }) => leavesOf(rhs)));
  return [...groups.keys()].filter((name) => !reached.has(name));
}

function leavesOf(root: Term): string[] {
  return subterms(root)
    .filter(({ args }) => args.length === 0)
    .map(({ symbol }) => symbol);
}

/**
 * Up to `count` smallest well-sorted terms of a meta nonterminal. One that derives rule lists has none.
 * It does a bounded amount of work, and gives what it has by then.
 */
export function sampleTerms(meta: MetaGrammar, signature: Signature, name: string, count: number): Term[] {
  const samples: Term[] = [];
  unlessLimited(() => {
    const budget = new Budget(COMPILE_STEPS);
    const patterns = new MetaPatterns(meta.productions, budget);
    const pattern = patterns.of(term(name));
    const symbols = symbolsOf(meta, signature);
    const sorts = [...new Set(symbols.flatMap(({ sort, params }) => [sort, ...params]))];
    const requests = meta.nonterminals.flatMap(({ params }) => sorts.map((sort) => ({ pattern, sort, params })));
    const { terms, roots } = buildBodies(patterns, symbols, requests, budget);
    const table = new TermsBySize(terms);
    const states = [...new Set(roots)];
    for (let size = 1; size <= table.largest(states) && samples.length < count; size++) {
      for (const found of table.terms(states, size, budget)) if (samples.push(found) === count) break;
    }
  });
  return samples;
}
