/** A sort as an `op` body sees it: aliases are resolved, and a built-in's sorts have their view's shape. */
export type Type =
  /** `nothing` is the element of an empty literal, and goes wherever anything is wanted. */
  | { readonly kind: 'bool' | 'int' | 'real' | 'string' | 'nothing' }
  | { readonly kind: 'enum'; readonly name: string; readonly members: readonly string[] }
  | CollectionType
  | { readonly kind: 'tuple'; readonly items: readonly Type[] };

export interface CollectionType {
  readonly kind: 'list' | 'set';
  readonly element: Type;
}

export const BOOL: Type = { kind: 'bool' };
export const INT: Type = { kind: 'int' };
export const REAL: Type = { kind: 'real' };
export const STRING: Type = { kind: 'string' };
export const NOTHING: Type = { kind: 'nothing' };

export const SCALARS: ReadonlyMap<string, Type> = new Map([BOOL, INT, REAL, STRING].map((type) => [type.kind, type]));

export function isCollection(type: Type): type is CollectionType {
  return type.kind === 'list' || type.kind === 'set';
}

export function isNumeric({ kind }: Type): boolean {
  return kind === 'int' || kind === 'real';
}

export function printType(type: Type): string {
  if (isCollection(type)) return `${type.kind}<${printType(type.element)}>`;
  if (type.kind === 'tuple') return `(${type.items.map(printType).join(', ')})`;
  if (type.kind === 'nothing') return '_';
  return type.kind === 'enum' ? type.name : type.kind;
}

export function typeSize(type: Type): number {
  if (isCollection(type)) return 1 + typeSize(type.element);
  return type.kind === 'tuple' ? type.items.reduce((size, item) => size + typeSize(item), 1) : 1;
}

/** The least type that holds the values of both, if there is one. An `int` is also a `real`. */
export function joinTypes(a: Type, b: Type): Type | undefined {
  if (a === b || b.kind === 'nothing') return a;
  if (a.kind === 'nothing') return b;
  if (isCollection(a)) {
    const element = b.kind === a.kind ? joinTypes(a.element, b.element) : undefined;
    return element && { kind: a.kind, element };
  }
  if (a.kind === 'tuple') {
    if (b.kind !== 'tuple' || a.items.length !== b.items.length) return undefined;
    const items = a.items.map((item, index) => joinTypes(item, b.items[index]));
    return items.every((item) => item !== undefined) ? { kind: 'tuple', items } : undefined;
  }
  if (a.kind === 'enum') return b.kind === 'enum' && a.name === b.name ? a : undefined;
  if (a.kind === b.kind) return a;
  return isNumeric(a) && isNumeric(b) ? REAL : undefined;
}

export function isAssignable(from: Type, to: Type): boolean {
  const joined = joinTypes(from, to);
  return joined !== undefined && printType(joined) === printType(to);
}
