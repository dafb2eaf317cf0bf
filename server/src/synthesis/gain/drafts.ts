import { distinctRules, type Dsl, type Nonterminal, type Rule } from '../../trees/grammar.js';
import { mapSymbols, subterms, term, type Term } from '../../trees/term.js';

// A draft is a DSL whose rules have no costs yet.

/** A change to a draft. It can be applied to a later draft that still has the rules which it removes. */
export interface Proposal {
  readonly removed: readonly Rule[];
  /** Each with a guess at its uses. */
  readonly added: readonly (readonly [Rule, number])[];
  readonly nonterminal?: Nonterminal;
  /** Roughly the bits that it saves. */
  readonly promise: number;
}

/** Whether a proposal for the `earlier` draft adds a rule that names a nonterminal which the `later` one has lost. */
export function namesDropped({ added }: Proposal, earlier: Dsl, later: Dsl): boolean {
  const kept = new Set(later.nonterminals.map(({ name }) => name));
  const dropped = new Set(earlier.nonterminals.map(({ name }) => name).filter((name) => !kept.has(name)));
  return added.some(([{ rhs }]) => subterms(rhs).some(({ symbol }) => dropped.has(symbol)));
}

/** The draft's own nonterminals in a right side, from left to right. */
export function holesOf({ nonterminals }: Dsl, { symbol, args }: Term): string[] {
  if (args.length > 0) return args.flatMap((arg) => holesOf({ nonterminals, rules: [] }, arg));
  return nonterminals.some(({ name }) => name === symbol) ? [symbol] : [];
}

/** The right side with `filler` in the place of one of its `holesOf`. */
export function fillHole(draft: Dsl, rhs: Term, hole: number, filler: Term): Term {
  let seen = 0;
  const copy = (part: Term): Term => {
    if (part.args.length > 0) return term(part.symbol, ...part.args.map(copy));
    return holesOf(draft, part).length > 0 && seen++ === hole ? filler : part;
  };
  return copy(rhs);
}

/** Whether the rule only names another of the draft's nonterminals. */
export function isFallback(draft: Dsl, { rhs }: Rule): boolean {
  return rhs.args.length === 0 && holesOf(draft, rhs).length > 0;
}

/** The draft with these rules, less repeats and all that its start cannot reach. `undefined` if the start has none. */
export function withRules(draft: Dsl, rules: readonly Rule[]): Dsl | undefined {
  const start = draft.rules[0].lhs;
  const reached = new Set([start]);
  for (const name of reached) {
    for (const { lhs, rhs } of rules) if (lhs === name) for (const { symbol } of subterms(rhs)) reached.add(symbol);
  }
  const kept = distinctRules(rules.filter(({ lhs, rhs }) => reached.has(lhs) && lhs !== rhs.symbol));
  const first = kept.filter(({ lhs }) => lhs === start);
  if (first.length === 0) return undefined;
  const nonterminals = draft.nonterminals.filter(({ name }) => reached.has(name));
  return { nonterminals, rules: [...first, ...kept.filter(({ lhs }) => lhs !== start)] };
}

export function renamed({ nonterminals, rules }: Dsl, names: ReadonlyMap<string, string>): Dsl {
  const rename = (name: string): string => names.get(name) ?? name;
  return {
    nonterminals: nonterminals.map((nonterminal) => ({ ...nonterminal, name: rename(nonterminal.name) })),
    rules: rules.map((rule) => ({ ...rule, lhs: rename(rule.lhs), rhs: mapSymbols(rule.rhs, rename) })),
  };
}
