import { entryOf } from '../../support/maps.js';
import type { Dsl, Rule } from '../../trees/grammar.js';
import { printTerm, term, type Term } from '../../trees/term.js';
import { NO_PARSE } from '../search/shapes.js';
import { INDUCTION } from '../thresholds.js';
import { fillHole, holesOf, isFallback, type Proposal } from './drafts.js';
import type { Fit, Model } from './model.js';
import { forEachStep, type Parse } from './parses.js';
import type { Room } from './room.js';

/** One nonterminal in one rule, and the parses that stand there. */
interface Slot {
  readonly rule: number;
  readonly hole: number;
  readonly fillers: { readonly parse: Parse; readonly weight: number }[];
}

/** Compound rules, splits and shares of nonterminals, and whole solutions, for a fit that the model's parser still has. */
export function proposalsFor(model: Model, room: Room, fit: Fit): Proposal[] {
  const slots = slotsOf(model, fit);
  return [
    ...slots.flatMap((slot) => [...specializations(model, room, fit, slot), ...redirections(model, fit, slot)]),
    ...repeatedSolutions(model, fit),
  ];
}

function slotsOf({ entries, budget }: Model, { draft, parses }: Fit): Slot[] {
  const slots = new Map<string, Slot>();
  const isPlain = draft.rules.map((rule) => isPlainRule(draft, rule));
  parses.forEach((root, entry) => {
    if (!root) return;
    forEachStep(root, ({ rule, children }) => {
      budget.spend(8);
      children.forEach((parse, hole) => {
        if (!isPlain[rule] || !isPlain[parse.rule]) return;
        const slot = entryOf(slots, `${rule} ${hole}`, () => ({ rule, hole, fillers: [] }));
        slot.fillers.push({ parse, weight: entries[entry].weight });
      });
    });
  });
  return [...slots.values()];
}

/** The holes of a parse are those of the rule only if no macro was unfolded in it. */
function isPlainRule({ nonterminals }: Dsl, { lhs, rhs }: Rule): boolean {
  const isMacro = (symbol: string): boolean =>
    nonterminals.some(({ name, params }) => name === symbol && params.length > 0);
  const callsMacro = ({ symbol, args }: Term): boolean => isMacro(symbol) || args.some(callsMacro);
  return !isMacro(lhs) && !callsMacro(rhs);
}

/** Where a rule fills a slot more often than its probability says: a compound of the two, or a nonterminal for the slot. */
function specializations(model: Model, room: Room, { draft, uses }: Fit, { rule, hole, fillers }: Slot): Proposal[] {
  const parent = draft.rules[rule];
  const usual = holesOf(draft, parent.rhs)[hole];
  const seen = new Map<number, { count: number; chance: number }>();
  const chanceOf = (index: number): number => {
    const rivals = uses.filter((_, other) => draft.rules[other].lhs === draft.rules[index].lhs);
    return uses[index] / rivals.reduce((sum, count) => sum + count, 0.5);
  };
  for (const { parse, weight } of fillers) {
    const chain = [parse];
    while (isFallback(draft, draft.rules[chain.at(-1)!.rule])) chain.push(chain.at(-1)!.children[0]);
    const chance = (): number => chain.reduce((product, step) => product * chanceOf(step.rule), 1);
    entryOf(seen, chain.at(-1)!.rule, () => ({ count: 0, chance: chance() })).count += weight;
  }
  const { sort } = draft.nonterminals.find(({ name }) => name === usual)!;
  const total = fillers.reduce((sum, { weight }) => sum + weight, 0);
  return [...seen].flatMap(([child, { count, chance }]) => {
    if (count < INDUCTION.fewestUses || !isPlainRule(draft, draft.rules[child])) return [];
    const { rhs } = draft.rules[child];
    const compound = { lhs: parent.lhs, rhs: fillHole(draft, parent.rhs, hole, rhs) };
    const rivals = uses.reduce((sum, own, other) => sum + (draft.rules[other].lhs === parent.lhs ? own : 0), 0);
    // A fallback competes with the rules beside it, so all of those are the sample.
    const saved = isFallback(draft, parent)
      ? surprise(count, rivals, (chance * total) / rivals)
      : surprise(count, total, chance);
    const proposals: Proposal[] = [
      { removed: [], added: [[compound, count]], promise: saved - model.ruleBits(compound) },
    ];
    if (count > total - INDUCTION.fewestUses)
      proposals.push({ removed: [parent], added: [[compound, count]], promise: saved });
    for (const nonterminal of isFallback(draft, parent) ? [] : room.spare(draft, sort)) {
      const { name } = nonterminal;
      const own = [
        { lhs: name, rhs },
        { lhs: name, rhs: term(usual) },
      ];
      const redirected = { lhs: parent.lhs, rhs: fillHole(draft, parent.rhs, hole, term(name)) };
      proposals.push({
        removed: [parent],
        added: [
          [redirected, uses[rule]],
          [own[0], count],
          [own[1], total - count],
        ],
        nonterminal,
        promise: saved - model.ruleBits(own[0]) - model.ruleBits(own[1]),
      });
    }
    return proposals;
  });
}

