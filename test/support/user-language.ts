import { createLanguage } from '../../server/src/languages/create-language.js';
import type { Algebra, Value } from '../../server/src/languages/language.js';
import type { Term } from '../../server/src/trees/term.js';
import { loadText, problemsOf } from './spec.js';

/** The language `L` that `declaration` follows the name of, with one instance that trains on `examples`. */
export async function languageWith(declaration: string, examples: string) {
  const [problem] = await problemsOf(`language L ${declaration}
    instances I for L { instance i { train { ${examples} } } }
    synthesize T { instances I; goal adequate; }`);
  const language = createLanguage(problem.language);
  const [instance] = problem.instances;
  return { definition: problem.language, language, instance, bind: () => language.bind(instance, instance.train) };
}

/** The definition of a language with these members. */
export async function definitionOf(members: string) {
  const { languages, diagnostics } = await loadText(`language L { ${members} }`);
  if (languages.length === 0) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  return languages[0].definition;
}

export function valueOf(algebra: Algebra, { symbol, args }: Term): Value {
  return algebra.kernel(symbol)(...args.map((arg) => valueOf(algebra, arg)));
}
