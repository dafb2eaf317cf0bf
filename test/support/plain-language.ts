import type { Algebra, Example, Instance, Language, Vocabulary } from '../../server/src/languages/language.js';
import type { Signature } from '../../server/src/trees/grammar.js';
import { term } from '../../server/src/trees/term.js';

/** A language given by tables. Inputs, outputs and results are small integers. */
export interface PlainLanguage {
  readonly signature: Signature;
  /** Inputs run from 0 to `inputs - 1`. */
  readonly inputs: number;
  /** How many results each sort has. The sort `bool` has two. */
  readonly radix: ReadonlyMap<string, number>;
  /** A leaf's table is indexed by the input, any other by its arguments read as the digits of a number. */
  readonly tables: ReadonlyMap<string, readonly number[]>;
}

/** The base nonterminal that derives an instance's own leaves. Their tables are the instance's `context`. */
export const OWN = 'Own';

function ownTables(instance: Instance): Map<string, readonly number[]> {
  return new Map(((instance.context ?? []) as number[][]).map((table, index) => [`own${index}`, table]));
}

export function plainVocabulary({ signature }: PlainLanguage, instance: Instance): Vocabulary {
  const names = [...ownTables(instance).keys()];
  return {
    leaves: names.map((name) => ({ name, params: [], sort: signature.sort })),
    rules: names.map((name) => ({ lhs: OWN, rhs: term(name) })),
  };
}

/** An operator's result on each example, from its arguments' results on each. */
export function plainOperator(plain: PlainLanguage, instance: Instance, examples: readonly Example[], symbol: string) {
  const table = plain.tables.get(symbol) ?? ownTables(instance).get(symbol)!;
  const params = plain.signature.operators.find(({ name }) => name === symbol)?.params ?? [];
  const radixes = params.map((sort) => plain.radix.get(sort)!);
  return (args: readonly (readonly number[])[]) =>
    examples.map(({ input }, example) => {
      if (params.length === 0) return table[input as number];
      return table[args.reduce((index, arg, position) => index * radixes[position] + arg[example], 0)];
    });
}

/** With `shortcuts`, its algebras also offer the optional members that let a learner work backwards. */
export function toLanguage(plain: PlainLanguage, shortcuts = false): Language {
  return {
    signature: plain.signature,
    vocabulary: (instance) => plainVocabulary(plain, instance),
    bind: (instance, examples) => plainAlgebra(plain, instance, examples, shortcuts),
    showExample: (_, { input, output }) => `${input} => ${output}`,
  };
}

function plainAlgebra(plain: PlainLanguage, instance: Instance, examples: readonly Example[], shortcuts: boolean) {
  const results: number[][] = [];
  const ids = new Map<string, number>();
  const intern = (result: number[]) => {
    const key = result.join('');
    if (!ids.has(key)) ids.set(key, results.push(result) - 1);
    return ids.get(key)!;
  };
  const firstWrong = (value: number) => examples.findIndex(({ output }, index) => results[value][index] !== output);
  const algebra: Algebra = {
    kernel(symbol) {
      const apply = plainOperator(plain, instance, examples, symbol);
      return (...args) => intern(apply(args.map((arg) => results[arg])));
    },
    right: (value) => firstWrong(value) < 0,
    firstWrong,
    outputs: (value) => results[value],
    bytes: () => results.length * examples.length * 8,
    weight: 1,
  };
  if (!shortcuts) return algebra;

  const target = intern(examples.map(({ output }) => output as number));
  const wantedResult = (wanted: number) => results[wanted < 0 ? target : wanted];
  const radixesOf = (symbol: string) =>
    plain.signature.operators.find(({ name }) => name === symbol)?.params.map((sort) => plain.radix.get(sort)!) ?? [];
  /** The other arguments of a binary operator that give `result` beside `known`, on one example. */
  const partners = (symbol: string, position: number, known: number, result: number) => {
    const radixes = radixesOf(symbol);
    const index = (other: number) => (position === 0 ? known * radixes[1] + other : other * radixes[1] + known);
    return [...Array(radixes[1 - position]).keys()].filter(
      (other) => plain.tables.get(symbol)![index(other)] === result,
    );
  };
  return {
    ...algebra,
    target,
    reaches(symbol) {
      const apply = plainOperator(plain, instance, examples, symbol);
      return (wanted, ...args) => apply(args.map((arg) => results[arg])).join('') === wantedResult(wanted).join('');
    },
    admits(symbol, position) {
      if (radixesOf(symbol).length !== 2) return undefined;
      return (wanted, arg) =>
        wantedResult(wanted).every(
          (result, index) => partners(symbol, position, results[arg][index], result).length > 0,
        );
    },
    residual(symbol, position) {
      if (radixesOf(symbol).length !== 2) return undefined;
      const digits = [...Array(Math.max(...plain.radix.values())).keys()];
      const knowns = digits.slice(0, radixesOf(symbol)[position]);
      if (knowns.some((known) => digits.some((result) => partners(symbol, position, known, result).length > 1))) {
        return undefined;
      }
      return (wanted, known) => {
        const other = results[wanted].map(
          (result, index) => partners(symbol, position, results[known][index], result)[0],
        );
        return other.some((result) => result === undefined) ? -1 : intern(other);
      };
    },
  } satisfies Algebra;
}