/** The log-likelihood ratio, in bits, of `count` in `total` against a `chance` that it exceeds. */
function surprise(count: number, total: number, chance: number): number {
  const share = count / total;
  if (share <= chance) return 0;
  return count * Math.log2(share / chance) + (share < 1 ? (total - count) * Math.log2((1 - share) / (1 - chance)) : 0);
}

/** Another nonterminal that the draft already has, in a slot. */
function redirections({ parser }: Model, { draft, uses }: Fit, { rule, hole, fillers }: Slot): Proposal[] {
  const parent = draft.rules[rule];
  const usual = draft.nonterminals.find(({ name }) => name === holesOf(draft, parent.rhs)[hole])!;
  return draft.nonterminals
    .filter(({ name, sort, params }) => name !== usual.name && sort === usual.sort && params.length === 0)
    .map(({ name }) => ({
      removed: [parent],
      added: [[{ lhs: parent.lhs, rhs: fillHole(draft, parent.rhs, hole, term(name)) }, uses[rule]]],
      promise: fillers.reduce(
        (sum, { parse, weight }) => sum + weight * (parse.cost - parser.costOf(parse.shape, name)),
        0,
      ),
    }));
}

/** A rule of the start for a solution that several instances have, in whichever spelling they share. */
function repeatedSolutions(model: Model, { draft, parses }: Fit): Proposal[] {
  const { shapes, signature, entries } = model;
  const patternOf = (id: number): Term | undefined => {
    const { symbol, children, baseCosts } = shapes.all[id];
    const base = signature.nonterminals.findLast((_, index) => baseCosts[index] < NO_PARSE);
    if (children.length === 0 && base) return term(base.name);
    const args = children.map(patternOf);
    return symbol !== '' && args.every((arg) => arg !== undefined) ? term(symbol, ...args) : undefined;
  };
  const total = entries.reduce((sum, { weight }) => sum + weight, 0);
  const repeats = new Map<string, { rhs: Term; count: number; bits: number }>();
  entries.forEach(({ solutions, weight }, entry) => {
    const patterns = solutions.flatMap((shape) => patternOf(shape) ?? []);
    for (const [text, rhs] of new Map(patterns.map((pattern) => [printTerm(pattern), pattern]))) {
      const repeat = entryOf(repeats, text, () => ({ rhs, count: 0, bits: 0 }));
      repeat.count += weight;
      repeat.bits += weight * ((parses[entry]?.cost ?? model.ruleBits({ lhs: '', rhs })) - model.leavesIn(rhs));
    }
  });
  return [...repeats.values()]
    .filter(({ count }) => count >= INDUCTION.fewestUses)
    .map(({ rhs, count, bits }) => {
      const rule = { lhs: draft.rules[0].lhs, rhs };
      const promise = bits - count * Math.log2(total / count) - model.ruleBits(rule);
      return { removed: [], added: [[rule, count]], promise };
    });
}
