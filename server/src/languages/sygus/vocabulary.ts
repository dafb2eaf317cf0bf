import {
  distinctRules,
  type Dsl,
  type Nonterminal,
  type Operator,
  type Rule,
  type Signature,
  type Sort,
} from '../../trees/grammar.js';
import { mapSymbols, parameterIndex, subterms, term, usesEveryParameter, type Term } from '../../trees/term.js';
import type { Instance, Vocabulary } from '../language.js';
import { helperName, inInputOrder, type Config } from './config.js';
import { constantNamed, constantSymbol } from './constant.js';
import { defaultConstants } from './defaults.js';
import { claimName, constantNonterminal, inputNonterminal } from './names.js';
import { operatorNamed } from './operators.js';
import { openSorts, samplingOf } from './sampling.js';
import { smtTerm } from './smt-lib.js';
import { suggestedConstants } from './suggested-constants.js';
import { constantsOf, inputSorts, symbolsOf, taskOf } from './task.js';

export function signatureOf(config: Config): Signature {
  const operators = operatorsOf(config);
  const nonterminals = sortsOf(config).flatMap((sort): Nonterminal[] => [
    {
      name: inputNonterminal(sort),
      params: [],
      sort,
      redundant: !config.inputs.some((input) => input.sort === sort && input.count > 0),
      doc: `Each of the instance's ${sort} inputs.`,
    },
    ...Array.from({ length: config.inputs.find((input) => input.sort === sort)?.count ?? 0 }, (_, index) => ({
      name: inputNonterminal(sort, index + 1),
      params: [],
      sort,
      redundant: true,
      doc: `The instance's ${sort} input number ${index + 1}.`,
    })),
    { name: constantNonterminal(sort), params: [], sort, doc: `Each of the instance's ${sort} constants.` },
  ]);
  return { sort: config.sort, operators, nonterminals, rules: [] };
}

function operatorsOf(config: Config): Operator[] {
  return [
    ...config.operators.map((symbol) => {
      const { name, params, sort, commutative, doc, smt } = operatorNamed(symbol)!;
      return { name, params, sort, commutative, lenient: isConditional(symbol), doc: `${doc} In SMT-LIB: ${smt}` };
    }),
    ...config.helpers.map(({ name, params, sort, body }) => ({
      name,
      params,
      sort,
      lenient: isLenient(body, params.length),
      doc: `Defined as ${smtTerm(body)}`,
    })),
    ...config.constants.map((name) => ({ name, params: [], sort: constantNamed(name)!.sort })),
  ];
}

function isConditional(symbol: string): boolean {
  return operatorNamed(symbol)?.family === 'ite';
}

function isLenient(body: Term, arity: number): boolean {
  return subterms(body).some(({ symbol }) => isConditional(symbol)) || !usesEveryParameter(body, arity);
}

export function sortsOf(config: Config): Sort[] {
  const ofOperators = operatorsOf(config).flatMap(({ params, sort }) => [sort, ...params]);
  return [...new Set([config.sort, ...config.inputs.map(({ sort }) => sort), ...ofOperators])];
}

/** The instance's inputs as leaves, named as in its file where those names are free. */
export function inputLeaves(config: Config, instance: Instance): Operator[] {
  const taken = new Set(config.helpers.map(({ name }) => name));
  const names = taskOf(instance).inputs;
  return inputSorts(instance).map((sort, index) => ({
    name: claimName(names?.[index] ?? `x${index + 1}`, taken),
    params: [],
    sort,
  }));
}

/** Those that the file's grammar lists, and a sample where it allows any. */
function instanceConstants(config: Config, instance: Instance): Operator[] {
  const task = taskOf(instance);
  const open = openSorts(task, sortsOf(config));
  const constants =
    task.name === undefined && !task.grammar
      ? sortsOf(config).flatMap((sort) => defaultConstants(sort, instance.train))
      : [
          ...(task.grammar ? constantsOf(task.grammar) : []),
          ...open.flatMap((sort) => suggestedConstants(sort, instance.train)),
        ];
  const sorts = new Map(constants.map((constant) => [constantSymbol(constant), constant.sort]));
  return [...sorts].map(([name, sort]) => ({ name, params: [], sort }));
}

export function vocabularyOf(config: Config, signature: Signature, instance: Instance): Vocabulary {
  const inputs = inInputOrder(config, instance, inputLeaves(config, instance));
  const constants = instanceConstants(config, instance);
  const sampling = samplingOf(config, taskOf(instance), sortsOf(config));
  const rules: Rule[] = [
    ...inputs.flatMap(({ name, sort }, index) => {
      const position = inputs.slice(0, index + 1).filter((input) => input.sort === sort).length;
      return [inputNonterminal(sort), inputNonterminal(sort, position)].map((lhs) => ({ lhs, rhs: term(name) }));
    }),
    ...constants.map(({ name, sort }) => ({ lhs: constantNonterminal(sort), rhs: term(name) })),
  ];
  return {
    leaves: [...inputs, ...constants.filter(({ name }) => !config.constants.includes(name))],
    rules: rules.filter(({ lhs }) => signature.nonterminals.some(({ name }) => name === lhs)),
    ...(sampling && { sampling }),
  };
}

/** The file's grammar in the language's symbols, unless it needs an operator or a sort that the language lacks. */
export function ownDslOf(config: Config, instance: Instance): Dsl | undefined {
  const { helpers = [], grammar } = taskOf(instance);
  if (grammar?.nonterminals[0].sort !== config.sort) return undefined;
  if (symbolsOf(grammar).some((symbol) => operatorNamed(symbol) && !config.operators.includes(symbol)))
    return undefined;
  if (helpers.some((helper) => helperName(config.helpers, helper) === undefined)) return undefined;
  const inputs = inputLeaves(config, instance).map(({ name }) => name);
  const taken = new Set([...inputs, ...config.helpers.map(({ name }) => name)]);
  const names = new Map([
    ...helpers.map((helper) => [helper.name, helperName(config.helpers, helper)!] as const),
    ...grammar.nonterminals.map(({ name }) => [name, claimName(name, taken)] as const),
  ]);
  const rename = (symbol: string): string => inputs[parameterIndex(symbol)] ?? names.get(symbol) ?? symbol;
  const sampled = new Map(grammar.nonterminals.map(({ sort }) => [constantNonterminal(sort), sort]));
  const rules = distinctRules(
    grammar.rules.flatMap((rule) => {
      const sort = sampled.get(rule.rhs.symbol);
      if (!sort) return rule;
      return suggestedConstants(sort, instance.train).map((constant) => ({
        ...rule,
        rhs: term(constantSymbol(constant)),
      }));
    }),
  );
  return {
    nonterminals: grammar.nonterminals.map((nonterminal) => ({ ...nonterminal, name: rename(nonterminal.name) })),
    rules: rules.map(({ lhs, rhs }) => ({ lhs: rename(lhs), rhs: mapSymbols(rhs, rename) })),
  };
}
