import { LimitReached, type Budget } from '../../support/budget.js';
import { entryOf, groupBy } from '../../support/maps.js';
import { countCosts, eachCost } from '../../trees/cost-range.js';
import type { Rule } from '../../trees/grammar.js';
import { COST, END, LHS, ROOT, type MetaGrammar, type TermAlternative } from '../../trees/meta-grammar.js';
import { symbolsOf } from '../../trees/rule-space.js';
import { term, termSize, type Term } from '../../trees/term.js';
import type { SolutionSet } from '../result.js';
import type { Setting } from '../setting.js';
import { Allowance } from './allowance.js';
import type { Letter } from './alphabet.js';
import { BranchSearch } from './branch-search.js';
import type { Branch } from './branch.js';
import { whyOpen } from './decidability.js';
import type { Choice } from './list-graph.js';
import { GrammarUnion, mergeStates, type TreeGrammar } from './tree-grammar.js';

/** A larger block would be of no use in an editor. */
const MOST_PRODUCTIONS = 50_000;
/** Before states are merged. */
const MOST_ALTERNATIVES = 500_000;
/** This also bounds the memory of the search. */
const MOST_STEPS = 2_000_000_000;
/** A state with only one term is written in place, up to this size. */
const LARGEST_INLINED = 60;

/**
 * A meta-grammar in the paper's form whose DSLs are exactly those of the setting that solve at least `solved`
 * instances, or the reason why there is none to give. It never throws `LimitReached`.
 */
export function solutionSet(setting: Setting, solved: number, budget: Budget): SolutionSet {
  let cause = 'the steps or the memory for building it ran out';
  try {
    const set = budget.attempt(MOST_STEPS, (part) => build(setting, solved, part));
    if (set) return set;
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    if (error.limit === 'cancelled') {
      return { complete: false, reason: 'The run was cancelled before the solution set was whole.' };
    }
    if (error.interruption) cause = `the ${error.limit} for building it ran out`;
  }
  const open = whyOpen(setting);
  const reason = open
    ? `The solution set is not known to be regular for ${open}, and ${cause}.`
    : `The solution set is too large, or an instance has too many values: ${cause}.`;
  return { complete: false, reason };
}

/** For a task that is proved to have no solution. */
export function emptySolutionSet(setting: Setting): SolutionSet {
  return { complete: true, meta: write([[]], setting) };
}

function build(setting: Setting, solved: number, budget: Budget): SolutionSet {
  const tooLarge = (limit: string): SolutionSet => ({
    complete: false,
    reason: `The solution set is too large: ${limit}.`,
  });
  const search = new BranchSearch(setting, solved, new Allowance(budget), false);
  const union = new GrammarUnion(budget);
  const firstRules: TermAlternative[] = [];
  for (const branch of search.solvingBranches()) {
    const grammar = grammarOf(branch, search.alphabet.letters, MOST_ALTERNATIVES - union.size);
    if (!grammar) return tooLarge(`its automaton has more than ${MOST_ALTERNATIVES} transitions`);
    for (const alternative of union.states[union.add(grammar)[0]]) firstRules.push(alternative);
  }
  const meta = write(mergeStates([...union.states, firstRules], union.states.length, budget), setting);
  if (meta.productions.length > MOST_PRODUCTIONS) {
    return tooLarge(`it takes ${meta.productions.length} productions, and at most ${MOST_PRODUCTIONS} are written`);
  }
  return { complete: true, meta };
}

