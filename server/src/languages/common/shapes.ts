import type { SortSyntax } from '../user/expression.js';

/** Sorts of the `op` language, for a built-in's `View`. */

export const INT: SortSyntax = { kind: 'name', name: 'int' };
export const STRING: SortSyntax = { kind: 'name', name: 'string' };

export function listOf(element: SortSyntax): SortSyntax {
  return { kind: 'list', element };
}

export function setOf(element: SortSyntax): SortSyntax {
  return { kind: 'set', element };
}

export function tupleOf(...items: SortSyntax[]): SortSyntax {
  return { kind: 'tuple', items };
}
