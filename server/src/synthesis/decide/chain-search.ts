import type { Budget } from '../../support/budget.js';
import type { Operator, Rule } from '../../trees/grammar.js';
import { hasMacros, startsOf } from '../../trees/meta-grammar.js';
import { ruleKindsOf } from '../../trees/rule-kinds.js';
import { largestSizes } from '../../trees/term-sizes.js';
import { term, type Term } from '../../trees/term.js';
import type { Setting } from '../setting.js';
import { DECIDING } from '../thresholds.js';
import { ChainSets, MOST_LINKS, type ChainSet } from './chain-sets.js';
import { laterEdges, mostRulesOf } from './listing-size.js';
import { solvingMember } from './member-check.js';
import { usesBase } from './relaxations.js';
import type { Finding } from './subset-search.js';

/** Sets of instances are bits of a number. */
const MOST_INSTANCES = 30;

/** A nonterminal that takes the chains. */
interface Host {
  readonly call: Term;
  readonly mostRules: number;
  rulesOf(chains: ChainSet): Rule[];
}

/**
 * Whether one DSL solves all the instances, or `undefined` if it cannot tell. Suppose that no operator has two
 * parameters, and only the start has several rules. With the other nonterminals unfolded, each of its rules is then a
 * chain, so that no promising set of chains means no DSL. In other spaces it can still find a DSL.
 */
export function searchChains(setting: Setting, budget: Budget): Finding | undefined {
  const { space, language, instances } = setting;
  const symbols = new Set(ruleKindsOf(space).transitions.map(({ symbol }) => symbol));
  const operators = language.signature.operators.filter(({ name }) => symbols.has(name));
  const isMonadic = operators.every(({ params }) => params.length <= 1);
  const [start, ...otherStarts] = startsOf(space);
  if (otherStarts.length > 0 || instances.length > MOST_INSTANCES || usesBase(setting)) return undefined;
  // The procedure proper is quick enough at finding those.
  if (!isMonadic && !hasMacros(space)) return undefined;

  const sets = new ChainSets(setting, operators, budget);
  const own: Host = {
    call: term(start),
    mostRules: mostRulesOf(space, start),
    rulesOf: ({ grounds, links }) => [...grounds, ...links].map((rhs) => ({ lhs: start, rhs })),
  };
  const hosts = [own, ...helpersOf(setting, own, operators)];
  const isExhaustive =
    isMonadic && own.mostRules <= MOST_LINKS + 1 && laterEdges(space).every(({ lhs }) => lhs === start);
  for (const [index, host] of hosts.entries()) {
    const found = budget.attempt(budget.remaining / (hosts.length - index), (part) =>
      tryHost(setting, sets, host, part),
    );
    if (found?.rules) return { verdict: 'found', rules: found.rules };
    // Other spellings or costs of a rejected set may pass.
    if (isExhaustive && found?.rejected === 0) return { verdict: 'none' };
  }
  return undefined;
}

/**
 * The other nonterminals that may have several rules of any size. One rule of the start calls such a helper, and its
 * others take the first grounds, which makes those the cheapest.
 */
function helpersOf({ space, language }: Setting, start: Host, operators: readonly Operator[]): Host[] {
  const leafOf = (wanted: string): Term[] =>
    operators
      .filter(({ params, sort }) => params.length === 0 && sort === wanted)
      .slice(0, 1)
      .map(({ name }) => term(name));
  const largest = largestSizes(space.terms);
  return space.nonterminals.flatMap(({ name, params, sort }) => {
    const call = term(name, ...params.flatMap(leafOf));
    const most = mostRulesOf(space, name);
    const isFit = sort === language.signature.sort && call.args.length === params.length;
    const isOpen = ruleKindsOf(space).slots.some(({ lhs, body }) => lhs === name && largest[body] === Infinity);
    if (name === start.call.symbol || most < 2 || !isFit || !isOpen) return [];
    const rulesOf = ({ grounds, links }: ChainSet): Rule[] => {
      const kept = Math.min(start.mostRules, grounds.length) - 1;
      return [
        ...start.rulesOf({ grounds: [call, ...grounds.slice(0, kept)], links: [] }),
        ...[...grounds.slice(kept), ...links].map((rhs) => ({ lhs: name, rhs })),
      ];
    };
    return { call, mostRules: most + start.mostRules - 1, rulesOf };
  });
}

function tryHost(setting: Setting, sets: ChainSets, host: Host, budget: Budget): { rules?: Rule[]; rejected: number } {
  let rejected = 0;
  for (const chains of sets.promising(host.call, host.mostRules, budget)) {
    const rules = solvingMember(setting, host.rulesOf(chains), budget);
    if (rules || ++rejected === DECIDING.chains.mostRejected) return { rules, rejected };
  }
  return { rejected };
}
