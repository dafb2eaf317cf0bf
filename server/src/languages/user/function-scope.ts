import { cite } from '../../support/wording.js';
import type { Operator } from '../../trees/grammar.js';
import { BodyChecker, rejectNesting, type Globals } from './check-body.js';
import { rejectLibraryCall, requireArguments, requireType, takesArguments, tryPrimitive } from './check-call.js';
import { depthOf, isQuick, mayBeUndefined, readsExample, type CheckedFunction, type Code } from './code.js';
import type { Expression, FunctionDefinition, Located, Parameter, Semantics } from './expression.js';
import { LIBRARY, overloadsOf } from './library/library.js';
import { CALL_NESTING, MAX_NESTING } from './limits.js';
import { Definitions, rejectUnknown } from './problem.js';
import type { SortScope } from './sort-scope.js';
import type { Type } from './types.js';

type Use = Located & { readonly name: string; readonly args?: readonly Expression[] };

function byName<T extends { readonly name: string }>(items: readonly T[]): Map<string, T> {
  return new Map(items.map((item) => [item.name, item]));
}

/**
 * What a name in a body means, if it is not local: an input, a member of an enumeration, a helper, an operator of the
 * built-in, a library function or another `op`, in that order. So `op abs(a: int): int = abs(a);` is not recursive.
 */
export class FunctionScope implements Globals {
  private readonly checked = new Definitions<CheckedFunction>();
  private readonly inputs: ReadonlyMap<string, Parameter & { readonly index: number }>;
  private readonly members: ReadonlyMap<string, { readonly sort: string }>;
  private readonly helpers: ReadonlyMap<string, FunctionDefinition>;
  private readonly operators: ReadonlyMap<string, FunctionDefinition>;
  private readonly baseOperators: ReadonlyMap<string, Operator>;

  constructor(
    semantics: Semantics,
    private readonly sorts: SortScope,
    inputs: readonly Parameter[],
    base: readonly Operator[],
  ) {
    this.inputs = byName(inputs.map((input, index) => ({ ...input, index })));
    this.members = byName(
      semantics.enums.flatMap(({ name: sort, members }) => members.map((name) => ({ name, sort }))),
    );
    this.helpers = byName(semantics.functions);
    this.operators = byName(semantics.operators);
    this.baseOperators = byName(base);
  }

  check(definition: FunctionDefinition, use: Located = definition, outerDepth = 0): CheckedFunction {
    return this.checked.get(definition, use, () => {
      const { name } = definition;
      const params = definition.params.map(({ sort }) => this.sorts.resolve(sort));
      const result = this.sorts.resolve(definition.sort);
      const locals = definition.params.map((param, index) => ({ name: param.name, type: params[index].type }));
      const body = new BodyChecker(this, locals, outerDepth).check(definition.body);
      requireType(body, result.type, definition.body, `The body of ${cite(name)}`);
      const depth = depthOf(body);
      if (depth > MAX_NESTING) rejectNesting(definition);
      const traits = { readsExample: readsExample(body), partial: mayBeUndefined(body), quick: isQuick(body) };
      return { name, params, result, body, depth, ...traits };
    });
  }

  value(use: Use, locals: readonly string[], depth: number): Code {
    const input = this.inputs.get(use.name);
    if (input) return { kind: 'input', type: this.sorts.resolve(input.sort).type, index: input.index };
    const member = this.members.get(use.name);
    if (member) return { kind: 'constant', type: this.typeNamed(member.sort, use), value: use.name };
    return (
      this.apply(use, [], depth) ??
      rejectUnknown(use, 'name', use.name, [
        ...locals,
        ...this.inputs.keys(),
        ...this.members.keys(),
        ...this.definedNames(),
        'true',
        'false',
      ])
    );
  }

  isValue(name: string): boolean {
    return [this.inputs, this.members, this.helpers, this.operators, this.baseOperators].some((map) => map.has(name));
  }

  call(use: Use, args: readonly Code[], depth: number): Code {
    return (
      this.apply(use, args, depth) ??
      rejectUnknown(use, 'function', use.name, [...LIBRARY.map(({ name }) => name), ...this.definedNames()])
    );
  }

  private apply(use: Use, args: readonly Code[], depth: number): Code | undefined {
    const { name } = use;
    const helper = this.helpers.get(name);
    if (helper) return this.applyDefined(helper, use, args, depth);
    const base = this.baseOperators.get(name);
    const primitive = tryPrimitive(name, args);
    if (base) {
      const params = base.params.map((sort) => this.typeNamed(sort, use));
      if (primitive && !takesArguments(params, args)) return primitive;
      requireArguments(name, params, args, use);
      return { kind: 'built-in', type: this.typeNamed(base.sort, use), operator: base, args };
    }
    if (primitive) return primitive;
    const operator = this.operators.get(name);
    const inLibrary = use.args !== undefined && overloadsOf(name).length > 0;
    if (inLibrary && (!operator || this.checked.isOpen(operator))) rejectLibraryCall(name, args, use);
    return operator && this.applyDefined(operator, use, args, depth);
  }

  private applyDefined(definition: FunctionDefinition, use: Use, args: readonly Code[], depth: number): Code {
    const callee = this.check(definition, use, depth + CALL_NESTING - 1);
    requireArguments(
      callee.name,
      callee.params.map(({ type }) => type),
      args,
      use,
    );
    return { kind: 'call', type: callee.result.type, callee, args };
  }

  private typeNamed(name: string, { at }: Located): Type {
    return this.sorts.resolve({ kind: 'name', name, at }).type;
  }

  private definedNames(): string[] {
    return [...this.helpers.keys(), ...this.baseOperators.keys(), ...this.operators.keys()];
  }
}
