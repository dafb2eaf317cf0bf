import { InputError } from '../../support/input-error.js';
import { memoized } from '../../support/maps.js';
import type { Nonterminal, Operator, Signature } from '../../trees/grammar.js';
import { term } from '../../trees/term.js';
import type { OpenLanguage } from '../builtin.js';
import { checkNamedLeaves, leafName } from '../common/leaves.js';
import { PartialAlgebra } from '../common/partial-algebra.js';
import { INT, tupleOf } from '../common/shapes.js';
import type { Instance, Vocabulary } from '../language.js';
import { Spans } from '../words/spans.js';
import { layOut } from '../words/substrings.js';
import { checkWords, showWordExample } from '../words/words.js';
import { ClassAlgebra, COUNT } from './class-algebra.js';
import { NAMED_CLASSES, readCount, readField } from './fields.js';
import { javaScriptNotation } from './javascript-notation.js';
import { OPERATORS, REGEX, VIEW } from './operators.js';
import { suggestLeaves, type SuggestedLeaves } from './suggested-leaves.js';

/** The argument of `regex` that turns this language on. */
export const CLASSES = 'classes';

/** JavaScript has no intersection and no complement. */
const CLASS_OPERATORS: readonly Operator[] = [
  ...[...NAMED_CLASSES].map(([name, source]) => ({ name, params: [], sort: REGEX, doc: `One of ${source}.` })),
  ...OPERATORS.filter(({ name }) => !['intersection', 'complement', 'epsilon'].includes(name)),
  { name: 'repeat', params: [REGEX, COUNT], sort: REGEX, doc: 'As many matches in a row as the count allows.' },
];

const NONTERMINALS: readonly (Nonterminal & { readonly derives: keyof SuggestedLeaves })[] = [
  { name: 'Letter', derives: 'letters', sort: REGEX, doc: 'A mark, or one of a few letters, of the accepted words.' },
  { name: 'Field', derives: 'fields', sort: REGEX, doc: 'A part of the accepted words with one length: [0-9]{3}-' },
  { name: 'Run', derives: 'runs', sort: REGEX, doc: 'A part of the accepted words, at any length: [a-z]+@' },
  { name: 'Range', derives: 'ranges', sort: REGEX, doc: 'A part of the accepted words, at their lengths: [0-9]{1,3}' },
  { name: 'Wide', derives: 'wide', sort: REGEX, doc: 'A part of hexadecimal digits, with any letters: [0-9A-Z]{2}:' },
  {
    name: 'Count',
    derives: 'counts',
    sort: COUNT,
    doc: 'The length of the accepted words, or how often they have a mark.',
  },
].map((nonterminal) => ({ ...nonterminal, params: [], derives: nonterminal.derives as keyof SuggestedLeaves }));

export function checkClassArguments(named: readonly string[], instances: readonly Instance[]): void {
  checkNamedLeaves(named, [...CLASS_OPERATORS, ...NONTERMINALS]);
  checkWords([], [], instances);
  for (const symbol of named) {
    const text = leafName(symbol);
    if ([...text].length === 1 || (symbol.startsWith('"') && (readCount(text) ?? readField(text)))) continue;
    throw new InputError(
      `${symbol} is neither a letter, nor a count such as "{3}" or "{2,4}", nor a field such as "[A-F]{2}-".`,
    );
  }
}

/** Regexes as people write them. `named` are the letters, counts and fields that rules may name. */
export function createClassRegex(named: readonly string[]): OpenLanguage {
  const symbols = new Map(named.map((symbol) => [leafName(symbol), symbol]));
  const signature: Signature = {
    sort: REGEX,
    operators: [...CLASS_OPERATORS, ...named.map(leafOf)],
    nonterminals: NONTERMINALS.map(({ name, params, sort, doc }) => ({ name, params, sort, doc })),
    rules: [],
  };
  const classNames = new Map([...NAMED_CLASSES].map(([name, source]) => [source, name]));
  const vocabulary = (instance: Instance): Vocabulary => {
    const suggested = suggestLeaves(instance.train.flatMap(({ input, output }) => (output ? [input as string] : [])));
    const rules = NONTERMINALS.flatMap(({ name, derives }) =>
      suggested[derives].map((text) => ({
        lhs: name,
        rhs: term(symbols.get(text) ?? classNames.get(text) ?? JSON.stringify(text)),
      })),
    );
    const own = new Set(rules.map(({ rhs }) => rhs.symbol));
    for (const { name } of signature.operators) own.delete(name);
    return { leaves: [...own].map(leafOf), rules };
  };
  return {
    signature,
    view: { ...VIEW, sorts: [...VIEW.sorts, { name: COUNT, shape: tupleOf(INT, INT) }] },
    vocabulary: memoized(vocabulary),
    bind: (_instance, examples) => new ClassAlgebra(layOut(examples)),
    open: (_instance, examples) => new PartialAlgebra(new ClassAlgebra(new Spans(examples)), signature),
    showExample: showWordExample,
    notation: (expression) =>
      javaScriptNotation(expression, (symbol) => symbol.startsWith('"') || named.includes(symbol)),
  };
}

function leafOf(name: string): Operator {
  return { name, params: [], sort: readCount(leafName(name)) ? COUNT : REGEX };
}
