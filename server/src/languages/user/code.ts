import type { Operator } from '../../trees/grammar.js';
import type { Datum } from '../language.js';
import { sizerOf } from './datum.js';
import type { Primitive } from './library/primitive.js';
import { CALL_NESTING } from './limits.js';
import type { ResolvedSort } from './sort-scope.js';
import type { Type } from './types.js';

/** A checked expression: every name is resolved, every overload is chosen, and `&&` and `||` have become `if`. */
export type Code = { readonly type: Type } & (
  | { readonly kind: 'constant'; readonly value: Datum }
  /** Parameters take the first slots. */
  | { readonly kind: 'local'; readonly slot: number }
  | { readonly kind: 'input'; readonly index: number }
  | { readonly kind: 'tuple' | 'list' | 'set'; readonly args: readonly Code[] }
  /** `variable` is the type that `T` stands for in the primitive's signature. */
  | {
      readonly kind: 'primitive';
      readonly primitive: Primitive;
      readonly variable: Type;
      readonly args: readonly Code[];
    }
  | { readonly kind: 'call'; readonly callee: CheckedFunction; readonly args: readonly Code[] }
  | { readonly kind: 'built-in'; readonly operator: Operator; readonly args: readonly Code[] }
  | { readonly kind: 'if'; readonly args: readonly [Code, Code, Code] }
  | { readonly kind: 'let'; readonly binder: Binder; readonly body: Code }
  /** `arms[i]` is for the members in `members[i]`. */
  | {
      readonly kind: 'match';
      readonly subject: Code;
      readonly members: readonly (readonly string[])[];
      readonly arms: readonly Code[];
    }
  | { readonly kind: 'comprehension'; readonly binders: readonly Binder[]; readonly filter?: Code; readonly body: Code }
  | { readonly kind: 'forall' | 'exists'; readonly binders: readonly Binder[]; readonly body: Code }
  | {
      readonly kind: 'fold';
      readonly slot: number;
      readonly initial: Code;
      readonly binder: Binder;
      readonly body: Code;
    }
  | { readonly kind: 'lfp'; readonly slot: number; readonly universe: Code; readonly body: Code }
);

/** Puts the source, or in a loop each of its elements, into a slot. Several slots take a tuple apart. */
export interface Binder {
  readonly slots: readonly number[];
  readonly source: Code;
}

/** An `op`, a helper or the `answer`. */
export interface CheckedFunction {
  readonly name: string;
  readonly params: readonly ResolvedSort[];
  readonly result: ResolvedSort;
  readonly body: Code;
  /** How deep the body nests, counting the functions that it calls. */
  readonly depth: number;
  /** Whether its result depends on the example as well as on its arguments. */
  readonly readsExample: boolean;
  /** Whether it may be undefined on defined arguments. */
  readonly partial: boolean;
  /** It is a little arithmetic or logic, which takes no longer than a look-up in a large table. */
  readonly quick: boolean;
}

export function childrenOf(code: Code): readonly Code[] {
  switch (code.kind) {
    case 'constant':
    case 'local':
    case 'input':
      return [];
    case 'let':
      return [code.binder.source, code.body];
    case 'match':
      return [code.subject, ...code.arms];
    case 'comprehension':
      return [...sourcesOf(code.binders), ...(code.filter ? [code.filter] : []), code.body];
    case 'forall':
    case 'exists':
      return [...sourcesOf(code.binders), code.body];
    case 'fold':
      return [code.initial, code.binder.source, code.body];
    case 'lfp':
      return [code.universe, code.body];
    default:
      return code.args;
  }
}

function sourcesOf(binders: readonly Binder[]): Code[] {
  return binders.map(({ source }) => source);
}

export function depthOf(code: Code): number {
  const own = code.kind === 'call' ? code.callee.depth + CALL_NESTING - 1 : 'binders' in code ? code.binders.length : 0;
  return 1 + childrenOf(code).reduce((depth, child) => Math.max(depth, depthOf(child)), own);
}

export function readsExample(code: Code): boolean {
  if (code.kind === 'input' || code.kind === 'built-in') return true;
  return (code.kind === 'call' && code.callee.readsExample) || childrenOf(code).some(readsExample);
}

export function mayBeUndefined(code: Code): boolean {
  if (code.kind === 'built-in' || (code.kind === 'primitive' && code.primitive.partial)) return true;
  return (code.kind === 'call' && code.callee.partial) || childrenOf(code).some(mayBeUndefined);
}

/** A loop needs a collection, so code without one runs each part at most once. */
export function isQuick(code: Code): boolean {
  if (code.kind === 'built-in' || code.kind === 'call' || sizerOf(code.type)) return false;
  return childrenOf(code).every(isQuick);
}
