import type { Budget } from '../support/budget.js';
import { entryOf, groupBy } from '../support/maps.js';
import { printRule, withCost, type Rule, type Signature, type SortedSymbol } from './grammar.js';
import { baseSymbols } from './keep-base.js';
import type { RuleSpace } from './meta-grammar.js';
import { ruleKindsOf } from './rule-kinds.js';
import { term, type Term } from './term.js';

const CHOICE_STEPS = 20;

/** That a nonterminal have a rule for a symbol, itself or through rules that only name a nonterminal. */
interface Obligation {
  readonly name: string;
  readonly symbol: SortedSymbol;
  /** The nonterminals that have handed it on. */
  readonly via: readonly string[];
}

/** Whether to go on with these rules, to which rules of at least `sizeToCome` symbols must yet be added. */
type Prospect = (rules: readonly Rule[], sizeToCome: number) => boolean;

/**
 * The ways to add rules of the space to the given ones so that `start` keeps the base, those that reuse rules first.
 * Every DSL of the space that has the given rules and keeps the base has one of them too, but for costs that the
 * meta-grammar does not tell apart, unless `isPromising` turned it down.
 */
export function* baseCompletions(
  space: RuleSpace,
  signature: Signature,
  start: string,
  given: readonly Rule[],
  isPromising: Prospect,
  budget: Budget,
): Generator<readonly Rule[]> {
  const kinds = ruleKindsOf(space);
  const needs = groupBy(baseSymbols(signature), ({ sort }) => sort);
  const plain = [...space.nonterminals, ...signature.nonterminals].filter(({ params }) => params.length === 0);
  const sortOf = new Map(plain.map(({ name, sort }) => [name, sort]));
  const namesBySort = groupBy(sortOf.keys(), (name) => sortOf.get(name));
  const fixed = new Set(signature.rules.map(printRule));
  const inBaseRules = new Set(signature.rules.map(({ rhs }) => rhs.symbol));
  const obligationsOf = (name: string): Obligation[] =>
    (needs.get(sortOf.get(name)!) ?? []).map((symbol) => ({ name, symbol, via: [] }));

  const known = new Map<string, Term[]>();
  const bodiesFor = (name: string, { name: head, params }: SortedSymbol): Term[] =>
    entryOf(known, `${name} ${head}`, () => {
      let tuples: Term[][] = [[]];
      for (const sort of params) {
        tuples = tuples.flatMap((tuple) => (namesBySort.get(sort) ?? []).map((arg) => [...tuple, term(arg)]));
        budget.spend(CHOICE_STEPS * tuples.length);
      }
      const others = namesBySort.get(sortOf.get(name))!.filter((other) => other !== head && other !== name);
      return [...tuples.map((args) => term(head, ...args)), ...others.map((other) => term(other))].filter(
        (rhs) => fixed.has(printRule({ lhs: name, rhs })) || kinds.costsOf({ lhs: name, rhs }).length > 0,
      );
    });

  function* meet(
    rules: readonly Rule[],
    open: readonly Obligation[],
    universal: readonly string[],
  ): Generator<readonly Rule[]> {
    budget.spend(CHOICE_STEPS * (1 + rules.length + open.length));
    const heads = new Set([...inBaseRules, ...rules.map(({ rhs }) => rhs.symbol)]);
    const lacking = new Set(
      open.flatMap(({ name, symbol }) => (heads.has(symbol.name) || symbol.name === name ? [] : symbol)),
    );
    if (
      !isPromising(
        rules,
        [...lacking].reduce((size, { params }) => size + 1 + params.length, 0),
      )
    )
      return;
    if (open.length === 0) return yield rules;
    const [{ name, symbol, via }, ...rest] = open;
    if (name === symbol.name) return yield* meet(rules, rest, universal);

    const present = new Set([...fixed, ...rules.map(printRule)]);
    const newcomers = ({ args }: Term): string[] =>
      [...new Set(args.map((arg) => arg.symbol))].filter((arg) => !universal.includes(arg));
    const isPresent = (rhs: Term): boolean => present.has(printRule({ lhs: name, rhs }));
    const effort = (rhs: Term): number =>
      (isPresent(rhs) ? 0 : 2) + newcomers(rhs).length * 2 + Number(rhs.symbol !== symbol.name);
    for (const rhs of bodiesFor(name, symbol).toSorted((a, b) => effort(a) - effort(b))) {
      if (via.includes(rhs.symbol)) continue;
      const next =
        rhs.symbol === symbol.name
          ? [...rest, ...newcomers(rhs).flatMap(obligationsOf)]
          : [{ name: rhs.symbol, symbol, via: [...via, name] }, ...rest];
      const rule = { lhs: name, rhs };
      const widenings = isPresent(rhs)
        ? [rules]
        : kinds.typicalCosts(name, kinds.statesOf(rhs)).map((cost) => [...rules, withCost(rule, cost)]);
      for (const widened of widenings) yield* meet(widened, next, [...universal, ...newcomers(rhs)]);
    }
  }

  // Only what the language's `start` derives is an answer, so it is enough to lead to that.
  const baseStart = signature.nonterminals.find(({ name }) => name === signature.start);
  if (baseStart) yield* meet(given, [{ name: start, symbol: baseStart, via: [] }], []);
  yield* meet(given, obligationsOf(start), [start]);
}
