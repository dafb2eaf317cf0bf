import type { Dsl, Rule } from '../../trees/grammar.js';
import { INDUCTION } from '../thresholds.js';
import { isFallback, namesDropped, withRules, type Proposal } from './drafts.js';
import type { Fit, Model } from './model.js';
import { proposalsFor } from './proposals.js';
import type { Room } from './room.js';

/** The draft with its own rules only, and the probabilities that the corpus gives them. */
export function countRules(model: Model, draft: Dsl): Fit | undefined {
  const first = model.fit(draft, () => 0);
  return first && model.fit(draft, (rule) => first.uses[draft.rules.indexOf(rule)]);
}

/** Grammar induction by greedy search: takes each change that shortens the description, until none does. */
export function induce(model: Model, room: Room, beginning: Fit): Fit {
  const mostRules = Math.max(INDUCTION.mostRules, beginning.draft.rules.length + INDUCTION.fewestExtraRules);
  const tryOut = (from: Fit, proposal: Proposal): Fit | undefined => {
    const next = applied(model, room, from, proposal);
    const fits = next && next.draft.rules.length <= Math.max(mostRules, from.draft.rules.length);
    return fits && next.length < from.length - INDUCTION.leastSavingInBits ? next : undefined;
  };
  let current = beginning;
  for (let pass = 0; pass < INDUCTION.passes; pass++) {
    const before = current;
    model.parser.parse(current.draft, current.bits);
    const proposals = [...proposalsFor(model, room, current), ...room.covers(model, current)]
      .filter(({ promise }) => promise > -INDUCTION.slackInBits)
      .sort((a, b) => b.promise - a.promise);
    const helpful: { proposal: Proposal; fit: Fit }[] = [];
    for (
      let index = 0;
      index < proposals.length && index < INDUCTION.proposalsInAPass * (helpful.length > 0 ? 1 : 3);
      index++
    ) {
      const fit = tryOut(before, proposals[index]);
      if (fit) helpful.push({ proposal: proposals[index], fit });
    }
    // Changes often compete for the same bits, so the best go first and the others must still pay after them.
    for (const { proposal, fit } of helpful.sort((a, b) => a.fit.length - b.fit.length)) {
      if (current === before) current = fit;
      else if (!namesDropped(proposal, before.draft, current.draft)) current = tryOut(current, proposal) ?? current;
    }
    for (const rule of current.draft.rules)
      current = tryOut(current, { removed: [rule], added: [], promise: 0 }) ?? current;
    if (current === before) break;
  }
  return current;
}

function applied(model: Model, room: Room, from: Fit, { removed, added, nonterminal }: Proposal): Fit | undefined {
  const { draft, uses } = from;
  if (!removed.every((rule) => draft.rules.includes(rule))) return undefined;
  const nonterminals = [...new Set([...draft.nonterminals, ...(nonterminal ? [nonterminal] : [])])];
  const changed = withRules({ ...draft, nonterminals }, [
    ...draft.rules.filter((rule) => !removed.includes(rule)),
    ...added.map(([rule]) => rule),
  ]);
  const next = changed && (room.admit(changed) ?? withEvictions(room, changed, from, added));
  const guesses = new Map<Rule, number>([...draft.rules.map((rule, index) => [rule, uses[index]] as const), ...added]);
  return next && model.fit(next, (rule) => guesses.get(rule) ?? 0);
}

/** Makes room for each new rule by dropping the least used rule of its nonterminal that the room can do without. */
function withEvictions(room: Room, changed: Dsl, { draft, uses }: Fit, added: Proposal['added']): Dsl | undefined {
  if (added.some(([rule]) => room.costs(rule).length === 0)) return undefined;
  const rarest = [...draft.rules.keys()].sort((a, b) => uses[a] - uses[b]).map((index) => draft.rules[index]);
  let { rules } = changed;
  for (const [{ lhs }] of added) {
    const evicted = rarest.find((rule) => rule.lhs === lhs && rules.includes(rule) && !isFallback(draft, rule));
    rules = rules.filter((rule) => rule !== evicted);
    const fewer = evicted && withRules(changed, rules);
    const admitted = fewer && room.admit(fewer);
    if (admitted) return admitted;
  }
  return undefined;
}
