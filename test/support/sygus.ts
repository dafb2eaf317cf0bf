import { readSygus } from '../../server/src/formats/sygus/read-sygus.js';
import { createLanguage } from '../../server/src/languages/create-language.js';
import { sygusBuiltin } from '../../server/src/languages/sygus/sygus.js';
import { evaluate } from '../../server/src/learner/kernels.js';
import { printRule } from '../../server/src/trees/grammar.js';

/** One instance in a language of its own, with every example in training. */
export function sygusTask(train, context?, args = []) {
  const instance = { name: 'task', train, test: [], context };
  const definition = { name: 'L', builtin: { name: 'sygus', config: sygusBuiltin.configure(args, [instance]) } };
  const language = createLanguage(definition);
  const dsl = language.ownDsl(instance);
  const fits = (expression) => {
    const algebra = language.bind(instance, train);
    return algebra.right(evaluate(algebra, expression));
  };
  return { instance, definition, language, dsl, rules: dsl?.rules.map(printRule), fits };
}

export function sygusProblem(text: string) {
  const data = readSygus(text);
  if (data.kind === 'other') throw new Error(`passed over: ${data.reason}`);
  const [{ examples, context }] = data.samples;
  return {
    ...sygusTask(
      examples.map(({ input, output }) => ({ input, output })),
      context,
    ),
    warnings: data.warnings,
  };
}
