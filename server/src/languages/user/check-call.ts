import { plural } from '../../support/plural.js';
import { cite } from '../../support/wording.js';
import type { Code } from './code.js';
import type { Expression, Located } from './expression.js';
import { overloadsOf } from './library/library.js';
import { applySignature } from './library/signature.js';
import { reject } from './problem.js';
import { isAssignable, printType, type Type } from './types.js';

/** `what` names the expression in the message: "The condition", "Argument 1 of `f`". */
export function requireType(code: Code, wanted: Type, where: Located, what: string): Code {
  if (isAssignable(code.type, wanted)) return code;
  const hint =
    code.type.kind === 'list' && wanted.kind === 'set'
      ? ' `toSet` makes a set of a list.'
      : code.type.kind === 'real' && wanted.kind === 'int'
        ? ' `floor` and `round` make an int of a real.'
        : '';
  reject(where, 'wrong-sort', `${what} has sort ${printType(code.type)}, but ${printType(wanted)} is needed.${hint}`);
}

export function takesArguments(params: readonly Type[], args: readonly Code[]): boolean {
  return args.length === params.length && args.every(({ type }, index) => isAssignable(type, params[index]));
}

export function requireArguments(
  name: string,
  params: readonly Type[],
  args: readonly Code[],
  call: Located & { readonly args?: readonly Expression[] },
): void {
  if (args.length !== params.length) rejectArity(name, [params.length], args.length, call);
  args.forEach((arg, i) => requireType(arg, params[i], call.args?.[i] ?? call, `Argument ${i + 1} of ${cite(name)}`));
}

function rejectArity(name: string, counts: readonly number[], given: number, where: Located): never {
  const takes = [...counts.slice(0, -1), plural(counts.at(-1)!, 'argument')].join(' or ');
  reject(where, 'wrong-arity', `${cite(name)} takes ${takes}, but ${given} ${given === 1 ? 'is' : 'are'} given.`);
}

/** Applies the first overload that takes the arguments, if any does. */
export function tryPrimitive(name: string, args: readonly Code[]): Code | undefined {
  const types = args.map(({ type }) => type);
  for (const primitive of overloadsOf(name)) {
    const applied = applySignature(primitive, types);
    if (applied) return { kind: 'primitive', primitive, args, ...applied };
  }
  return undefined;
}

export function applyOperator(symbol: string, args: readonly Code[], where: Located): Code {
  const sorts = args.map(({ type }) => printType(type));
  return (
    tryPrimitive(symbol, args) ??
    reject(where, 'wrong-sort', `${cite(symbol)} does not apply to ${sorts.join(' and ')}.`)
  );
}

/** Says why no overload of a library function takes the arguments. */
export function rejectLibraryCall(name: string, args: readonly Code[], where: Located): never {
  const overloads = overloadsOf(name);
  const candidates = overloads.filter(({ params }) => params.length === args.length);
  if (candidates.length === 0) {
    rejectArity(name, [...new Set(overloads.map(({ params }) => params.length))].sort(), args.length, where);
  }
  const given = args.map(({ type }) => printType(type)).join(', ');
  const forms = candidates.map(({ signature }) => signature).join(' or ');
  reject(where, 'wrong-sort', `${cite(name)} does not apply to (${given}). It is ${forms}.`);
}
