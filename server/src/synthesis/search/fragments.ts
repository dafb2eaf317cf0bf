import { groupBy } from '../../support/maps.js';
import type { Nonterminal } from '../../trees/grammar.js';
import type { TermAlternative } from '../../trees/meta-grammar.js';
import { smallestTerms } from '../../trees/term-sizes.js';
import { parameterIndex, type Term } from '../../trees/term.js';
import type { Setting } from '../setting.js';
import { NO_PARSE, type Shapes } from './shapes.js';

/** The ways in which a term state of the meta-grammar can begin to describe a shape. */
export interface Options {
  /** The shape's own operator, or a base nonterminal that derives it. */
  readonly direct: readonly TermAlternative[];
  /** Those of `direct` that leave the least to other rules. */
  readonly widest: readonly TermAlternative[];
  /** Parameters, nonterminals and macro calls, which leave the shape to other rules. */
  readonly cuts: readonly TermAlternative[];
  /** How many of the shape's symbols the widest term leaves to other rules. `Infinity` if no term fits. */
  readonly left: number;
}

/** Which fragments of known shapes the meta-grammar admits in a right side. */
export class Fragments {
  readonly nonterminals: ReadonlyMap<string, Nonterminal>;
  readonly baseIndexes: ReadonlyMap<string, number>;
  /** The term states from which each nonterminal may take right sides. */
  readonly bodies: ReadonlyMap<string, readonly number[]>;
  readonly smallest: readonly (Term | undefined)[];
  private readonly known = new Map<number, Options>();

  constructor(
    private readonly setting: Setting,
    readonly shapes: Shapes,
  ) {
    const { space, language } = setting;
    this.nonterminals = new Map(space.nonterminals.map((nonterminal) => [nonterminal.name, nonterminal]));
    this.baseIndexes = new Map(language.signature.nonterminals.map(({ name }, index) => [name, index]));
    const edges = groupBy(
      space.lists.flatMap((list) => list.edges),
      ({ lhs }) => lhs,
    );
    this.bodies = new Map([...edges].map(([lhs, group]) => [lhs, [...new Set(group.map(({ body }) => body))]]));
    this.smallest = smallestTerms(space.terms).map((entry) => entry?.term);
  }

  options(state: number, shape: number): Options {
    const key = shape * this.setting.space.terms.length + state;
    let options = this.known.get(key);
    if (!options) this.known.set(key, (options = this.findOptions(state, shape)));
    return options;
  }

  private findOptions(state: number, id: number): Options {
    const shape = this.shapes.all[id];
    const { alternatives } = this.setting.space.terms[state];
    const leftBy = ({ symbol, args }: TermAlternative): number => {
      if (symbol === shape.symbol)
        return args.reduce((sum, arg, i) => sum + this.options(arg, shape.children[i]).left, 0);
      return shape.baseCosts[this.baseIndexes.get(symbol) ?? -1] < NO_PARSE ? 0 : Infinity;
    };
    const direct = alternatives.filter((alternative) => leftBy(alternative) < Infinity);
    const least = direct.reduce((left, alternative) => Math.min(left, leftBy(alternative)), Infinity);
    const cuts = alternatives.filter(({ symbol }) => parameterIndex(symbol) >= 0 || this.bodies.has(symbol));
    const widest = direct.filter((alternative) => leftBy(alternative) === least);
    return { direct, widest, cuts, left: Math.min(least, cuts.length > 0 ? shape.size : Infinity) };
  }
}
