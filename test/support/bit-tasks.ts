import { makeStructure } from '../../server/src/languages/kripke/structure.js';
import { FINITE, packTrace } from '../../server/src/languages/ltl/trace.js';
import { withCost } from '../../server/src/trees/grammar.js';
import { term } from '../../server/src/trees/term.js';
import { builtinLanguage, instanceOf, randomTerm, valueOf } from './builtins.js';
import type { Random } from './random.js';

const valuations = (random, most) => random.list(1, most, () => ['p', 'q'].filter(() => random.chance(0.5)));
const word = (random, letters) => random.list(0, 6, () => random.pick([...letters])).join('');

/** The built-ins whose values are rows of bits: name, arguments, and a random input. */
export const BIT_LANGUAGES = {
  ltl: [
    'ltl',
    ['p', 'q'],
    (random) => {
      const steps = valuations(random, 9);
      return packTrace({ steps, loop: random.chance(0.5) ? FINITE : random.int(0, steps.length - 1) });
    },
  ],
  ctl: [
    'ctl',
    ['p', 'q'],
    (random) => {
      const labels = valuations(random, 5);
      const state = () => random.int(0, labels.length - 1);
      const edges = random.list(0, 2 * labels.length, () => [state(), state()]);
      return makeStructure(labels, edges, random.list(1, 2, state));
    },
  ],
  regex: ['regex', ['"a"', '"b"'], (random) => word(random, 'ab')],
  classes: ['regex', ['classes', '"a"', '"{2}"', '"{1,3}"'], (random) => word(random, 'aB1')],
} as const;

/** Examples that a random expression labels. */
export function randomBitTask(random: Random, kind: keyof typeof BIT_LANGUAGES, train: number, depth = 3) {
  const [name, args, makeInput] = BIT_LANGUAGES[kind];
  const language = builtinLanguage(name, args);
  const target = randomTerm(random, language.signature.operators, language.signature.sort, depth);
  const examples = random.list(train + 6, train + 6, () => {
    const alone = instanceOf([{ input: makeInput(random), output: true }]);
    const algebra = language.bind(alone, alone.train);
    return { ...alone.train[0], output: algebra.right(valueOf(algebra, target)) };
  });
  return { language, instance: { name: kind, train: examples.slice(0, train), test: examples.slice(train) } };
}

/** A few nonterminals with compound rules and costs, which may fall back on one that has every operator. */
export function randomWeightedDsl(random: Random, { sort, operators }) {
  const names = [...random.list(1, 3, (index) => `N${index}`), 'Any'];
  const nonterminals = names.map((name) => ({ name, params: [], sort }));
  const dearest = random.pick([1, 3, 12]);
  const rule = (lhs, rhs) => withCost({ lhs, rhs }, random.int(1, dearest));
  const argument = (param) => (param === sort ? term('Any') : randomTerm(random, operators, param, 0));
  const rules = names
    .slice(0, -1)
    .flatMap((lhs) => [
      ...random.list(1, 4, () =>
        rule(lhs, randomTerm(random, [...operators, ...nonterminals, ...nonterminals], sort, 2)),
      ),
      ...(random.chance(0.8) ? [rule(lhs, term('Any'))] : []),
    ]);
  for (const operator of operators.filter((each) => each.sort === sort))
    rules.push(rule('Any', term(operator.name, ...operator.params.map(argument))));
  return { nonterminals, rules };
}
