import { InputError } from '../../support/input-error.js';
import type { Example } from '../language.js';
import type { Expression } from '../user/expression.js';
import { constantNamed, constantSymbol, constantToJson, type Constant } from './constant.js';
import { inputsOf, outputOf } from './task.js';

/** Reads `("Jan", 3) => "J"`. */
export function readExample(input: Expression, output: Expression): Example {
  const inputs = input.kind === 'tuple' ? input.items : [input];
  return {
    input: inputs.map((item) => constantToJson(readConstant(item))),
    output: constantToJson(readConstant(output)),
  };
}

export function showExample(example: Example): string {
  const inputs = inputsOf(example).map(constantSymbol);
  return `${inputs.length === 1 ? inputs[0] : `(${inputs.join(', ')})`} => ${constantSymbol(outputOf(example))}`;
}

function readConstant(literal: Expression): Constant {
  const constant = constantNamed(spelling(literal));
  if (constant) return constant;
  throw new InputError(
    'Each input and the output of a sygus example is a string, an integer, true, false, or a ' +
      'bit-vector of up to 16 hexadecimal digits, as in ("Jan", 2) => "Ja" or 0x0f => 0xf0.',
  );
}

function spelling(literal: Expression): string {
  switch (literal.kind) {
    case 'string':
      return JSON.stringify(literal.value);
    case 'bool':
      return String(literal.value);
    case 'number':
      return literal.text;
    case 'name':
      return literal.name;
    case 'unary':
      return literal.operator + spelling(literal.operand);
    default:
      return '';
  }
}
