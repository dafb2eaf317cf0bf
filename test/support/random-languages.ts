import type { Instance } from '../../server/src/languages/language.js';
import {
  withCost,
  type Nonterminal,
  type Operator,
  type Rule,
  type SortedSymbol,
} from '../../server/src/trees/grammar.js';
import { term, type Term } from '../../server/src/trees/term.js';
import { OWN, plainOperator, plainVocabulary, type PlainLanguage } from './plain-language.js';
import type { Random } from './random.js';

export interface LanguageOptions {
  /** Base nonterminals, and now and then a base `start`. Default: true. */
  readonly baseGrammar?: boolean;
  /** Now and then, leaves that differ between instances. Such a language makes no Problem. Default: false. */
  readonly ownLeaves?: boolean;
  /** Rules have costs, and those of a meta-grammar ranges of costs. Default: false. */
  readonly costs?: boolean;
  /** The meta-grammar says `keep base`, and the language has few operators, so that its DSLs are few. Default: false. */
  readonly keepBase?: boolean;
  /** No operator has two parameters. Default: false. */
  readonly monadic?: boolean;
}

/** A well-sorted term no higher than `height`. `symbols` must have a leaf of each sort. */
export function randomTerm(random: Random, symbols: readonly SortedSymbol[], sort: string, height: number): Term {
  const ofSort = symbols.filter((symbol) => symbol.sort === sort);
  const inner = ofSort.filter(({ params }) => params.length > 0);
  const leaves = ofSort.filter(({ params }) => params.length === 0);
  const head = random.pick(height > 0 && inner.length > 0 && random.chance(0.7) ? inner : leaves);
  return term(head.name, ...head.params.map((param) => randomTerm(random, symbols, param, height - 1)));
}

function randomTable(random: Random, radixes: number[], radix: number, commutative: boolean): number[] {
  const length = radixes.reduce((count, each) => count * each, 1);
  // Balanced tables lose little of their arguments, so that costly expressions still have new values.
  const table = random.shuffle(random.list(length, length, (index) => index % radix));
  const mirror = (index: number) => (index % radixes[0]) * radixes[0] + Math.floor(index / radixes[0]);
  const result = commutative ? table.map((_, index) => table[Math.min(index, mirror(index))]) : table;
  return new Set(result).size > 1 ? result : randomTable(random, radixes, radix, commutative);
}

/** Expressions have sort `int`, with two or three results. Some languages also have the sort `bool`. */
export function randomLanguage(random: Random, options: LanguageOptions = {}): PlainLanguage {
  const inputs = 8;
  const radix = new Map([
    ['int', random.pick([2, 3])],
    ['bool', 2],
  ]);
  const operator = (name: string, sort: string, ...params: string[]): Operator => ({ name, params, sort });
  const operators = [
    ...random.list(2, 3, (index) => operator('abc'[index], 'int')),
    operator('f', 'int', 'int'),
    { ...operator('g', 'int', 'int', 'int'), commutative: random.chance(0.5) },
    ...random.list(0, 1, () => operator('h', 'int', 'int', 'int')),
    ...(random.chance(0.3)
      ? [operator('p', 'bool'), operator('less', 'bool', 'int', 'int'), operator('pick', 'int', 'bool', 'int', 'int')]
      : []),
  ]
    .filter(({ name }) => !options.keepBase || 'abfg'.includes(name))
    .map((each) => (options.monadic ? { ...each, params: each.params.slice(0, 1), commutative: false } : each));
  const tables = new Map(
    operators.map(({ name, params, sort, commutative }) => {
      const radixes = params.length > 0 ? params.map((param) => radix.get(param)!) : [inputs];
      return [name, randomTable(random, radixes, radix.get(sort)!, commutative ?? false)];
    }),
  );

  const nonterminals: Nonterminal[] = options.ownLeaves && random.chance(0.3) ? [operator(OWN, 'int')] : [];
  const rules: Rule[] = [];
  let start: string | undefined;
  if (options.baseGrammar !== false && random.chance(0.4)) {
    nonterminals.push(operator('Base', 'int'));
    const symbols = [...operators, ...nonterminals];
    rules.push(...random.list(1, 3, (index) => ({ lhs: 'Base', rhs: randomTerm(random, symbols, 'int', index) })));
    if (random.chance(0.4)) {
      start = 'Answer';
      const parts = (params: readonly string[]) => params.map((sort) => term(sort === 'int' ? 'Answer' : 'p'));
      const kept = operators.filter(({ sort }) => sort === 'int' && random.chance(0.7));
      const bodies = [term('Base'), ...kept.map(({ name, params }) => term(name, ...parts(params)))];
      nonterminals.push(operator(start, 'int'));
      rules.push(...bodies.map((rhs) => ({ lhs: 'Answer', rhs })));
    }
  }
  const priced = options.costs ? rules.map((rule) => withCost(rule, random.pick([1, 1, 2, 3]))) : rules;
  return { signature: { sort: 'int', operators, nonterminals, rules: priced, start }, inputs, radix, tables };
}

/** Its outputs are mostly those of one expression, so that it can be solved: `target`, if that is given. */
export function randomInstance(random: Random, plain: PlainLanguage, name: string, target?: Term): Instance {
  const radix = plain.radix.get('int')!;
  const own = plain.signature.nonterminals.some((nonterminal) => nonterminal.name === OWN);
  const context = own ? { context: random.list(0, 2, () => randomTable(random, [plain.inputs], radix, false)) } : {};
  const bare = { name, train: [], test: [], ...context };
  const training = random.int(1, 4);
  const inputs = random.shuffle([...Array(plain.inputs).keys()]).slice(0, training + random.pick([0, 1, 2, 2, 3]));
  const blank = inputs.map((input) => ({ input, output: 0 }));
  const evaluate = ({ symbol, args }: Term): number[] => plainOperator(plain, bare, blank, symbol)(args.map(evaluate));
  const symbols = [...plain.signature.operators, ...plainVocabulary(plain, bare).leaves];
  const outputs = random.chance(0.05)
    ? inputs.map(() => random.int(0, radix - 1))
    : evaluate(target ?? randomTerm(random, symbols, 'int', 3));
  const examples = inputs.map((input, index) => ({ input, output: outputs[index] }));
  return { ...bare, train: examples.slice(0, training), test: examples.slice(training) };
}
