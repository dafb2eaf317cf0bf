import { entryOf, groupBy, memoized } from '../support/maps.js';
import { costRangeOf, mergeRanges, type CostRange } from './cost-range.js';
import { costOf, type Rule } from './grammar.js';
import type { RuleSpace, TermAlternative } from './meta-grammar.js';
import type { Term } from './term.js';

/** What an edge asks of a rule. Many edges may ask the same. */
interface Slot {
  readonly lhs: string;
  readonly body: number;
  readonly cost: CostRange;
}

/** Rules of one kind fill the same slots, so the meta-grammar cannot tell them apart. */
export interface RuleKind {
  readonly id: number;
  readonly lhs: string;
  /** Indexes into `RuleKinds.slots`. Empty for the rules that no DSL of the space has. */
  readonly slots: readonly number[];
  /** Those, and the slots that a dearer repeat of the rule can fill, which changes no DSL. */
  readonly fills: readonly number[];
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
  private readonly slotsByBody: ReadonlyMap<string, number[]>;
  private readonly sets = new Map<string, StateSet>();
  private readonly steps = new Map<string, StateSet>();
  private readonly kinds = new Map<string, RuleKind>();
  private readonly kindsOfSets = new Map<string, RuleKind>();

  readonly kindOf = memoized((rule: Rule) => this.kindOfSet(rule.lhs, this.statesOf(rule.rhs), costOf(rule)));

  constructor({ terms, lists }: RuleSpace) {
    const slotIds = new Map<string, number>();
    this.edgeSlots = lists.map(({ edges }) =>
      edges.map((edge) => {
        const { lhs, body } = edge;
        const cost = costRangeOf(edge);
        return entryOf(
          slotIds,
          `${body} ${cost.min} ${cost.max} ${lhs}`,
          () => this.slots.push({ lhs, body, cost }) - 1,
        );
      }),
    );
    this.slotsByBody = groupBy(this.slots.keys(), (slot) => `${this.slots[slot].body} ${this.slots[slot].lhs}`);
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

  kindOfSet(lhs: string, set: StateSet, cost = 1): RuleKind {
    return entryOf(this.kindsOfSets, `${set.id} ${cost} ${lhs}`, () => {
      const fills = this.slotsOf(lhs, set).filter((slot) => cost <= this.slots[slot].cost.max);
      const slots = fills.filter((slot) => cost >= this.slots[slot].cost.min);
      return entryOf(this.kinds, `${slots} ${fills} ${lhs}`, () => ({ id: this.kinds.size, lhs, slots, fills }));
    });
  }

  /** The costs at which some listing has this rule, whatever its own cost is. */
  costsOf({ lhs, rhs }: Rule): CostRange[] {
    return mergeRanges(this.slotsOf(lhs, this.statesOf(rhs)).map((slot) => this.slots[slot].cost));
  }

  /** The lowest cost of each kind that rules with such a right side can have, in ascending order. */
  typicalCosts(lhs: string, set: StateSet): number[] {
    const ranges = this.slotsOf(lhs, set).map((slot) => this.slots[slot].cost);
    const bounds = new Set(ranges.flatMap(({ min, max }) => [min, max + 1]));
    return [...bounds]
      .filter((cost) => ranges.some(({ min, max }) => min <= cost && cost <= max))
      .sort((a, b) => a - b);
  }

  private slotsOf(lhs: string, { states }: StateSet): number[] {
    return [...states].flatMap((body) => this.slotsByBody.get(`${body} ${lhs}`) ?? []);
  }
}

export const ruleKindsOf = memoized((space: RuleSpace) => new RuleKinds(space));
