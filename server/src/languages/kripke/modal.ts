import { unary } from '../common/logic.js';
import { CONNECTIVE_FORMS, prefix } from '../common/notation.js';
import { kripkeLogic } from './kripke-logic.js';

const OPERATORS = [
  unary('box', 'The formula holds in every successor. It is true in a dead end.'),
  unary('diamond', 'The formula holds in some successor. It is false in a dead end.'),
];

const FORMS = new Map([...CONNECTIVE_FORMS, ['box', prefix('[]')], ['diamond', prefix('<>')]]);

export const modalBuiltin = kripkeLogic('modal', 'Modal logic', OPERATORS, FORMS);
