import type { Budget } from '../../support/budget.js';
import { entryOf, groupBy } from '../../support/maps.js';
import type { Dsl, Rule, Signature } from '../../trees/grammar.js';
import { printTerm, subterms, termSize, type Term } from '../../trees/term.js';
import type { Shapes } from '../search/shapes.js';
import { GAIN } from '../thresholds.js';
import { compact, type Corpus, type Entry } from './corpus.js';
import { isFallback } from './drafts.js';
import { forEachStep, Parser, type Parse } from './parses.js';

/** A draft as a probabilistic grammar of the corpus. */
export interface Fit {
  readonly draft: Dsl;
  /** For each rule, its weighted number of uses, and what one use takes to describe. */
  readonly uses: readonly number[];
  readonly bits: readonly number[];
  /** For each entry, the likeliest parse of any of its solutions. */
  readonly parses: readonly (Parse | undefined)[];
  /** The description length of the draft and the solutions together. */
  readonly length: number;
}

/** Estimates the probabilities of a draft's rules by Viterbi EM, and rates the draft by minimum description length. */
export class Model {
  readonly shapes: Shapes;
  readonly entries: readonly Entry[];
  readonly parser: Parser;
  private readonly bitsForASymbol: number;
  private readonly commutative: ReadonlySet<string>;
  private readonly leafBits: ReadonlyMap<string, number>;
  private readonly extras = new WeakMap<Term, number>();

  constructor(
    readonly signature: Signature,
    corpus: Corpus,
    /** Without costs to choose, the rules of a nonterminal are equally likely. */
    private readonly isUniform: boolean,
    readonly budget: Budget,
  ) {
    const solved = corpus.entries.map((entry) => ({ ...entry, overfits: [] }));
    ({ shapes: this.shapes, entries: this.entries } = compact(corpus.shapes, solved));
    this.parser = new Parser(signature, this.shapes, 'size', budget);
    this.leafBits = corpus.leafBits;
    const sorts = groupBy([...signature.operators, ...signature.nonterminals], ({ sort }) => sort);
    this.bitsForASymbol = Math.log2((signature.operators.length + signature.nonterminals.length) / sorts.size + 2);
    this.commutative = new Set(signature.operators.filter(({ commutative }) => commutative).map(({ name }) => name));
  }

  /** `guess` gives the uses to start from. The parser is left with the draft. */
  fit(draft: Dsl, guess: (rule: Rule) => number): Fit | undefined {
    const groups = [...groupBy(draft.rules.keys(), (index) => draft.rules[index].lhs).values()];
    const priors = draft.rules.map(({ lhs }, index) =>
      // What falls back is as varied as the rules beside it, as in a Pitman-Yor process.
      isFallback(draft, draft.rules[index])
        ? GAIN.priorUses * draft.rules.filter((rule) => rule.lhs === lhs).length
        : GAIN.priorUses,
    );
    let uses = draft.rules.map(guess);
    let choices: number[] = [];
    let parses: (Parse | undefined)[] = [];
    for (let round = 0; round < (this.isUniform ? 1 : GAIN.roundsOfEm); round++) {
      choices = this.choiceBits(groups, priors, uses);
      const costs = choices.map((bits, index) => bits + this.extraBits(draft.rules[index].rhs));
      if (!this.parser.parse(draft, costs)) return undefined;
      parses = this.entries.map(({ solutions }) => this.parser.cheapest(solutions));
      uses = this.countUses(draft, parses);
    }
    let length = draft.rules.reduce((sum, rule) => sum + this.ruleBits(rule), 0);
    parses.forEach(
      (parse, index) => (length += this.entries[index].weight * (parse?.cost ?? this.unparsedBits(index))),
    );
    if (!this.isUniform) {
      uses.forEach((count, index) => (length -= count * choices[index]));
      for (const group of groups) length += marginalBits(group, priors, uses);
    }
    const bits = this.choiceBits(groups, priors, uses).map(
      (own, index) => own + this.extraBits(draft.rules[index].rhs),
    );
    return { draft, uses, bits, parses, length };
  }

  /** What it takes to write the rule down. */
  ruleBits({ rhs }: Rule): number {
    return GAIN.thrift * (1 + termSize(rhs)) * this.bitsForASymbol;
  }

  /** What an entry counts as if none of its solutions has a parse. */
  unparsedBits(entry: number): number {
    const size = Math.min(...this.entries[entry].solutions.map((shape) => this.shapes.all[shape].size));
    return GAIN.chargeForNoParse * (1 + size) * this.bitsForASymbol;
  }

  /** How many base nonterminals a right side has. The checker charges for each itself. */
  leavesIn(rhs: Term): number {
    return subterms(rhs).filter(({ symbol }) => this.leafBits.has(symbol)).length;
  }

  /** How many applications of operators a right side has. */
  operatorsIn(rhs: Term): number {
    const { operators } = this.signature;
    return subterms(rhs).filter(({ symbol, args }) => args.length > 0 && operators.some(({ name }) => name === symbol))
      .length;
  }

  private choiceBits(groups: readonly number[][], priors: readonly number[], uses: readonly number[]): number[] {
    const bits: number[] = [];
    for (const group of groups) {
      const mass = (index: number): number => (this.isUniform ? 1 : uses[index] + priors[index]);
      const total = group.reduce((sum, index) => sum + mass(index), 0);
      for (const index of group) bits[index] = Math.log2(total / mass(index));
    }
    return bits;
  }

  /** Each leaf must be chosen too, less the bit that its shape costs. Arguments that may be swapped have two parses. */
  private extraBits(rhs: Term): number {
    return entryOf(this.extras, rhs, () =>
      subterms(rhs).reduce((bits, { symbol, args }) => {
        const isMirrored = this.commutative.has(symbol) && printTerm(args[0]) === printTerm(args[1]);
        return bits + (this.leafBits.get(symbol) ?? 1) - 1 - Number(isMirrored);
      }, 0),
    );
  }

  countUses({ rules }: Dsl, parses: readonly (Parse | undefined)[]): number[] {
    const uses = rules.map(() => 0);
    parses.forEach(
      (parse, index) => parse && forEachStep(parse, ({ rule }) => (uses[rule] += this.entries[index].weight)),
    );
    this.budget.spend(parses.length * 4);
    return uses;
  }
}

/** The Dirichlet-multinomial code length of one nonterminal's choices. */
function marginalBits(group: readonly number[], priors: readonly number[], uses: readonly number[]): number {
  let [prior, total, nats] = [0, 0, 0];
  for (const index of group) {
    prior += priors[index];
    total += uses[index];
    nats -= logGamma(uses[index] + priors[index]) - logGamma(priors[index]);
  }
  return (nats + logGamma(total + prior) - logGamma(prior)) / Math.LN2;
}

/** By Stirling's series, to about five places. */
function logGamma(x: number): number {
  if (x < 5) return logGamma(x + 1) - Math.log(x);
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + 1 / (12 * x);
}
