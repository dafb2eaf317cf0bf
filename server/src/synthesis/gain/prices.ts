import type { CostRange } from '../../trees/cost-range.js';
import { withCost, type Dsl, type Rule } from '../../trees/grammar.js';
import { subterms } from '../../trees/term.js';
import { withRules } from './drafts.js';
import type { Model } from './model.js';
import type { Room } from './room.js';

/** Rounds each rule's bits to a cost that the room allows, with `scale` units to the bit. */
export function priced(model: Model, room: Room, draft: Dsl, bits: readonly number[], scale: number): Dsl {
  // The checker charges 1 for a base nonterminal, where the model has a whole bit.
  const exact = draft.rules.map(({ rhs }, index) => scale * bits[index] + (scale - 1) * model.leavesIn(rhs));
  const start = draft.rules[0].lhs;
  const isRecursive = draft.rules.some(({ rhs }) => subterms(rhs).some(({ symbol }) => symbol === start));
  // Every parse has one rule of a start that no rule names, so only the differences between those rules matter.
  const shift = isRecursive ? 0 : 1 - Math.min(...exact.filter((_, index) => draft.rules[index].lhs === start));
  const rules = draft.rules.map((rule, index) =>
    withCost(rule, nearest(room.costs(rule), exact[index] + (rule.lhs === start ? shift : 0))),
  );
  return room.contains({ ...draft, rules }) ? { ...draft, rules } : nearMember(room, draft, rules);
}

/** Where lines of a meta-grammar differ in their costs, each rule takes its price only if there is a place for it. */
function nearMember(room: Room, draft: Dsl, wanted: readonly Rule[]): Dsl {
  return wanted.reduce((dsl, rule, index) => {
    const next = { ...dsl, rules: dsl.rules.with(index, rule) };
    return room.contains(next) ? next : dsl;
  }, room.member(draft));
}

/** Rounding can make a rule no cheaper than the rules that it abbreviates. Then no solution uses it. */
export function withoutIdleRules(model: Model, room: Room, dsl: Dsl): Dsl {
  if (!model.parser.parse(dsl)) return dsl;
  const uses = model.countUses(
    dsl,
    model.entries.map(({ solutions }) => model.parser.cheapest(solutions)),
  );
  const idle = dsl.rules.filter(
    (rule, index) => uses[index] === 0 && rule.rhs.args.some(({ args }) => args.length > 0),
  );
  return idle.reduce((kept, rule) => {
    const fewer = withRules(
      kept,
      kept.rules.filter((other) => other !== rule),
    );
    return fewer && room.contains(fewer) ? fewer : kept;
  }, dsl);
}

function nearest(ranges: readonly CostRange[], exact: number): number {
  const costs = ranges.map(({ min, max }) => Math.min(max, Math.max(min, Math.round(exact))));
  return costs.reduce((best, cost) => (Math.abs(cost - exact) < Math.abs(best - exact) ? cost : best));
}
