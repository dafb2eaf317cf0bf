import { leafName } from '../languages/common/leaves.js';
import { createLanguage } from '../languages/create-language.js';
import type { Instance, LanguageDefinition } from '../languages/language.js';
import { LEAF_NOUNS, nameableLeaves, namedLeaves } from '../languages/nameable-leaves.js';
import type { Dsl } from '../trees/grammar.js';
import { subterms } from '../trees/term.js';
import type { Diagnostic } from './diagnostic.js';

/** Warns if expressions may use a leaf that the spec names and the new data lacks. Without a DSL they may use any. */
export function warnOfMissingLeaves(
  definition: LanguageDefinition,
  dsl: Dsl | undefined,
  instance: Instance,
  file: string,
): Diagnostic[] {
  const { builtin } = definition;
  const noun = builtin && LEAF_NOUNS.get(builtin.name);
  if (!noun) return [];
  const own = new Set(nameableLeaves(builtin.name, instance).map(leafName));
  const rules = dsl && [...dsl.rules, ...createLanguage(definition).vocabulary(instance).rules];
  const used = rules && new Set(rules.flatMap(({ rhs }) => subterms(rhs).map(({ symbol }) => symbol)));
  const missing = namedLeaves(builtin.name, builtin.config as string[]).filter(
    (leaf) => !own.has(leafName(leaf)) && (used?.has(leaf) ?? true),
  );
  if (missing.length === 0) return [];
  const message =
    `${instance.name} has no ${noun} ${missing.join(' or ')}, which the language ${definition.name} names. ` +
    `Such a ${noun} ${builtin.name === 'regex' ? 'matches nothing' : 'is false everywhere'}. ` +
    `For a DSL that serves any ${noun}s, synthesize it with plain ${builtin.name}.`;
  return [{ file, severity: 'warning', code: 'data-warning', message }];
}
