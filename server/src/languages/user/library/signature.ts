import { isAssignable, isCollection, joinTypes, NOTHING, SCALARS, type Type } from '../types.js';

/** A type with the variables `T` and `U` in it. A `collection` is a list or a set. */
type Pattern =
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'list' | 'set' | 'collection'; readonly element: Pattern }
  | { readonly kind: 'tuple'; readonly items: readonly Pattern[] };

export interface PrimitiveSignature {
  readonly name: string;
  readonly params: readonly Pattern[];
  readonly result: Pattern;
}

/** Reads `name(a: int, xs: list<T>): T`. The text is ours, so it is taken to be well formed. */
export function parseSignature(text: string): PrimitiveSignature {
  const open = text.indexOf('(');
  const tokens = text
    .slice(open)
    .replaceAll(/\w*:/g, '')
    .match(/\w+|[()<>]/g)!;
  const parseItems = (): Pattern[] => {
    const items: Pattern[] = [];
    while (tokens[0] !== ')' && tokens[0] !== '>') items.push(parsePattern());
    tokens.shift();
    return items;
  };
  const parsePattern = (): Pattern => {
    const token = tokens.shift()!;
    if (token === '(') return { kind: 'tuple', items: parseItems() };
    if (token !== 'list' && token !== 'set' && token !== 'collection') return { kind: 'name', name: token };
    tokens.shift();
    return { kind: token, element: parseItems()[0] };
  };
  tokens.shift();
  return { name: text.slice(0, open), params: parseItems(), result: parsePattern() };
}

/** The result's type and the type of `T`, if the signature takes arguments of these types. */
export function applySignature(
  { params, result }: PrimitiveSignature,
  args: readonly Type[],
): { readonly type: Type; readonly variable: Type } | undefined {
  const variables = new Map<string, Type>();
  if (!matchAll(params, args, variables)) return undefined;
  return { type: instantiate(result, variables), variable: variables.get('T') ?? NOTHING };
}

function matchAll(patterns: readonly Pattern[], types: readonly Type[], variables: Map<string, Type>): boolean {
  return patterns.length === types.length && patterns.every((pattern, i) => match(pattern, types[i], variables));
}

function match(pattern: Pattern, type: Type, variables: Map<string, Type>): boolean {
  if (type.kind === 'nothing') return true;
  if (pattern.kind === 'tuple') return type.kind === 'tuple' && matchAll(pattern.items, type.items, variables);
  if (pattern.kind !== 'name') {
    return (
      isCollection(type) &&
      (pattern.kind === 'collection' || pattern.kind === type.kind) &&
      match(pattern.element, type.element, variables)
    );
  }
  const scalar = SCALARS.get(pattern.name);
  if (scalar) return isAssignable(type, scalar);
  const joined = joinTypes(variables.get(pattern.name) ?? NOTHING, type);
  if (joined) variables.set(pattern.name, joined);
  return joined !== undefined;
}

function instantiate(pattern: Pattern, variables: ReadonlyMap<string, Type>): Type {
  if (pattern.kind === 'name') return SCALARS.get(pattern.name) ?? variables.get(pattern.name) ?? NOTHING;
  if (pattern.kind === 'tuple') {
    return { kind: 'tuple', items: pattern.items.map((item) => instantiate(item, variables)) };
  }
  return { kind: pattern.kind === 'set' ? 'set' : 'list', element: instantiate(pattern.element, variables) };
}
