import type { Operator } from '../../trees/grammar.js';
import type { View } from '../builtin.js';
import { binary, commutative, unary } from '../common/logic.js';
import { INT, setOf, STRING, tupleOf } from '../common/shapes.js';

export const REGEX = 'regex';

export const OPERATORS: readonly Operator[] = [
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

export const VIEW: View = {
  sorts: [{ name: REGEX, shape: setOf(tupleOf(INT, INT)) }],
  inputs: [{ name: 'word', sort: STRING }],
};
