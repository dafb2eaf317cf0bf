import type { Operator } from '../../trees/grammar.js';
import type { Builtin, View } from '../builtin.js';
import { binary, commutative, unary } from '../common/logic.js';
import { PartialAlgebra } from '../common/partial-algebra.js';
import { INT, setOf, STRING, tupleOf } from '../common/shapes.js';
import { Spans } from '../words/spans.js';
import { checkWords, Letters, LITERAL_FORM, readWordExample, showWordExample } from '../words/words.js';
import { RegexAlgebra } from './regex-algebra.js';
import { regexNotation } from './regex-notation.js';

const REGEX = 'regex';

const OPERATORS: readonly Operator[] = [
  binary('concat', 'A match of the first regex followed by a match of the second.', REGEX),
  commutative(binary('union', 'What either regex matches.', REGEX)),
  unary('star', 'Any number of matches in a row, also none.', REGEX),
  unary('optional', 'A match, or the empty word.', REGEX),
  unary('plus', 'One or more matches in a row.', REGEX),
  commutative(binary('intersection', 'What both regexes match.', REGEX)),
  unary('complement', 'Every word that the regex does not match.', REGEX),
  { name: 'epsilon', params: [], sort: REGEX, doc: 'The empty word.' },
  { name: 'dot', params: [], sort: REGEX, doc: 'Any one letter.' },
];

const VIEW: View = {
  sorts: [{ name: REGEX, shape: setOf(tupleOf(INT, INT)) }],
  inputs: [{ name: 'word', sort: STRING }],
};

export const regexBuiltin: Builtin = {
  name: 'regex',
  doc: `Regular expressions that match whole words. ${LITERAL_FORM}`,

  configure(args, instances) {
    checkWords(args, OPERATORS, instances);
    return args;
  },

  create(config) {
    const named = config as string[];
    const letters = new Letters(REGEX, named);
    const signature = letters.signature(REGEX, OPERATORS);
    return {
      signature,
      view: VIEW,
      vocabulary: (instance) => letters.of(instance),
      bind: (_instance, examples) => new RegexAlgebra(new Spans(examples)),
      open: (_instance, examples) => new PartialAlgebra(new RegexAlgebra(new Spans(examples)), signature),
      showExample: showWordExample,
      notation: (expression) => regexNotation(expression, (symbol) => letters.has(symbol)),
    };
  },

  readExample: readWordExample,
};
