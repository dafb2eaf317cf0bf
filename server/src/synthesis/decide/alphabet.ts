import { reachable } from '../../support/graph.js';
import { entryOf } from '../../support/maps.js';
import type { Signature } from '../../trees/grammar.js';
import { hasCosts, startsOf, type RuleSpace } from '../../trees/meta-grammar.js';
import { ruleKindsOf } from '../../trees/rule-kinds.js';
import { parameterIndex } from '../../trees/term.js';

/** The group of the DSL's nonterminals that have no parameter and that a start can lead to. Others have one each. */
export const PLAIN = 0;

/** Where a DSL's nonterminal is found. */
export interface Seat {
  readonly group: number;
  readonly member: number;
}

/** A symbol of a right side. */
export type Letter = { readonly name: string; readonly arity: number } & (
  | { readonly kind: 'operator'; readonly commutative: boolean }
  | { readonly kind: 'base' }
  | { readonly kind: 'parameter'; readonly index: number }
  | ({ readonly kind: 'call' } & Seat)
);

/** Nonterminals whose rules are evaluated together, since they are asked for their values with the same arguments. */
export interface Group {
  readonly members: readonly string[];
  /** The groups that its rules can call. */
  readonly callees: ReadonlySet<number>;
  readonly usesBase: boolean;
}

export interface Alphabet {
  readonly letters: readonly Letter[];
  readonly indexOf: ReadonlyMap<string, number>;
  readonly groups: readonly Group[];
  readonly seats: ReadonlyMap<string, Seat>;
  readonly callsMacros: boolean;
  readonly hasCosts: boolean;
}

export function alphabetOf(space: RuleSpace, signature: Signature): Alphabet {
  const { transitions, slots } = ruleKindsOf(space);
  const symbolsIn = (names: readonly string[]): Set<string> => {
    const bodies = slots.filter(({ lhs }) => names.includes(lhs)).map(({ body }) => body);
    const states = reachable(bodies, (state) => space.terms[state].alternatives.flatMap(({ args }) => args));
    return new Set([...states].flatMap((state) => space.terms[state].alternatives.map(({ symbol }) => symbol)));
  };
  const live = reachable(startsOf(space), (name) => symbolsIn([name]));
  const members: string[][] = [[]];
  const seats = new Map(
    space.nonterminals.map(({ name, params }): [string, Seat] => {
      const group = params.length === 0 && live.has(name) ? PLAIN : members.push([]) - 1;
      return [name, { group, member: members[group].push(name) - 1 }];
    }),
  );
  const letterOf = (name: string, arity: number): Letter => {
    const seat = seats.get(name);
    if (seat) return { kind: 'call', name, arity, ...seat };
    if (parameterIndex(name) >= 0) return { kind: 'parameter', name, arity, index: parameterIndex(name) };
    const operator = signature.operators.find((each) => each.name === name);
    if (!operator) return { kind: 'base', name, arity };
    // A base start may admit an expression and not its mirror image.
    return {
      kind: 'operator',
      name,
      arity,
      commutative: operator.commutative === true && signature.start === undefined,
    };
  };

  const letters: Letter[] = [];
  const indexOf = new Map<string, number>();
  for (const { symbol, args } of transitions) {
    entryOf(indexOf, symbol, () => letters.push(letterOf(symbol, args.length)) - 1);
  }

  const groups = members.map((names): Group => {
    const used = [...symbolsIn(names)].map((symbol) => letters[indexOf.get(symbol)!]);
    return {
      members: names,
      callees: new Set(used.flatMap((letter) => (letter.kind === 'call' ? [letter.group] : []))),
      usesBase: used.some(({ kind }) => kind === 'base'),
    };
  });
  const callsMacros = [...groups[PLAIN].callees].some((group) => group !== PLAIN);
  return { letters, indexOf, groups, seats, callsMacros, hasCosts: hasCosts(space) };
}
