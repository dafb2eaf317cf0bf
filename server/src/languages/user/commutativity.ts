import { childrenOf, mayBeUndefined, type CheckedFunction, type Code } from './code.js';
import { equalData } from './datum.js';
import { tabulate } from './tabulate.js';
import { printType } from './types.js';

/** True only if it is proved, by the body's form or by trying every pair of arguments. */
export function isCommutative(operator: CheckedFunction): boolean {
  const { params, body } = operator;
  if (params.length !== 2 || params[0].sort !== params[1].sort) return false;
  if (normalForm(body, [0, 1]) === normalForm(body, [1, 0])) return true;
  const table = tabulate(operator);
  if (!table) return false;
  const side = Math.sqrt(table.length);
  return table.every((result, index) => equalData(result, table[(index % side) * side + Math.floor(index / side)]));
}

/** Text that is equal only for code with equal results. `parameters` renames the first slots. */
function normalForm(code: Code, parameters: readonly number[]): string {
  const operands = connectiveOperands(code);
  const parts = (operands ?? childrenOf(code)).map((child) => normalForm(child, parameters));
  if (operands || ignoresOrder(code)) parts.sort();
  return `${operands ? connectiveOf(code) : labelOf(code, parameters)}(${parts.join(',')})`;
}

function connectiveOf(code: Code): 'and' | 'or' | undefined {
  if (code.kind !== 'if') return undefined;
  const [, whenTrue, whenFalse] = code.args;
  if (whenFalse.kind === 'constant' && whenFalse.value === false) return 'and';
  return whenTrue.kind === 'constant' && whenTrue.value === true ? 'or' : undefined;
}

/** The two sides of `&&` or `||`, if their order cannot matter because neither is ever undefined. */
function connectiveOperands(code: Code): Code[] | undefined {
  const connective = connectiveOf(code);
  if (!connective || mayBeUndefined(code)) return undefined;
  const [left, whenTrue, whenFalse] = childrenOf(code);
  return [left, connective === 'and' ? whenTrue : whenFalse];
}

function ignoresOrder(code: Code): boolean {
  if (code.kind === 'primitive') return code.primitive.commutative === true;
  return code.kind === 'built-in' ? code.operator.commutative === true : code.kind === 'set';
}

function labelOf(code: Code, parameters: readonly number[]): string {
  switch (code.kind) {
    case 'constant':
      return JSON.stringify(code.value);
    case 'local':
      return `local ${parameters[code.slot] ?? code.slot}`;
    case 'input':
      return `input ${code.index}`;
    case 'primitive':
      return `${code.primitive.signature} ${printType(code.variable)}`;
    case 'call':
      return `call ${code.callee.name}`;
    case 'built-in':
      return `built-in ${code.operator.name}`;
    case 'match':
      return `match ${JSON.stringify(code.members)}`;
    case 'let':
    case 'fold':
      return `${code.kind} ${code.binder.slots}`;
    case 'comprehension':
    case 'forall':
    case 'exists':
      return `${code.kind} ${code.type.kind} ${JSON.stringify(code.binders.map(({ slots }) => slots))}`;
    default:
      return code.kind;
  }
}
