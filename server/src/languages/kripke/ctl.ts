import { binary, unary } from '../common/logic.js';
import { CONNECTIVE_FORMS, operand, prefix, type Form } from '../common/notation.js';
import { kripkeLogic } from './kripke-logic.js';

const UNARY = [
  unary('EX', 'The formula holds in some successor. It is false in a dead end.'),
  unary('AX', 'The formula holds in every successor. It is true in a dead end.'),
  unary('EF', 'On some path, the formula holds now or later.'),
  unary('AF', 'On every path, the formula holds now or later. A path may end in a dead end.'),
  unary('EG', 'On some path, the formula holds throughout. A path may end in a dead end.'),
  unary('AG', 'On every path, the formula holds throughout.'),
];

const UNTIL = [
  binary('EU', 'On some path, the second formula holds now or later, and the first in every state before that.'),
  binary('AU', 'On every path, the second formula holds now or later, and the first in every state before that.'),
];

const until: Form = ([hold, goal], { symbol }) => ({ text: `${symbol[0]}[${operand(hold)} U ${operand(goal)}]` });

const FORMS = new Map([
  ...CONNECTIVE_FORMS,
  ...UNARY.map(({ name }) => [name, prefix(name)] as const),
  ...UNTIL.map(({ name }) => [name, until] as const),
]);

export const ctlBuiltin = kripkeLogic('ctl', 'Computation tree logic', [...UNARY, ...UNTIL], FORMS);
