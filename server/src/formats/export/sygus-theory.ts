import type { Example, Instance, Language } from '../../languages/language.js';
import type { Config } from '../../languages/sygus/config.js';
import { constantNamed, constantToJson, isSmtSort } from '../../languages/sygus/constant.js';
import { defaultConstants } from '../../languages/sygus/defaults.js';
import { claimName } from '../../languages/sygus/names.js';
import { operatorNamed } from '../../languages/sygus/operators.js';
import { smtSort } from '../../languages/sygus/smt-lib.js';
import { inputsOf, inputSorts, outputOf, taskOf, type Helper } from '../../languages/sygus/task.js';
import { inputLeaves } from '../../languages/sygus/vocabulary.js';
import { compositionOf } from '../../languages/user/composition.js';
import { prepareProgram } from '../../languages/user/program.js';
import { entryOf } from '../../support/maps.js';
import { distinctRules, type Rule, type Sort } from '../../trees/grammar.js';
import { parameterIndex, type Term } from '../../trees/term.js';
import type { ExportRequest } from './export-request.js';
import { baseRules } from './plain-grammar.js';
import { SmtFunctions } from './smt-functions.js';
import { application, SmtScript, writeConstant } from './smt-script.js';
import type { SmtOperator, SmtTheory } from './smt-theory.js';
import { userSort } from './user-theory.js';

export function sygusTheory(
  { definition, instances }: ExportRequest,
  language: Language,
  script: SmtScript,
): SmtTheory {
  const config = definition.builtin!.config as unknown as Config;
  const model = withFreeInputNames(modelInstance(config, instances), language);
  const leaves = inputLeaves(config, model);
  const inputs = leaves.map((leaf) => ({ name: script.claim(leaf.name), sort: smtSort(leaf.sort) }));
  const isConstant = ({ lhs }: Rule): boolean => lhs.endsWith('Constant');
  const program = prepareProgram(definition);
  const known = new Map<string, SmtOperator>(leaves.map((leaf, index) => [leaf.name, () => inputs[index].name]));

  const write = ({ symbol, args }: Term): string =>
    parameterIndex(symbol) >= 0 ? SmtScript.local(parameterIndex(symbol)) : builtIn(symbol)(args.map(write));
  const define = (helper: Helper): SmtOperator => {
    const body = write(helper.body);
    const name = script.claim(helper.name);
    script.define(
      name,
      helper.params.map((param, index) => ({ name: SmtScript.local(index), sort: smtSort(param) })),
      smtSort(helper.sort),
      body,
    );
    return (args) => application(name, args);
  };
  const builtIn = (symbol: string): SmtOperator => {
    const constant = constantNamed(symbol);
    if (constant) return () => writeConstant(constant);
    const standard = operatorNamed(symbol);
    if (standard) return (args) => application(standard.smt, args);
    return entryOf(known, symbol, () => define(config.helpers.find((helper) => helper.name === symbol)!));
  };
  const functions = new SmtFunctions(script, inputs, builtIn);
  const name = script.claim(taskOf(model).name ?? 'f');
  return {
    name,
    inputs,
    baseRules:
      instances.length === 0
        ? baseRules(language, [model])
        : distinctRules([
            ...language.signature.rules,
            ...language.vocabulary(model).rules.filter((rule) => !isConstant(rule)),
            ...baseRules(language, instances).filter(isConstant),
          ]),
    sort: (own) => (isSmtSort(own) ? smtSort(own) : userSort(program, own, script)),
    operator(symbol) {
      const added = program.operators.get(symbol);
      if (!added) return builtIn(symbol);
      const body = compositionOf(added);
      if (!body) return functions.operator(added);
      return entryOf(known, symbol, () =>
        define({ name: symbol, params: added.params.map((param) => param.sort), sort: added.result.sort, body }),
      );
    },
    constraint: (example) =>
      `(= ${application(name, inputsOf(example).map(writeConstant))} ${writeConstant(outputOf(example))})`,
  };
}

/** The only instance, or one with as many inputs of each sort as any has: one of those given, or a made-up one. */
function modelInstance(config: Config, instances: readonly Instance[]): Instance {
  if (instances.length === 1) return instances[0];
  const sorts = config.inputs.flatMap(({ sort, count }) => Array<Sort>(count).fill(sort));
  const some = (sort: Sort): Example['output'] => constantToJson(defaultConstants(sort)[0]);
  return (
    instances.find((instance) => inputSorts(instance).length === sorts.length) ?? {
      name: 'f',
      train: [{ input: sorts.map(some), output: some(config.sort) }],
      test: [],
    }
  );
}

/** An extended language would quote an input that has the name of one of its `op`s, and it would read as a string. */
function withFreeInputNames(instance: Instance, { signature }: Language): Instance {
  const taken = new Set([...signature.operators, ...signature.nonterminals].map(({ name }) => name));
  const task = taskOf(instance);
  const inputs = inputSorts(instance).map((_, index) => claimName(task.inputs?.[index] ?? `x${index + 1}`, taken));
  return { ...instance, context: { ...task, inputs } as unknown as Instance['context'] };
}
