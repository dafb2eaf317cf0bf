import type { Language, LanguageDefinition, Vocabulary } from './language.js';
import { UserAlgebra } from './user/algebra/user-algebra.js';
import { exampleShape, scopesOf } from './user/check.js';
import { printExample } from './user/example.js';
import { ExtendedLanguage } from './user/extended-language.js';
import { prepareProgram } from './user/program.js';

const NO_VOCABULARY: Vocabulary = { leaves: [], rules: [] };

/** Makes a definition runnable. Throws `InputError` if `checkSemantics` finds a problem in it. */
export function createLanguage(definition: LanguageDefinition): Language {
  const { base } = scopesOf(definition);
  const program = prepareProgram(definition);
  if (base) return program.operators.size > 0 || definition.grammar ? new ExtendedLanguage(base, program) : base;
  const shape = exampleShape(definition);
  return {
    signature: program.signature,
    vocabulary: () => NO_VOCABULARY,
    bind: (_, examples) => new UserAlgebra(program, examples),
    showExample: (_, example) => printExample(shape, example),
  };
}
