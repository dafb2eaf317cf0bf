import type { Budget } from '../../support/budget.js';
import type { Random } from '../../support/random.js';
import type { Rule } from '../../trees/grammar.js';
import type { TermAlternative } from '../../trees/meta-grammar.js';
import { parameterIndex, type Term } from '../../trees/term.js';
import { SAMPLING } from '../thresholds.js';
import type { Fragments } from './fragments.js';
import { NO_PARSE } from './shapes.js';

/** Which shapes the parameters of a macro's body have been matched with. */
type Bindings = { readonly parameter: number; readonly shape: number }[];

const STEPS_FOR_A_CHOICE = 4;

/**
 * Invents a random parse of a shape, out of rules that the DSL has and rules that the meta-grammar would admit.
 * Adding all the rules of a parse at once lets the search cross the gaps between DSLs that need several new rules,
 * in several nonterminals or macros, before anything improves.
 */
export class ParseSampler {
  private rules: Rule[] = [];
  private existing: readonly Rule[] = [];
  private fuel = 0;
  private chanceToCut = 0;
  private chanceToReuse = 0;

  constructor(
    private readonly fragments: Fragments,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {}

  /** The rules of one parse, with repeats, or `undefined` if this try found none. */
  sample(start: string, shape: number, existing: readonly Rule[]): Rule[] | undefined {
    this.rules = [];
    this.existing = existing;
    this.fuel = SAMPLING.fuel.least + SAMPLING.fuel.forASymbol * Math.min(100, this.fragments.shapes.all[shape].size);
    this.chanceToCut = this.random.pick(SAMPLING.chancesToCut);
    this.chanceToReuse = this.random.pick(SAMPLING.chancesToReuse);
    return this.derive(start, shape, 0) && this.rules;
  }

  /** `deferrals` counts the rules already applied to this very shape. */
  private derive(lhs: string, shape: number, deferrals: number): Bindings | undefined {
    if (deferrals > SAMPLING.mostDeferrals) return undefined;
    const bindings: Bindings = [];
    const reuse = (): Rule | undefined =>
      this.firstThatWorks([...this.existing, ...this.rules], bindings, (rule) =>
        rule.lhs === lhs && this.cover(rule.rhs, shape, bindings, deferrals + 1) ? rule : undefined,
      );
    const invent = (): Rule | undefined =>
      this.firstThatWorks(this.fragments.bodies.get(lhs) ?? [], bindings, (state) => {
        const rhs = this.invent(state, shape, bindings, deferrals + 1);
        return rhs && { lhs, rhs };
      });
    const rule = this.random.next() < this.chanceToReuse ? (reuse() ?? invent()) : (invent() ?? reuse());
    if (rule) this.rules.push(rule);
    return rule && bindings;
  }

  /** Matches a given term with a shape, and derives what its nonterminals must. */
  private cover({ symbol, args }: Term, id: number, bindings: Bindings, deferrals: number): boolean {
    const { shapes, baseIndexes, nonterminals } = this.fragments;
    const shape = shapes.all[id];
    if (symbol === shape.symbol) return args.every((arg, i) => this.cover(arg, shape.children[i], bindings, 0));
    const parameter = parameterIndex(symbol);
    if (parameter >= 0) return bindings.push({ parameter, shape: id }) > 0;
    if (!nonterminals.has(symbol)) return shape.baseCosts[baseIndexes.get(symbol) ?? -1] < NO_PARSE;
    return (
      this.fuel-- > 0 &&
      (this.derive(symbol, id, deferrals)?.every((bound) =>
        this.cover(args[bound.parameter], bound.shape, bindings, bound.shape === id ? deferrals : 0),
      ) ??
        false)
    );
  }

  /** Makes up a term of a state that matches a shape. */
  private invent(state: number, shape: number, bindings: Bindings, deferrals: number): Term | undefined {
    if (this.fuel-- <= 0) return undefined;
    const { direct, widest, cuts } = this.fragments.options(state, shape);
    const descend = (): Term | undefined =>
      this.firstThatWorks(this.random.next() < this.chanceToCut ? direct : widest, bindings, (alternative) =>
        this.descend(alternative, shape, bindings),
      );
    const cut = (): Term | undefined =>
      this.firstThatWorks(cuts, bindings, (alternative) => this.cut(alternative, shape, bindings, deferrals));
    const cutFirst = this.random.next() < (deferrals > 0 ? SAMPLING.chanceToDefer : this.chanceToCut);
    return cutFirst ? (cut() ?? descend()) : (descend() ?? cut());
  }

  private descend({ symbol, args }: TermAlternative, shape: number, bindings: Bindings): Term | undefined {
    const { children } = this.fragments.shapes.all[shape];
    return allOf(symbol, args, (state, position) => this.invent(state, children[position], bindings, 0));
  }

  private cut(
    { symbol, args }: TermAlternative,
    shape: number,
    bindings: Bindings,
    deferrals: number,
  ): Term | undefined {
    if (args.length === 0) {
      const leaf = { symbol, args: [] };
      return this.cover(leaf, shape, bindings, deferrals) ? leaf : undefined;
    }
    const inner = this.derive(symbol, shape, deferrals);
    return (
      inner &&
      allOf(symbol, args, (state, position) => {
        const [first, ...others] = inner.filter(({ parameter }) => parameter === position).map((bound) => bound.shape);
        if (first === undefined) return this.fragments.smallest[state];
        const arg = this.invent(state, first, bindings, first === shape ? deferrals : 0);
        return arg && others.every((other) => this.cover(arg, other, bindings, 0)) ? arg : undefined;
      })
    );
  }

  /** Tries the choices in turn from a random one on, and undoes what each failed try added. */
  private firstThatWorks<C, R>(
    choices: readonly C[],
    bindings: Bindings,
    attempt: (choice: C) => R | undefined,
  ): R | undefined {
    const offset = this.random.int(choices.length);
    const ruleCount = this.rules.length;
    const bindingCount = bindings.length;
    for (let i = 0; i < choices.length && this.fuel > 0; i++) {
      this.budget.spend(STEPS_FOR_A_CHOICE);
      const result = attempt(choices[(offset + i) % choices.length]);
      if (result !== undefined) return result;
      this.rules.length = ruleCount;
      bindings.length = bindingCount;
    }
    return undefined;
  }
}

function allOf(
  symbol: string,
  states: readonly number[],
  make: (state: number, position: number) => Term | undefined,
): Term | undefined {
  const args: Term[] = [];
  for (const state of states) {
    const arg = make(state, args.length);
    if (!arg) return undefined;
    args.push(arg);
  }
  return { symbol, args };
}
