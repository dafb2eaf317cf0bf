import type { Budget } from '../support/budget.js';
import { entryOf, groupBy } from '../support/maps.js';
import type { RuleSpace, TermAlternative } from './meta-grammar.js';
import { ruleKindsOf, type StateSet, type Transition } from './rule-kinds.js';

const TRANSITION_STEPS = 20;

/** Each term that the space's automaton derives belongs to exactly one class, in exactly one way. */
interface TermClass {
  readonly set: StateSet;
  /** Their arguments are indexes of classes. */
  readonly alternatives: TermAlternative[];
}

const determinized = new WeakMap<RuleSpace, readonly TermClass[]>();

/** The subset construction. It can be exponential, so it stops with the budget. */
export function determinize(space: RuleSpace, budget: Budget): readonly TermClass[] {
  return entryOf(determinized, space, () => findClasses(space, budget));
}

function findClasses(space: RuleSpace, budget: Budget): TermClass[] {
  const kinds = ruleKindsOf(space);
  const classes: TermClass[] = [];
  const indexes = new Map<StateSet, number>();
  const add = (matches: readonly Transition[], args: readonly number[]): void => {
    budget.spend(TRANSITION_STEPS);
    const set = kinds.setOf(matches);
    const index = entryOf(indexes, set, () => classes.push({ set, alternatives: [] }) - 1);
    classes[index].alternatives.push({ symbol: matches[0].symbol, args });
  };
  const leaves = kinds.transitions.filter(({ args }) => args.length === 0);
  for (const matches of groupBy(leaves, ({ symbol }) => symbol).values()) add(matches, []);

  const uses = space.terms.map((): { transition: Transition; position: number }[] => []);
  for (const transition of kinds.transitions) {
    transition.args.forEach((arg, position) => uses[arg].push({ transition, position }));
  }
  const holders = space.terms.map((): number[] => []);

  /** Completes tuples in which `newest` first occurs at `position`, so that each tuple is met once. */
  const complete = (matches: readonly Transition[], args: number[], newest: number, position: number): void => {
    const at = args.length;
    if (at === matches[0].args.length) return add(matches, args);
    if (at === position) return complete(matches, [...args, newest], newest, position);
    const byClass = new Map<number, Transition[]>();
    for (const match of matches) {
      budget.spend(1 + holders[match.args[at]].length);
      for (const holder of holders[match.args[at]]) {
        if (at > position || holder !== newest) entryOf(byClass, holder, () => []).push(match);
      }
    }
    for (const [holder, narrowed] of byClass) complete(narrowed, [...args, holder], newest, position);
  };

  for (let newest = 0; newest < classes.length; newest++) {
    const states = [...classes[newest].set.states];
    for (const state of states) holders[state].push(newest);
    const found = states.flatMap((state) => uses[state]);
    budget.spend(found.length);
    for (const group of groupBy(found, ({ transition, position }) => `${position} ${transition.symbol}`).values()) {
      complete(
        group.map(({ transition }) => transition),
        [],
        newest,
        group[0].position,
      );
    }
  }
  return classes;
}