/** The branch's listings as trees, from state 0, unless that takes more than `most` alternatives. */
function grammarOf({ layers, lists }: Branch, letters: readonly Letter[], most: number): TreeGrammar | undefined {
  const states: (() => TermAlternative[])[] = [];
  const numbers = new Map<string | Choice, number>();
  const stateFor = (key: string | Choice, alternatives: () => TermAlternative[]): number =>
    entryOf(numbers, key, () => states.push(alternatives) - 1);
  const termsOf = (group: number, state: number): TermAlternative[] => {
    const flat = layers[group].alternatives()[state];
    const alternatives: TermAlternative[] = [];
    for (let at = 0; at < flat.length; at += 1 + letters[flat[at]].arity) {
      const { name, arity } = letters[flat[at]];
      const args = flat
        .slice(at + 1, at + 1 + arity)
        .map((arg) => stateFor(`${group} ${arg}`, () => termsOf(group, arg)));
      alternatives.push({ symbol: name, args });
    }
    return alternatives;
  };
  const costedTermsOf = ({ group, bodies, cost }: Choice): TermAlternative[] => {
    const terms = (): TermAlternative[] => bodies.flatMap((state) => termsOf(group, state));
    return [...eachCost([cost])].flatMap((each) => {
      if (each === 1) return terms();
      const number = stateFor(`${COST} ${each}`, () => [{ symbol: `${each}`, args: [] }]);
      return { symbol: COST, args: [number, stateFor(`${group} of ${bodies}`, terms)] };
    });
  };
  for (const { accepting, edges } of lists) {
    if (edges.some(({ choice }) => countCosts([choice.cost]) > most)) return undefined;
    states.push(() => [
      ...edges.map(({ choice, to }) => {
        const left = stateFor(choice.lhs, () => [{ symbol: choice.lhs, args: [] }]);
        return { symbol: LHS, args: [left, stateFor(choice, () => costedTermsOf(choice)), to] };
      }),
      ...(accepting ? [{ symbol: END, args: [] }] : []),
    ]);
  }
  const grammar: TermAlternative[][] = [];
  let size = 0;
  for (const alternatives of states) {
    grammar.push(alternatives());
    if ((size += grammar[grammar.length - 1].length) > most) return undefined;
  }
  return grammar;
}

function write(merged: TreeGrammar, { language, space }: Setting): MetaGrammar {
  const taken = new Set(symbolsOf(space, language.signature).map(({ name }) => name));
  const counters = new Map<string, number>();
  const freshName = (stem: string): string => {
    for (;;) {
      counters.set(stem, (counters.get(stem) ?? 0) + 1);
      if (!taken.has(stem + counters.get(stem))) return stem + counters.get(stem);
    }
  };
  const grammar = joinParallelRules(merged);
  const names = new Map<number, string>();
  const inlined = new Map<number, Term | null>();
  const spell = ({ symbol, args }: TermAlternative, depth: number): Term => ({
    symbol,
    args: args.map((arg) => refer(arg, depth + 1)),
  });
  const refer = (state: number, depth: number): Term => {
    const isList = grammar[state].some(({ symbol }) => symbol === LHS);
    const only =
      isList || grammar[state].length > 1 || depth > LARGEST_INLINED
        ? null
        : entryOf(inlined, state, () => {
            const whole = spell(grammar[state][0], depth);
            return termSize(whole) <= LARGEST_INLINED ? whole : null;
          });
    return only ?? term(entryOf(names, state, () => freshName(isList ? 'Rules' : 'Body')));
  };

  const productions: Rule[] = [
    { lhs: freshName('Top'), rhs: term(ROOT, grammar[0].length > 0 ? refer(0, 0) : term(END)) },
  ];
  for (const [state, lhs] of names) {
    for (const alternative of grammar[state]) productions.push({ lhs, rhs: spell(alternative, 0) });
  }
  return { nonterminals: space.nonterminals, lines: [], productions };
}

/** Writes `@lhs(S, A, R) | @lhs(S, B, R)` as one rule whose body is A or B. */
function joinParallelRules(grammar: TreeGrammar): TreeGrammar {
  const added: TermAlternative[][] = [];
  const unions = new Map<string, number>();
  const joined = grammar.map((alternatives) => {
    const parallel = groupBy(alternatives, (each) => (each.symbol === LHS ? `${each.args[0]} ${each.args[2]}` : each));
    return [...parallel.values()].map((group) => {
      if (group.length === 1) return group[0];
      const bodies = group.map(({ args }) => args[1]).sort((a, b) => a - b);
      const body = entryOf(
        unions,
        bodies.join(),
        () => grammar.length + added.push(bodies.flatMap((each) => grammar[each])) - 1,
      );
      return { symbol: LHS, args: group[0].args.with(1, body) };
    });
  });
  return [...joined, ...added];
}
