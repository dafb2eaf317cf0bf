import { entryOf, groupBy, memoized } from '../support/maps.js';
import type { Rule } from './grammar.js';
import type { RuleSpace, TermAlternative } from './meta-grammar.js';
import type { Term } from './term.js';

/** What an edge asks of a rule. Many edges may ask the same. */
interface Slot {
  readonly lhs: string;
  readonly body: number;
}

/** Rules of one kind fill the same slots, so the meta-grammar cannot tell them apart. */
export interface RuleKind {
  readonly id: number;
  readonly lhs: string;
  /** Indexes into `RuleKinds.slots`. Empty for the rules that no DSL of the space has. */
  readonly slots: readonly number[];
}

/** All the states that derive some term: a state of the deterministic automaton. */
export interface StateSet {
  readonly id: number;
  readonly states: ReadonlySet<number>;
}

export interface Transition extends TermAlternative {
  readonly state: number;
}

/** Sorts rules into kinds, making the term automaton deterministic as far as it is asked to. */
class RuleKinds {
  readonly slots: Slot[] = [];
  /** For each list state, the slot of each of its edges. */
  readonly edgeSlots: readonly (readonly number[])[];
  readonly transitions: readonly Transition[];
  private readonly byHead: ReadonlyMap<string, Transition[]>;
  private readonly slotIds = new Map<string, number>();
  private readonly sets = new Map<string, StateSet>();
  private readonly steps = new Map<string, StateSet>();
  private readonly kinds = new Map<string, RuleKind>();
  private readonly kindsOfSets = new Map<string, RuleKind>();

  readonly kindOf = memoized(({ lhs, rhs }: Rule) => this.kindOfSet(lhs, this.statesOf(rhs)));

  constructor({ terms, lists }: RuleSpace) {
    this.edgeSlots = lists.map(({ edges }) =>
      edges.map(({ lhs, body }) => entryOf(this.slotIds, `${body} ${lhs}`, () => this.slots.push({ lhs, body }) - 1)),
    );
    this.transitions = terms.flatMap(({ alternatives }, state) => alternatives.map((each) => ({ ...each, state })));
    this.byHead = groupBy(this.transitions, ({ symbol, args }) => `${args[0] ?? ''} ${symbol}`);
  }

  statesOf({ symbol, args }: Term): StateSet {
    const below = args.map((arg) => this.statesOf(arg));
    let key = symbol;
    for (const { id } of below) key += `\n${id}`;
    return entryOf(this.steps, key, () => {
      const firsts = below.length === 0 ? [''] : [...below[0].states];
      const matches = firsts
        .flatMap((first) => this.byHead.get(`${first} ${symbol}`) ?? [])
        .filter((each) => each.args.length === below.length && each.args.every((arg, at) => below[at].states.has(arg)));
      return this.setOf(matches);
    });
  }

  /** The states that these transitions lead to. */
  setOf(transitions: readonly Transition[]): StateSet {
    const states = new Set(transitions.map(({ state }) => state).sort((a, b) => a - b));
    return entryOf(this.sets, [...states].join(), () => ({ id: this.sets.size, states }));
  }

  kindOfSet(lhs: string, { id, states }: StateSet): RuleKind {
    return entryOf(this.kindsOfSets, `${id} ${lhs}`, () => {
      const slots = [...states].flatMap((body) => this.slotIds.get(`${body} ${lhs}`) ?? []);
      return entryOf(this.kinds, `${slots} ${lhs}`, () => ({ id: this.kinds.size, lhs, slots }));
    });
  }
}

export const ruleKindsOf = memoized((space: RuleSpace) => new RuleKinds(space));
