import { excerpt } from '../lines.js';
import { errorAt, printSExpression, type SExpression } from '../s-expression.js';

export function cite(node: SExpression): string {
  return excerpt(printSExpression(node));
}

/** What follows the head of a list. */
export function argsOf(node: SExpression): readonly SExpression[] {
  return node.kind === 'list' ? node.items.slice(1) : [];
}

export function nameOf(node: SExpression): string {
  if (node.kind !== 'atom' || node.text === '') throw errorAt(node, `Expected a name, not ${cite(node)}.`);
  return node.text;
}
