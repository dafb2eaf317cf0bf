import { entryOf, groupBy } from '../../support/maps.js';
import { baseCompletions } from '../../trees/base-completion.js';
import { printRange } from '../../trees/cost-range.js';
import { dslSize, printRule, type Rule } from '../../trees/grammar.js';
import { hasRoomFor } from '../../trees/membership.js';
import type { ListEdge, ListState, RuleSpace, TermState } from '../../trees/meta-grammar.js';
import { ruleKindsOf } from '../../trees/rule-kinds.js';
import type { Term } from '../../trees/term.js';
import { trimSpace } from '../../trees/trim-space.js';
import type { Allowance } from './allowance.js';

const EDGE_STEPS = 20;
const EDGE_BYTES = 200;

/**
 * Spaces without `keep base` whose listings with this start all pass it. For each listing of the space that passes it
 * within the limit on size, one of them has the same rules in some order.
 */
export function* listingsWithBase(space: RuleSpace, start: string, allowance: Allowance): Generator<RuleSpace> {
  const { keepBase } = space;
  if (!keepBase) return yield space;
  const { budget } = allowance;
  const isPromising = (rules: readonly Rule[], sizeToCome: number): boolean =>
    hasRoomFor(space, start, rules, budget) && allowance.admits(dslSize({ rules }) + sizeToCome, allowance.maxSize);
  const seen = new Set<string>();
  for (const rules of baseCompletions(space, keepBase, start, [], isPromising, budget)) {
    const key = rules.map(printRule).sort().join('\n');
    if (seen.size < seen.add(key).size) yield listingsWith(space, rules, allowance);
  }
}

/** The listings that have these rules, at any cost. Rules that can trade places in any listing come in one order. */
function listingsWith(space: RuleSpace, rules: readonly Rule[], allowance: Allowance): RuleSpace {
  const kinds = ruleKindsOf(space);
  const terms: TermState[] = [...space.terms];
  const stateFor = (term: Term): number => {
    const [{ sort }] = [...kinds.statesOf(term).states].map((state) => space.terms[state]);
    return terms.push({ sort, alternatives: [{ symbol: term.symbol, args: term.args.map(stateFor) }] }) - 1;
  };
  const needed = rules.map(({ lhs, rhs }, index) => {
    const { states } = kinds.statesOf(rhs);
    const slots = [...kinds.slots.keys()].filter(
      (at) => kinds.slots[at].lhs === lhs && states.has(kinds.slots[at].body),
    );
    const ranges = new Set(slots.map((slot) => printRange(kinds.slots[slot].cost)));
    return { body: stateFor(rhs), slots, queue: ranges.size === 1 ? slots.join() : index };
  });
  const queues = [...groupBy(needed, ({ queue }) => queue).values()];

  // A state is one of the space, with the number of rules that have been listed from each queue.
  const pairs: { state: number; listed: readonly number[] }[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (state: number, listed: readonly number[]): number => {
    allowance.budget.spend(EDGE_STEPS);
    allowance.stack(EDGE_BYTES);
    return entryOf(numbers, `${state} ${listed}`, () => pairs.push({ state, listed }) - 1);
  };
  numberOf(0, new Array<number>(queues.length).fill(0));
  const lists: ListState[] = [];
  for (const { state, listed } of pairs) {
    const edges = space.lists[state].edges.flatMap((edge, at): ListEdge[] => [
      { ...edge, to: numberOf(edge.to, listed) },
      ...listed.flatMap((count, queue) => {
        const next = queues[queue].at(count);
        if (!next?.slots.includes(kinds.edgeSlots[state][at])) return [];
        return { ...edge, body: next.body, to: numberOf(edge.to, listed.with(queue, count + 1)) };
      }),
    ]);
    const isWhole = listed.every((count, queue) => count === queues[queue].length);
    lists.push({ accepting: isWhole && space.lists[state].accepting, edges });
  }
  return trimSpace({ nonterminals: space.nonterminals, terms, lists });
}
