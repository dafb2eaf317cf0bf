import { InputError } from '../../support/input-error.js';
import { memoized } from '../../support/maps.js';
import { cite } from '../../support/wording.js';
import type { Operator, Signature, Sort } from '../../trees/grammar.js';
import type { OpenLanguage } from '../builtin.js';
import { BUILTINS } from '../builtins.js';
import type { Example, LanguageDefinition } from '../language.js';
import { checkDeclarations } from './check-declarations.js';
import type { CheckedFunction } from './code.js';
import { readLiteralExample, type ExampleShape } from './example.js';
import type { Expression, Semantics, SortSyntax } from './expression.js';
import { FunctionScope } from './function-scope.js';
import { collect, type SemanticProblem } from './problem.js';
import { SortScope } from './sort-scope.js';

export { LIBRARY, type LibraryFunction } from './library/library.js';

export interface CheckedSemantics {
  readonly problems: readonly SemanticProblem[];
  /**
   * With the built-in's symbols and the `grammar`. It is there whenever the sorts of the expressions and of every
   * operator are known, even if a body has a problem.
   */
  readonly signature?: Signature;
  /** The `op`s whose bodies have no problem. */
  readonly operators: readonly CheckedFunction[];
  readonly answer?: CheckedFunction;
}

interface Scopes {
  readonly base?: OpenLanguage;
  readonly sorts: SortScope;
}

const NO_SEMANTICS: Semantics = { enums: [], aliases: [], inputs: [], functions: [], operators: [] };

/** The built-in that a definition is or extends, and the sorts that it can name. */
export const scopesOf = memoized((definition: LanguageDefinition): Scopes => {
  const builtin = definition.builtin && BUILTINS.get(definition.builtin.name);
  const base = builtin?.create(definition.builtin?.config ?? builtin.configure([], []));
  return { base, sorts: new SortScope(definition.semantics, base?.view) };
});

/** Finds the first problem of each declaration. The `grammar` is passed into the signature unchecked. */
export function checkSemantics(definition: LanguageDefinition): CheckedSemantics {
  const { name, semantics = NO_SEMANTICS } = definition;
  const { base, sorts } = scopesOf(definition);
  const problems = new Set(checkDeclarations(name, semantics, base));
  const sortOf = (syntax: SortSyntax): Sort | undefined => collect(problems, () => sorts.resolve(syntax).sort);
  for (const { sort } of [...semantics.aliases, ...semantics.inputs]) sortOf(sort);

  const scope = new FunctionScope(
    semantics,
    sorts,
    base?.view.inputs ?? semantics.inputs,
    base?.signature.operators ?? [],
  );
  for (const helper of semantics.functions) collect(problems, () => scope.check(helper));
  const operators = semantics.operators.flatMap((operator) => collect(problems, () => scope.check(operator)) ?? []);
  const { answer: given, output } = semantics;
  const answer =
    given &&
    output &&
    collect(problems, () =>
      scope.check({ at: given.at, name: 'answer', params: [given.param], sort: output, body: given.body }),
    );

  const outputSort = output && sortOf(output);
  const sort = base?.signature.sort ?? (given ? sortOf(given.param.sort) : outputSort);
  const symbols = semantics.operators.map((operator) =>
    collect(problems, (): Operator => ({
      name: operator.name,
      params: operator.params.map((param) => sorts.resolve(param.sort).sort),
      sort: sorts.resolve(operator.sort).sort,
    })),
  );
  const signature =
    sort !== undefined && symbols.every((symbol) => symbol !== undefined)
      ? combineSignature(sort, symbols, base?.signature, definition.grammar)
      : undefined;
  // A faulty sort is met once for each use of its declaration.
  const distinct = new Map([...problems].map((problem) => [`${problem.at} ${problem.message}`, problem]));
  return { problems: [...distinct.values()], signature, operators, answer };
}

function combineSignature(
  sort: Sort,
  operators: readonly Operator[],
  base: Signature | undefined,
  grammar: LanguageDefinition['grammar'],
): Signature {
  return {
    sort,
    operators: [...(base?.operators ?? []), ...operators],
    nonterminals: [...(base?.nonterminals ?? []), ...(grammar?.nonterminals ?? [])],
    rules: [...(base?.rules ?? []), ...(grammar?.rules ?? [])],
    start: grammar?.start ?? base?.start,
  };
}

/** The sort's name in signatures. Throws `InputError`. */
export function resolveSort(definition: LanguageDefinition, syntax: SortSyntax): Sort {
  return scopesOf(definition).sorts.resolve(syntax).sort;
}

/** What an example of a user language holds. Throws `InputError`. */
export const exampleShape = memoized((definition: LanguageDefinition): ExampleShape => {
  const { sorts } = scopesOf(definition);
  const { name, semantics } = definition;
  if (!semantics?.output) throw new InputError(`Language ${cite(name)} does not say what an example's output is.`);
  return {
    inputs: semantics.inputs.map((input) => ({ name: input.name, type: sorts.resolve(input.sort).type })),
    output: sorts.resolve(semantics.output).type,
  };
});

/** Reads `input => output` as written in a spec. Throws `InputError`. */
export function readUserExample(definition: LanguageDefinition, input: Expression, output: Expression): Example {
  return readLiteralExample(exampleShape(definition), input, output);
}
