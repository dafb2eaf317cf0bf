import type { Budget } from '../support/budget.js';
import { reachable, stronglyConnected } from '../support/graph.js';
import { entryOf } from '../support/maps.js';
import type { RuleSpace } from './meta-grammar.js';
import { ruleKindsOf, type RuleKind } from './rule-kinds.js';

const STATE_STEPS = 20;

/** How many distinct rules of each kind a DSL has. */
export type Census = ReadonlyMap<RuleKind, number>;

/** How many rules each slot can take. A slot that is missing takes none. */
type Room = Map<number, number>;

/** A strongly connected part of the list automaton. A path that enters it can take its loops as often as it likes. */
interface Stage {
  readonly loops: readonly number[];
  readonly exits: readonly { readonly slot: number; readonly to: number }[];
  /** For each slot, the most room that any one path from here gives it. */
  readonly ahead: Room;
}

/**
 * Whether some accepting path that begins with a rule of `start`, and has only `usable` slots, has room for all rules.
 * A slot that needs no rule of its own is filled by a repeat, so `usable` must hold only slots that some rule fills.
 *
 * The question is NP-hard. A path is dropped as soon as the rules would not fit even if each slot had its most room
 * ahead. For `rules` lines one path gives every slot its most room, and the search hardly ever turns back.
 */
export function hasListing(
  space: RuleSpace,
  start: string,
  census: Census,
  usable: ReadonlySet<number>,
  budget: Budget,
): boolean {
  const { stages, first } = stagesOf(space, start, usable, budget);
  if (!first) return false;
  const total = [...census.values()].reduce((sum, count) => sum + count, 0);
  const seen = new Set<string>();
  const pending: { stage: Stage; room: Room }[] = [{ stage: first, room: new Map() }];
  while (pending.length > 0) {
    const { stage, room } = pending.pop()!;
    for (const slot of stage.loops) room.set(slot, total);
    // Every stage leads to an accepting one, and going on only adds room.
    if (fits(census, (slot) => room.get(slot) ?? 0, budget)) return true;
    if (!fits(census, (slot) => (room.get(slot) ?? 0) + (stage.ahead.get(slot) ?? 0), budget)) continue;
    for (const { slot, to } of stage.exits.toReversed()) {
      budget.spend(10 + 4 * room.size);
      const next = new Map(room).set(slot, Math.min(total, (room.get(slot) ?? 0) + 1));
      const key = `${to} ${[...next].sort(([a], [b]) => a - b).join(' ')}`;
      if (seen.has(key)) continue;
      seen.add(key);
      pending.push({ stage: stages.get(to)!, room: next });
    }
  }
  return false;
}

export function filledSlots(census: Census): Set<number> {
  return new Set([...census.keys()].flatMap(({ fills }) => fills));
}

/** For each slot, the most times that one listing fills it. */
export function mostRoom(space: RuleSpace, budget: Budget): ReadonlyMap<number, number> {
  return stagesOf(space, undefined, new Set(ruleKindsOf(space).slots.keys()), budget).first?.ahead ?? new Map();
}

/** Only the stages that lead to an accepting one. */
function stagesOf(
  space: RuleSpace,
  start: string | undefined,
  usable: ReadonlySet<number>,
  budget: Budget,
): { stages: ReadonlyMap<number, Stage>; first?: Stage } {
  const { edgeSlots } = ruleKindsOf(space);
  const edgesOf = (state: number): { slot: number; to: number }[] =>
    space.lists[state].edges.flatMap(({ lhs, to }, at) => {
      const slot = edgeSlots[state][at];
      return usable.has(slot) && (state > 0 || lhs === (start ?? lhs)) ? [{ slot, to }] : [];
    });
  const edges = new Map<number, { slot: number; to: number }[]>();
  const states = [...reachable([0], (state) => entryOf(edges, state, () => edgesOf(state)).map(({ to }) => to))];
  budget.spend(states.reduce((steps, state) => steps + STATE_STEPS + 2 * space.lists[state].edges.length, usable.size));
  const index = new Map(states.map((state, at) => [state, at]));
  const components = stronglyConnected(states.map((state) => edges.get(state)!.map(({ to }) => index.get(to)!)));

  const stages = new Map<number, Stage>();
  components.members.forEach((members, id) => {
    const leaving = members
      .flatMap((at) => edges.get(states[at])!)
      .map(({ slot, to }) => ({ slot, to: components.of[index.get(to)!] }));
    const exits = leaving.filter(({ to }) => stages.has(to));
    const accepting = members.some((at) => space.lists[states[at]].accepting);
    if (!accepting && exits.length === 0) return;
    const loops = leaving.filter(({ to }) => to === id).map(({ slot }) => slot);
    const ahead: Room = new Map(loops.map((slot) => [slot, Infinity]));
    for (const exit of exits) {
      const beyond = stages.get(exit.to)!.ahead;
      budget.spend(1 + beyond.size);
      for (const [slot, room] of beyond) ahead.set(slot, Math.max(ahead.get(slot) ?? 0, room));
      ahead.set(exit.slot, Math.max(ahead.get(exit.slot) ?? 0, (beyond.get(exit.slot) ?? 0) + 1));
    }
    stages.set(id, { loops, exits, ahead });
  });
  return { stages, first: stages.get(components.of[0]) };
}

/** Whether each rule can be given a place in a slot that it fills: bipartite matching, by augmenting paths. */
function fits(census: Census, roomOf: (slot: number) => number, budget: Budget): boolean {
  const placed = new Map<number, RuleKind[]>();
  const place = (kind: RuleKind, tried: Set<RuleKind>): boolean => {
    budget.spend(1 + kind.slots.length);
    tried.add(kind);
    const free = kind.slots.find((slot) => (placed.get(slot)?.length ?? 0) < roomOf(slot));
    if (free !== undefined) return entryOf(placed, free, () => []).push(kind) > 0;
    return kind.slots.some((slot) => {
      const holders = placed.get(slot) ?? [];
      const moved = holders.findIndex((holder) => !tried.has(holder) && place(holder, tried));
      if (moved >= 0) holders[moved] = kind;
      return moved >= 0;
    });
  };
  for (const [kind, count] of census) {
    for (let copy = 0; copy < count; copy++) if (!place(kind, new Set())) return false;
  }
  return true;
}
