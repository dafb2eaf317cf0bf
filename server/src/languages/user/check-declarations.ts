import { cite } from '../../support/wording.js';
import type { OpenLanguage } from '../builtin.js';
import type { Located, Semantics } from './expression.js';
import type { SemanticProblem } from './problem.js';
import { SCALARS } from './types.js';

type Named = Located & { readonly name: string };

/** The problems that show without a look at any sort or body. */
export function checkDeclarations(
  name: string,
  semantics: Semantics,
  base: OpenLanguage | undefined,
): SemanticProblem[] {
  const { enums, aliases, inputs, functions, operators } = semantics;
  const members = enums.flatMap(({ at, members: names }) => names.map((member) => ({ at, name: member })));
  const baseSymbols = base ? [...base.signature.operators, ...base.signature.nonterminals] : [];
  return [
    ...duplicates([...enums, ...aliases], 'a sort', [...SCALARS.keys(), ...namesOf(base?.view.sorts)]),
    ...duplicates([...inputs, ...members], 'an input or a member of an enumeration', namesOf(base?.view.inputs)),
    ...booleans([...inputs, ...members, ...[...functions, ...operators].flatMap(({ params }) => params)]),
    ...duplicates(operators, 'a symbol of this language', namesOf(baseSymbols)),
    ...duplicates(functions, 'a helper', []),
    ...[...functions, ...operators].flatMap(({ params }) => duplicates(params, 'a parameter', [])),
    ...(base ? fixedByBuiltin(semantics) : missingOutput(name, semantics)),
  ];
}

function namesOf(items: readonly Named[] = []): string[] {
  return items.map(({ name }) => name);
}

function duplicates(items: readonly Named[], what: string, taken: readonly string[]): SemanticProblem[] {
  const seen = new Set(taken);
  return items
    .filter(({ name }) => seen.size === seen.add(name).size)
    .map(({ at, name }) => ({ at, code: 'duplicate-name', message: `${cite(name)} is already ${what}.` }));
}

function booleans(values: readonly Named[]): SemanticProblem[] {
  return values
    .filter(({ name }) => name === 'true' || name === 'false')
    .map(({ at, name }) => ({
      at,
      code: 'duplicate-name',
      message: `${cite(name)} is already a Boolean, so no body could use this one.`,
    }));
}

function fixedByBuiltin({ inputs, output, answer }: Semantics): SemanticProblem[] {
  const declared: [string, Located | undefined][] = [
    ['input', inputs[0]],
    ['output', output],
    ['answer', answer],
  ];
  return declared.flatMap(([keyword, node]) =>
    node
      ? [
          {
            at: node.at,
            code: 'fixed-by-built-in' as const,
            message: `A language that extends a built-in has the built-in's examples, so it cannot declare ${cite(keyword)}.`,
          },
        ]
      : [],
  );
}

function missingOutput(name: string, { at, output }: Semantics): SemanticProblem[] {
  if (output) return [];
  const message = `Language ${cite(name)} does not say what an example's output is. Add a line such as \`output bool;\`.`;
  return [{ at, code: 'missing-output', message }];
}
