import type { Instance, Language } from '../../languages/language.js';
import { unfoldMacros } from '../../learner/unfold.js';
import { InputError } from '../../support/input-error.js';
import { groupBy } from '../../support/maps.js';
import { plural } from '../../support/plural.js';
import { distinctRules, type Dsl, type Rule, type Signature, type Sort } from '../../trees/grammar.js';
import { mapSymbols, printTerm, subterms, term, type Term } from '../../trees/term.js';

export interface PlainNonterminal {
  /** What to call it. It need not be an identifier, or distinct. */
  readonly name: string;
  readonly sort: Sort;
  readonly alternatives: readonly Term[];
}

/**
 * A grammar that stands alone: no macros, and base nonterminals like any other. It is keyed by symbols that no spec can
 * spell, with the start first. Every nonterminal is reachable and derives something.
 */
export type PlainGrammar = ReadonlyMap<string, PlainNonterminal>;

const MOST_CALLS = 2000;

/** The rules of the base nonterminals on any of the instances. */
export function baseRules(language: Language, instances: readonly Instance[]): Rule[] {
  return distinctRules([
    ...language.signature.rules,
    ...instances.flatMap((instance) => language.vocabulary(instance).rules),
  ]);
}

/** A grammar of exactly the DSL's expressions that are answers. Throws `InputError` if none can be written. */
export function plainGrammar(name: string, dsl: Dsl, signature: Signature, base: readonly Rule[]): PlainGrammar {
  const unfolded = unfoldMacros(dsl, { calls: MOST_CALLS, depth: Infinity });
  if (!unfolded) {
    throw new InputError(
      `The macros of ${name} cannot be unfolded: they make more than ${plural(MOST_CALLS, 'different call')}, ` +
        'or calls that keep growing, as when a recursive macro adds to its argument. ' +
        'This format has no macros, but json has.',
    );
  }
  const grammar = new Map<string, PlainNonterminal>();
  // Base rules do not see the DSL's names, which an instance's leaf may share.
  const visible = new Set<string>();
  for (const { nonterminals, rules } of [{ nonterminals: signature.nonterminals, rules: base }, unfolded]) {
    for (const nonterminal of nonterminals) visible.add(nonterminal.name);
    const byLhs = groupBy(rules, ({ lhs }) => lhs);
    const mark = (symbol: string): string => (visible.has(symbol) ? keyOf(symbol) : symbol);
    for (const { name: own, sort } of nonterminals) {
      grammar.set(keyOf(own), {
        name: own,
        sort,
        alternatives: (byLhs.get(own) ?? []).map(({ rhs }) => mapSymbols(rhs, mark)),
      });
    }
  }
  const start = keyOf(dsl.rules[0].lhs);
  const trimmed = trim(
    grammar,
    signature.start === undefined ? start : intersect(grammar, start, keyOf(signature.start)),
  );
  if (trimmed.size > 0) return trimmed;
  const unfilled = signature.nonterminals.find(
    (nonterminal) =>
      !base.some(({ lhs }) => lhs === nonterminal.name) &&
      dsl.rules.some(({ rhs }) => subterms(rhs).some(({ symbol }) => symbol === nonterminal.name)),
  );
  throw new InputError(`${name} derives no answer${unfilled ? `, as no instance gives ${unfilled.name} a leaf` : ''}.`);
}

export function keyOf(name: string): string {
  return `<${name}>`;
}

/** Adds nonterminals for what two terms both derive, and gives the one for `first` and `second`. */
function intersect(grammar: Map<string, PlainNonterminal>, first: string, second: string): string {
  const queue: [Term, Term, Term[]][] = [];
  const pairOf = (a: Term, b: Term, { name, sort }: PlainNonterminal): Term => {
    const key = keyOf(`${printTerm(a)} & ${printTerm(b)}`);
    if (!grammar.has(key)) {
      const alternatives: Term[] = [];
      grammar.set(key, { name, sort, alternatives });
      queue.push([a, b, alternatives]);
    }
    return term(key);
  };
  const meet = (a: Term, b: Term): Term[] => {
    const nonterminal = grammar.get(a.symbol) ?? grammar.get(b.symbol);
    if (nonterminal) return [pairOf(a, b, nonterminal)];
    if (a.symbol !== b.symbol) return [];
    const args = a.args.flatMap((arg, position) => meet(arg, b.args[position]));
    return args.length === a.args.length ? [term(a.symbol, ...args)] : [];
  };
  const [root] = meet(term(first), term(second));
  for (const [a, b, alternatives] of queue) {
    alternatives.push(
      ...(grammar.get(a.symbol)?.alternatives.flatMap((rhs) => meet(rhs, b)) ??
        grammar.get(b.symbol)!.alternatives.flatMap((rhs) => meet(a, rhs))),
    );
  }
  return root.symbol;
}

/** Drops what derives nothing or is not reached from `start`. */
export function trim(grammar: PlainGrammar, start: string): PlainGrammar {
  const deriving = new Set<string>();
  const derives = (rhs: Term): boolean =>
    subterms(rhs).every(({ symbol }) => deriving.has(symbol) || !grammar.has(symbol));
  for (let size = -1; size < deriving.size;) {
    size = deriving.size;
    for (const [key, { alternatives }] of [...grammar].reverse())
      if (!deriving.has(key) && alternatives.some(derives)) deriving.add(key);
  }
  const trimmed = new Map<string, PlainNonterminal>();
  const reached = new Set(deriving.has(start) ? [start] : []);
  for (const key of reached) {
    const nonterminal = grammar.get(key)!;
    const alternatives = distinctTerms(nonterminal.alternatives.filter((rhs) => rhs.symbol !== key && derives(rhs)));
    trimmed.set(key, { ...nonterminal, alternatives });
    for (const { symbol } of alternatives.flatMap(subterms)) if (grammar.has(symbol)) reached.add(symbol);
  }
  return trimmed;
}

/** The right sides of a nonterminal, and of all that it leads to by rules without an operator. */
export function alternativesThroughUnits(grammar: PlainGrammar, key: string): Term[] {
  const reached = new Set(grammar.get(key)!.alternatives);
  for (const { symbol } of reached) for (const next of grammar.get(symbol)?.alternatives ?? []) reached.add(next);
  return distinctTerms([...reached]);
}

function distinctTerms(terms: readonly Term[]): Term[] {
  return [...new Map(terms.map((rhs) => [printTerm(rhs), rhs])).values()];
}
