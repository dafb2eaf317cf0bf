import { stronglyConnected, type Components } from '../support/graph.js';
import { MinHeap } from '../support/min-heap.js';
import type { TermAlternative } from './meta-grammar.js';
import type { Term } from './term.js';

type States = readonly { readonly alternatives: readonly TermAlternative[] }[];

interface SizedTerm {
  readonly term: Term;
  readonly size: number;
}

/** For each state a smallest term that it derives, if any. Subterms are shared, so even a vast one takes no room. */
export function smallestTerms(states: States): (SizedTerm | undefined)[] {
  interface Waiting extends TermAlternative {
    readonly state: number;
    missing: number;
    size: number;
  }
  const uses = states.map((): Waiting[] => []);
  const ready = new MinHeap<Waiting>();
  states.forEach(({ alternatives }, state) => {
    for (const { symbol, args } of alternatives) {
      const waiting = { symbol, args, state, missing: args.length, size: 1 };
      for (const arg of args) uses[arg].push(waiting);
      if (args.length > 0) continue;
      ready.push(1, waiting);
      break;
    }
  });
  const smallest = states.map((): SizedTerm | undefined => undefined);
  while (ready.size > 0) {
    const { state, symbol, args, size } = ready.pop();
    if (smallest[state]) continue;
    smallest[state] = { term: { symbol, args: args.map((arg) => smallest[arg]!.term) }, size };
    for (const use of uses[state]) {
      use.size += size;
      if (--use.missing === 0) ready.push(use.size, use);
    }
  }
  return smallest;
}

export function termComponents(states: States): Components {
  return stronglyConnected(states.map(({ alternatives }) => alternatives.flatMap(({ args }) => args)));
}

/** For each state the size of its largest term, or `Infinity`. Every alternative must derive something. */
export function largestSizes(states: States): number[] {
  // A state that is not done yet lies on a cycle with the one in hand.
  const largest = states.map(() => Infinity);
  for (const state of termComponents(states).members.flat()) {
    let most = 0;
    for (const { args } of states[state].alternatives) {
      most = Math.max(
        most,
        args.reduce((size, arg) => size + largest[arg], 1),
      );
    }
    largest[state] = most;
  }
  return largest;
}

/** The ways to write `total` as a sum with one part for each of `args`, each part being one that `allows`. */
export function* splits(
  args: readonly number[],
  total: number,
  allows: (state: number, size: number) => boolean,
  // Without these, many arguments can be tried in exponentially many ways that all fail.
  deadEnds = args.length > 3 ? new Set<string>() : undefined,
): Generator<number[]> {
  if (args.length <= 1) {
    if (args.length === 0 ? total === 0 : total > 0 && allows(args[0], total)) yield args.map(() => total);
    return;
  }
  const key = deadEnds ? `${args.length} ${total}` : '';
  if (deadEnds?.has(key)) return;
  const others = args.slice(1);
  let found = false;
  for (let size = 1; size <= total - others.length; size++) {
    if (!allows(args[0], size)) continue;
    for (const rest of splits(others, total - size, allows, deadEnds)) {
      found = true;
      yield [size, ...rest];
    }
  }
  if (!found) deadEnds?.add(key);
}
