import type { Budget } from '../../support/budget.js';
import { reachable, stronglyConnected } from '../../support/graph.js';
import { entryOf } from '../../support/maps.js';
import type { TermAlternative } from '../../trees/meta-grammar.js';

/** A regular tree grammar: for each state its alternatives, whose arguments are states. */
export type TreeGrammar = readonly (readonly TermAlternative[])[];

const ALTERNATIVE_STEPS = 20;

/** Gathers several grammars into one, in which equal states that lie on no cycle are shared. */
export class GrammarUnion {
  readonly states: (readonly TermAlternative[])[] = [];
  /** How many alternatives it has. */
  size = 0;
  private readonly shared = new Map<string, number>();

  constructor(private readonly budget: Budget) {}

  /** Gives the new number of each of the grammar's states. */
  add(grammar: TreeGrammar): number[] {
    const numbers = grammar.map(() => -1);
    const below = grammar.map((alternatives) => alternatives.flatMap(({ args }) => args));
    for (const members of stronglyConnected(below).members) {
      const [first] = members;
      if (members.length === 1 && !below[first].includes(first)) {
        const alternatives = renumber(grammar[first], numbers, this.budget);
        numbers[first] = entryOf(this.shared, keyOf(alternatives), () => this.push(alternatives));
      } else {
        members.forEach((member, index) => (numbers[member] = this.states.length + index));
        for (const member of members) this.push(renumber(grammar[member], numbers, this.budget));
      }
    }
    return numbers;
  }

  private push(alternatives: readonly TermAlternative[]): number {
    this.size += alternatives.length;
    return this.states.push(alternatives) - 1;
  }
}

/** The part that `root` needs, with the states merged that no unfolding tells apart. The root becomes state 0. */
export function mergeStates(grammar: TreeGrammar, root: number, budget: Budget): TreeGrammar {
  const states = [...reachable([root], (state) => grammar[state].flatMap(({ args }) => args))];
  let blocks = grammar.map(() => 0);
  for (let count = 1; ;) {
    const found = new Map<string, number>();
    const finer = [...blocks];
    const merged: TermAlternative[][] = [];
    for (const state of states) {
      const alternatives = renumber(grammar[state], blocks, budget);
      finer[state] = entryOf(found, `${blocks[state]}\n${keyOf(alternatives)}`, () => merged.push(alternatives) - 1);
    }
    // Blocks are numbered in the order of `states`, so an unchanged partition keeps its numbers.
    if (found.size === count) return merged;
    [blocks, count] = [finer, found.size];
  }
}

/** Drops the repeats that the new numbers make. */
function renumber(
  alternatives: readonly TermAlternative[],
  numbers: readonly number[],
  budget: Budget,
): TermAlternative[] {
  budget.spend(ALTERNATIVE_STEPS * (1 + alternatives.length));
  const renumbered = alternatives.map(({ symbol, args }) => ({ symbol, args: args.map((arg) => numbers[arg]) }));
  return [...new Map(renumbered.map((alternative) => [textOf(alternative), alternative])).values()];
}

function textOf({ symbol, args }: TermAlternative): string {
  return `${args.join()} ${symbol}`;
}

function keyOf(alternatives: readonly TermAlternative[]): string {
  return alternatives.map(textOf).sort().join('\n');
}
