import { MinHeap } from '../../support/min-heap.js';
import type { RuleSpace } from '../../trees/meta-grammar.js';
import { smallestTerms } from '../../trees/term-sizes.js';
import type { Term } from '../../trees/term.js';
import type { Allowance } from './allowance.js';
import type { Alphabet, Letter } from './alphabet.js';

/** A term automaton for one group. All the terms of a state have behaved alike in every view so far. */
export interface TermLayer {
  /** For each state, the size of its smallest term. */
  readonly least: readonly number[];
  /** The place in a state's history of each view that was kept. */
  readonly columns: ReadonlyMap<object, number>;
  /** State by state, the results in those views. */
  readonly history: Int32Array;
  /** For each state its alternatives, one after another, each as a letter's index followed by its arguments' states. */
  alternatives(): readonly (readonly number[])[];
  smallest(state: number): Term;
}

export function firstLayer({ terms }: RuleSpace, { indexOf }: Alphabet): TermLayer {
  const smallest = smallestTerms(terms);
  const flat = terms.map(({ alternatives }) =>
    alternatives.flatMap(({ symbol, args }) => [indexOf.get(symbol)!, ...args]),
  );
  return {
    least: smallest.map((each) => each!.size),
    columns: new Map(),
    history: new Int32Array(0),
    alternatives: () => flat,
    smallest: (state) => smallest[state]!.term,
  };
}

/** The part of a layer that a branch needs, arranged for working bottom-up. */
export interface Needed {
  /** For each state that is needed, the size of its largest term that still fits into a listing. */
  readonly room: ReadonlyMap<number, number>;
  /** Pairs of a state and the offset of an alternative without arguments. */
  readonly leaves: readonly number[];
  /** For each state, triples of a state, the offset of one of its alternatives, and a position in that. */
  readonly uses: ReadonlyMap<number, readonly number[]>;
}

/** Works down from the right sides, whose room is given. */
export function neededPart(
  layer: TermLayer,
  roots: ReadonlyMap<number, number>,
  letters: readonly Letter[],
  allowance: Allowance,
): Needed {
  const { least } = layer;
  const all = layer.alternatives();
  const room = new Map(roots);
  const leaves: number[] = [];
  const uses = new Map<number, number[]>();
  const pending = new MinHeap<number>();
  for (const [state, size] of roots) pending.push(-size, state);
  while (pending.size > 0) {
    const own = -pending.leastKey;
    const state = pending.pop();
    if (own < room.get(state)!) continue;
    const flat = all[state];
    allowance.budget.spend(6 + (flat.length >> 2));
    let recorded = 0;
    for (let at = 0, arity; at < flat.length; at += 1 + arity) {
      arity = letters[flat[at]].arity;
      let size = 1;
      for (let position = 0; position < arity; position++) size += least[flat[at + 1 + position]];
      if (!allowance.admits(size, own)) continue;
      if (arity === 0) leaves.push(state, at);
      for (let position = 0; position < arity; position++) {
        const arg = flat[at + 1 + position];
        const list = uses.get(arg);
        if (list) list.push(state, at, position);
        else uses.set(arg, [state, at, position]);
        const left = own - size + least[arg];
        if (left <= (room.get(arg) ?? 0)) continue;
        room.set(arg, left);
        pending.push(-left, arg);
      }
      recorded += arity;
    }
    allowance.budget.spend(recorded);
    allowance.stack(100 + 24 * recorded);
  }
  return { room, leaves, uses };
}
