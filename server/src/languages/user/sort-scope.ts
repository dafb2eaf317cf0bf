import type { Sort } from '../../trees/grammar.js';
import type { View } from '../builtin.js';
import type { Located, Semantics, SortSyntax } from './expression.js';
import { MAX_SORT_SIZE } from './limits.js';
import { Definitions, reject, rejectUnknown } from './problem.js';
import { SCALARS, typeSize, type Type } from './types.js';

/** A sort under its name in signatures, with the type that bodies see. They differ only for a built-in's sorts. */
export interface ResolvedSort {
  readonly sort: Sort;
  readonly type: Type;
}

export function requireSmallType(type: Type, where: Located): void {
  if (typeSize(type) > MAX_SORT_SIZE) rejectLargeSort(where);
}

function rejectLargeSort(where: Located): never {
  reject(where, 'too-complex', `This sort has more than ${MAX_SORT_SIZE} parts.`);
}

/** The sorts that one language can name. */
export class SortScope {
  private readonly named = new Map<string, Type>(SCALARS);
  private readonly aliases: ReadonlyMap<string, Semantics['aliases'][number]>;
  private readonly resolvedAliases = new Definitions<ResolvedSort>();

  constructor(semantics: Semantics | undefined, view: View | undefined) {
    this.aliases = new Map(semantics?.aliases.map((alias) => [alias.name, alias]));
    for (const { name, shape } of view?.sorts ?? []) this.named.set(name, this.resolve(shape).type);
    for (const { name, members } of semantics?.enums ?? []) {
      if (!this.named.has(name)) this.named.set(name, { kind: 'enum', name, members });
    }
  }

  resolve(syntax: SortSyntax, depth = 0): ResolvedSort {
    if (depth > MAX_SORT_SIZE) rejectLargeSort(syntax);
    if (syntax.kind === 'name') return this.resolveName(syntax.name, syntax, depth);
    const parts = (syntax.kind === 'tuple' ? syntax.items : [syntax.element]).map((part) =>
      this.resolve(part, depth + 1),
    );
    const inner = parts.map(({ sort }) => sort).join(', ');
    const resolved: ResolvedSort =
      syntax.kind === 'tuple'
        ? { sort: `(${inner})`, type: { kind: 'tuple', items: parts.map(({ type }) => type) } }
        : { sort: `${syntax.kind}<${inner}>`, type: { kind: syntax.kind, element: parts[0].type } };
    requireSmallType(resolved.type, syntax);
    return resolved;
  }

  private resolveName(name: string, use: Located, depth: number): ResolvedSort {
    const type = this.named.get(name);
    if (type) return { sort: name, type };
    const alias = this.aliases.get(name);
    if (!alias) rejectUnknown(use, 'sort', name, [...this.named.keys(), ...this.aliases.keys()]);
    return this.resolvedAliases.get(alias, use, () => this.resolve(alias.sort, depth + 1));
  }
}
