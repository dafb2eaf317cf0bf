/**
 * A formula's free variables and their sorts, in one word: six bits for each variable, holding its sort's index plus
 * one, or 0 if it is not free. So a quantifier needs no sort: it takes the one at which its variable is used.
 */
export type Scope = number;

export const VARIABLES = ['x', 'y', 'z', 'u', 'v'];

const BITS = 6;
export const MAX_SORTS = 2 ** BITS - 1;

export const CLOSED: Scope = 0;
/** A free variable is used at two sorts. Such a formula is undefined. */
export const ILL_SORTED: Scope = -1;

export function scopeOf(variable: number, sort: number): Scope {
  return (sort + 1) << (variable * BITS);
}

/** The index of the variable's sort, or -1 if it is not free. */
export function sortIn(scope: Scope, variable: number): number {
  return ((scope >>> (variable * BITS)) & MAX_SORTS) - 1;
}

export function joinScopes(a: Scope, b: Scope): Scope {
  if (a === b) return a;
  if (a === ILL_SORTED || b === ILL_SORTED) return ILL_SORTED;
  for (let restA = a, restB = b; restA !== 0 && restB !== 0; restA >>>= BITS, restB >>>= BITS) {
    const sortA = restA & MAX_SORTS;
    const sortB = restB & MAX_SORTS;
    if (sortA !== sortB && sortA !== 0 && sortB !== 0) return ILL_SORTED;
  }
  return a | b;
}

export function withoutVariable(scope: Scope, variable: number): Scope {
  return scope === ILL_SORTED ? scope : scope & ~(MAX_SORTS << (variable * BITS));
}
