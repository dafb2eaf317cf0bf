import { InputError } from '../../support/input-error.js';
import { plural } from '../../support/plural.js';
import { cite } from '../../support/wording.js';
import type { Datum, Example } from '../language.js';
import { orderOf, printDatum, toSet, type Items } from './datum.js';
import type { Expression } from './expression.js';
import { integers } from './library/collections.js';
import { MAX_VALUE_SIZE } from './limits.js';
import { readNumber } from './number-literal.js';
import { rejectUnknown } from './problem.js';
import { INT, isCollection, isNumeric, printType, type Type } from './types.js';

/** An example of a user language has a list of data as its `input`, one for each input, and a datum as its `output`. */
export interface ExampleShape {
  readonly inputs: readonly { readonly name: string; readonly type: Type }[];
  readonly output: Type;
}

export function printExample({ inputs, output }: ExampleShape, example: Example): string {
  const given = inputs.map(({ type }, index) => printDatum((example.input as Items)[index], type)).join(', ');
  return `${inputs.length === 1 ? given : `(${given})`} => ${printDatum(example.output as Datum, output)}`;
}

export function readLiteralExample(shape: ExampleShape, input: Expression, output: Expression): Example {
  const { inputs } = shape;
  const given = inputs.length !== 1 && input.kind === 'tuple' ? input.items : [input];
  if (given.length !== inputs.length) {
    const names = inputs.map(({ name }) => name).join(', ');
    throw new InputError(
      `An example gives the inputs (${names}), but this one has ${plural(given.length, 'value')} before \`=>\`.`,
    );
  }
  return {
    input: inputs.map(({ name, type }, index) => readLiteral(given[index], type, `input ${cite(name)}`)),
    output: readLiteral(output, shape.output, 'the output'),
  };
}

function readLiteral(literal: Expression, type: Type, what: string): Datum {
  const datum = tryLiteral(literal, type, what);
  if (datum !== undefined) return datum;
  throw new InputError(`Expected a value of sort ${printType(type)} for ${what}, but found ${describe(literal)}.`);
}

function tryLiteral(literal: Expression, type: Type, what: string): Datum | undefined {
  if (isCollection(type)) {
    const items =
      literal.kind === 'list' || literal.kind === type.kind
        ? literal.items.map((item) => readLiteral(item, type.element, what))
        : literal.kind === 'range' && isNumeric(type.element)
          ? readRange(literal, what)
          : undefined;
    return items && type.kind === 'set' ? toSet(items, orderOf(type.element)) : items;
  }
  switch (literal.kind) {
    case 'bool':
      return type.kind === 'bool' ? literal.value : undefined;
    case 'string':
      return type.kind === 'string' ? literal.value.normalize() : undefined;
    case 'number': {
      if (type.kind === 'real' && Number.isFinite(Number(literal.text))) return Number(literal.text);
      const number = readNumber(literal.text, literal);
      return number.type.kind === type.kind ? number.value : undefined;
    }
    case 'unary':
      if (literal.operator !== '-' || literal.operand.kind !== 'number' || !isNumeric(type)) return undefined;
      return 0 - (readLiteral(literal.operand, type, what) as number);
    case 'name':
      if (type.kind === 'bool') rejectMiscasedBoolean(literal);
      if (type.kind !== 'enum') return undefined;
      if (!type.members.includes(literal.name)) {
        rejectUnknown(literal, `member of ${type.name}`, literal.name, type.members);
      }
      return literal.name;
    case 'tuple':
      if (type.kind !== 'tuple' || type.items.length !== literal.items.length) return undefined;
      return literal.items.map((item, index) => readLiteral(item, type.items[index], what));
    default:
      return undefined;
  }
}

/** Such as Python's `True`. */
export function rejectMiscasedBoolean(literal: Expression): void {
  if (literal.kind !== 'name' || !/^(true|false)$/i.test(literal.name)) return;
  rejectUnknown(literal, 'name', literal.name, ['true', 'false']);
}

function readRange({ from, to, exclusive }: Expression & { kind: 'range' }, what: string): Items {
  const first = readLiteral(from, INT, what) as number;
  const count = (readLiteral(to, INT, what) as number) - first + (exclusive ? 0 : 1);
  if (count > MAX_VALUE_SIZE) throw new InputError(`The range for ${what} has more than ${MAX_VALUE_SIZE} elements.`);
  return integers(first, count);
}

function describe(literal: Expression): string {
  switch (literal.kind) {
    case 'bool':
      return String(literal.value);
    case 'number':
      return literal.text;
    case 'string':
      return 'a string';
    case 'name':
      return `the name ${cite(literal.name)}`;
    case 'tuple':
      return `a tuple of ${literal.items.length}`;
    case 'list':
    case 'set':
    case 'range':
      return `a ${literal.kind}`;
    default:
      return literal.kind === 'unary' && literal.operand.kind === 'number'
        ? literal.operator + literal.operand.text
        : 'an expression to compute';
  }
}
