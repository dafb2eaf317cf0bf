import type { Instance, LanguageDefinition } from '../../server/src/languages/language.js';
import { readUserExample } from '../../server/src/languages/user/check.js';
import type { Expression, FunctionDefinition, SortSyntax } from '../../server/src/languages/user/expression.js';
import type { Disabled } from '../../server/src/support/optimizations.js';
import type { CheckProblem, SynthesisProblem } from '../../server/src/synthesis/problem.js';
import type { Operator } from '../../server/src/trees/grammar.js';
import type { PlainCheck, PlainSynthesis, PlainTask } from './brute-force.js';
import type { PlainLanguage } from './plain-language.js';

const sortOf = (name: string): SortSyntax => ({ kind: 'name', name });
const named = (name: string): Expression => ({ kind: 'name', name });
const number = (value: unknown): Expression => ({ kind: 'number', text: String(value) });

function lookUp(plain: PlainLanguage, { name, params, sort }: Operator): FunctionDefinition {
  const digit = (position: number): Expression =>
    params[position] === 'bool'
      ? { kind: 'if', condition: named(`x${position}`), whenTrue: number(1), whenFalse: number(0) }
      : named(`x${position}`);
  const index = params.reduce(
    (high: Expression, param, position): Expression => {
      const left: Expression = { kind: 'binary', operator: '*', left: high, right: number(plain.radix.get(param)) };
      return { kind: 'binary', operator: '+', left, right: digit(position) };
    },
    params.length === 0 ? named('x') : number(0),
  );
  const items = plain.tables
    .get(name)!
    .map((result): Expression => (sort === 'bool' ? { kind: 'bool', value: result === 1 } : number(result)));
  return {
    name,
    params: params.map((param, position) => ({ name: `x${position}`, sort: sortOf(param) })),
    sort: sortOf(sort),
    body: { kind: 'index', subject: { kind: 'list', items }, index },
  };
}

function taskData({ plain, instances, goal, order }: PlainTask, disabled: Disabled) {
  const { operators, nonterminals, rules, start } = plain.signature;
  const language: LanguageDefinition = {
    name: 'Plain',
    semantics: {
      enums: [],
      aliases: [],
      functions: [],
      inputs: [{ name: 'x', sort: sortOf('int') }],
      output: sortOf('int'),
      operators: operators.map((operator) => lookUp(plain, operator)),
    },
    grammar: { nonterminals, rules, start },
  };
  const read = (examples: Instance['train']) =>
    examples.map(({ input, output }) => readUserExample(language, number(input), number(output)));
  const converted = instances.map(({ name, train, test }) => ({ name, train: read(train), test: read(test) }));
  return { task: 'Main', language, instances: converted, goal, order, timeout: 60, disabled };
}

/** The same task over a user language. */
export function toCheckProblem(task: PlainCheck, disabled: Disabled = []): CheckProblem {
  return { ...taskData(task, disabled), kind: 'check', dsl: task.dsl };
}

export function toSynthesisProblem(task: PlainSynthesis, disabled: Disabled = []): SynthesisProblem {
  return { ...taskData(task, disabled), kind: 'synthesize', meta: task.meta, require: task.require };
}
