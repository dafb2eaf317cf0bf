import { Budget, unlessLimited } from '../../support/budget.js';
import { entryOf, groupBy } from '../../support/maps.js';
import { term, type Term } from '../../trees/term.js';
import { Inclusion, type Shape } from './inclusion.js';
import { alternativesThroughUnits, keyOf, type PlainGrammar } from './plain-grammar.js';

/** The subset construction can be exponential. Past this, the rules are written as they are. */
const MOST_STEPS = 5_000_000;
const STEPS_FOR_A_RULE = 200;

/** One argument, and the ways in which the others can follow it. After the last there is none. */
export interface Arguments {
  readonly first: Term;
  readonly rest: readonly Arguments[];
}

/** An operator with the ways in which its arguments can go, or a nonterminal. */
export interface Phrase {
  readonly symbol: string;
  readonly args: readonly Arguments[];
}

export type FactoredGrammar = ReadonlyMap<string, { readonly name: string; readonly phrases: readonly Phrase[] }>;

export function phraseOf({ symbol, args }: Term): Phrase {
  return { symbol, args: args.reduceRight((rest: Arguments[], first) => [{ first, rest }], []) };
}

/**
 * The same expressions, with one alternative for each operator. Where two alternatives of a recursive rule begin alike,
 * Langium's lookahead follows both into each level of an expression, which takes time exponential in its depth.
 */
export function leftFactor(grammar: PlainGrammar): FactoredGrammar {
  return (
    unlessLimited(() => new Factoring(grammar, new Budget(MOST_STEPS)).run()) ??
    new Map(
      [...grammar].map(([key, { name }]) => [key, { name, phrases: withoutUnitCycles(grammar, key).map(phraseOf) }]),
    )
  );
}

/** A cycle of rules without an operator would be left recursion, so a nonterminal on one takes all that it leads to. */
function withoutUnitCycles(grammar: PlainGrammar, key: string): readonly Term[] {
  const reached = alternativesThroughUnits(grammar, key);
  const isOnCycle = reached.some(({ symbol }) => symbol === key);
  return isOnCycle ? reached.filter(({ symbol }) => !grammar.has(symbol)) : grammar.get(key)!.alternatives;
}

type Tuple = readonly Shape[];

class Factoring {
  private readonly inclusion: Inclusion;
  /** The nonterminals that it adds, each for a set of terms with an operator at the head. */
  private readonly unions = new Map<string, readonly Shape[]>();

  constructor(
    private readonly grammar: PlainGrammar,
    private readonly budget: Budget,
  ) {
    this.inclusion = new Inclusion(grammar, budget);
  }

  run(): FactoredGrammar {
    const { grammar, inclusion } = this;
    const factored = new Map<string, { name: string; phrases: Phrase[] }>();
    for (const [key, { name }] of grammar) {
      const written = withoutUnitCycles(grammar, key);
      const firsts = written.flatMap((rhs) => [...inclusion.headsOf(inclusion.shapeOf(rhs)).keys()]);
      const isClear = new Set(firsts).size === firsts.length;
      const phrases = isClear ? written.map(phraseOf) : this.phrasesOf(this.headed(inclusion.shapeOf(term(key))));
      factored.set(key, { name, phrases });
    }
    // The loop also meets the unions that it adds.
    for (const [key, shapes] of this.unions) factored.set(key, { name: 'Choice', phrases: this.phrasesOf(shapes) });
    return factored;
  }

  private headed(shape: Shape): Shape[] {
    return [...this.inclusion.headsOf(shape).values()].flat();
  }

  private phrasesOf(shapes: readonly Shape[]): Phrase[] {
    this.budget.spend(STEPS_FOR_A_RULE * shapes.length);
    return [...groupBy(shapes, (shape) => shape.term.symbol)].map(([symbol, group]) => ({
      symbol,
      args: this.argumentsOf(this.widest(group.map(({ args }) => args))),
    }));
  }

  /** Sorts the ways in which the first argument can begin by what may follow them. */
  private argumentsOf(tuples: readonly Tuple[]): Arguments[] {
    if (tuples[0].length === 0) return [];
    if (tuples.length === 1) return [{ first: tuples[0][0].term, rest: this.argumentsOf([tuples[0].slice(1)]) }];
    const beginnings = [...new Set(tuples.flatMap(([first]) => this.headed(first)))].map((shape) => {
      const fitting = tuples.filter(([first]) => this.inclusion.isWithin(shape, first));
      return { shape, rests: this.widest(fitting.map((tuple) => tuple.slice(1))) };
    });
    const byRests = groupBy(beginnings, ({ rests }) => rests.map(idsOf).sort().join(';'));
    return [...byRests.values()].map((group) => ({
      first: this.unionOf(
        group.map(({ shape }) => shape),
        tuples.map(([first]) => first),
      ),
      rest: this.argumentsOf(group[0].rests),
    }));
  }

  /** A term that derives what these do: one of the `known` ones, if that has just these. */
  private unionOf(shapes: readonly Shape[], known: readonly Shape[]): Term {
    const ids = (set: readonly Shape[]): string => idsOf(set.toSorted((a, b) => a.id - b.id));
    const same = known.find((each) => ids(this.headed(each)) === ids(shapes));
    if (same || shapes.length === 1) return (same ?? shapes[0]).term;
    const key = keyOf(`one of ${ids(shapes)}`);
    entryOf(this.unions, key, () => shapes);
    return term(key);
  }

  /** Without the tuples that another one includes. */
  private widest(tuples: readonly Tuple[]): Tuple[] {
    const isWithin = (a: Tuple, b: Tuple): boolean => a.every((shape, at) => this.inclusion.isWithin(shape, b[at]));
    let kept: Tuple[] = [];
    for (const tuple of tuples) {
      if (!kept.some((other) => isWithin(tuple, other)))
        kept = [...kept.filter((other) => !isWithin(other, tuple)), tuple];
    }
    return kept;
  }
}

function idsOf(shapes: readonly Shape[]): string {
  return shapes.map(({ id }) => id).join();
}
