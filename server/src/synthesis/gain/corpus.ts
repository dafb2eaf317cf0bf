import type { Instance, Language } from '../../languages/language.js';
import type { Signature } from '../../trees/grammar.js';
import type { Term } from '../../trees/term.js';
import { NO_PARSE, Shapes, type Shape } from '../search/shapes.js';
import { GAIN } from '../thresholds.js';

/** What is known of one instance, as indexes of shapes. */
export interface Entry {
  readonly index: number;
  /** Related instances share a weight of 1. */
  readonly weight: number;
  /** Its solutions, in the spellings that have turned up. */
  readonly solutions: readonly number[];
  /** For each split of its examples, the overfits that have turned up. */
  readonly overfits: readonly (readonly number[])[];
}

/** The solved instances that a DSL is fitted to, as plain data. */
export interface Corpus {
  readonly shapes: readonly Shape[];
  readonly entries: readonly Entry[];
  /** For each base nonterminal, the bits that it takes to choose among its rules in a typical instance. */
  readonly leafBits: ReadonlyMap<string, number>;
}

export function leafBitsOf(language: Language, instances: readonly Instance[]): Map<string, number> {
  const { nonterminals, rules } = language.signature;
  const vocabularies = instances.map((instance) => [...rules, ...language.vocabulary(instance).rules]);
  return new Map(
    nonterminals.map(({ name }) => {
      const counts = vocabularies
        .map((own) => own.filter(({ lhs }) => lhs === name).length)
        .filter((count) => count > 0);
      return [name, counts.reduce((sum, count) => sum + Math.log2(count), 0) / Math.max(1, counts.length)];
    }),
  );
}

/** A table of just the shapes that the entries have, so that parsing it wastes nothing. */
export function compact(
  shapes: readonly Shape[],
  entries: readonly Entry[],
): { readonly shapes: Shapes; readonly entries: Entry[] } {
  const own = new Shapes();
  const copy = own.copierFrom(shapes);
  return {
    shapes: own,
    entries: entries.map(({ index, weight, solutions, overfits }) => ({
      index,
      weight,
      solutions: solutions.map(copy),
      overfits: overfits.map((split) => split.map(copy)),
    })),
  };
}

/** Gives a shape with the smaller argument of each commutative operator first, so that mirror images count as one. */
export function normalizer(signature: Signature, shapes: Shapes): (shape: number) => number {
  const swappable = signature.start === undefined ? signature.operators.filter(({ commutative }) => commutative) : [];
  const names = new Set(swappable.map(({ name }) => name));
  const compare = (a: number, b: number): number => {
    const [first, second] = [shapes.all[a], shapes.all[b]];
    return first.size - second.size || Number(first.symbol > second.symbol) - Number(first.symbol < second.symbol);
  };
  const normalize = (id: number): number => {
    const { symbol, children, baseCosts } = shapes.all[id];
    // A base nonterminal that derives the shape need not derive its mirror image.
    if (children.length === 0 || baseCosts.some((cost) => cost < NO_PARSE)) return id;
    const parts = children.map(normalize);
    return shapes.intern(symbol, names.has(symbol) ? parts.sort(compare) : parts, baseCosts);
  };
  return normalize;
}

/** A larger expression only lists the examples. It is not walked whole, as its parts may be shared exponentially. */
export function isSmall(expression: Term): boolean {
  let room: number = GAIN.largestExpression;
  const fits = ({ args }: Term): boolean => room-- > 0 && args.every(fits);
  return fits(expression);
}
