import type { Datum, Language } from '../../languages/language.js';
import { exampleShape } from '../../languages/user/check.js';
import { prepareProgram, type Program } from '../../languages/user/program.js';
import type { Sort } from '../../trees/grammar.js';
import type { ExportRequest } from './export-request.js';
import { SmtFunctions } from './smt-functions.js';
import { application, type SmtScript } from './smt-script.js';
import type { SmtTheory } from './smt-theory.js';

export function userTheory({ definition }: ExportRequest, language: Language, script: SmtScript): SmtTheory {
  const program = prepareProgram(definition);
  const shape = exampleShape(definition);
  const inputs = shape.inputs.map(({ name, type }) => ({ name: script.claim(name), sort: script.sort(type) }));
  const functions = new SmtFunctions(script, inputs);
  const name = script.claim('f');
  return {
    name,
    inputs,
    baseRules: language.signature.rules,
    sort: (sort) => userSort(program, sort, script),
    operator: (symbol) => functions.operator(program.operators.get(symbol)!),
    constraint({ input, output }) {
      const args = shape.inputs.map(({ type }, index) => script.datum((input as Datum[])[index], type));
      const expected = script.datum(output as Datum, shape.output);
      if (!program.answer) return `(= ${application(name, args)} ${expected})`;
      const answer = functions.operator(program.answer)([application(name, args)]);
      const bindings = program.answer.readsExample
        ? inputs.map((variable, index) => `(${variable.name} ${args[index]})`)
        : [];
      return bindings.length > 0
        ? `(let (${bindings.join(' ')}) (= ${answer} ${expected}))`
        : `(= ${answer} ${expected})`;
    },
  };
}

/** A sort that derives something is the result of some `op`. */
export function userSort(program: Program, sort: Sort, script: SmtScript): string {
  return script.sort([...program.operators.values()].find(({ result }) => result.sort === sort)!.result.type);
}
