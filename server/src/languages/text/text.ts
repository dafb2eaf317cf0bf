import { claimIdentifier } from '../../support/identifier.js';
import { InputError } from '../../support/input-error.js';
import type { Json } from '../../support/json.js';
import { memoized } from '../../support/maps.js';
import { withCost, type Nonterminal, type Signature } from '../../trees/grammar.js';
import { term } from '../../trees/term.js';
import type { Builtin, OpenLanguage, View } from '../builtin.js';
import { orderColumns, settleColumnOrders, type ColumnOrders } from '../common/columns.js';
import { LiteralReader } from '../common/literal.js';
import * as shapes from '../common/shapes.js';
import type { Example, Instance, Vocabulary } from '../language.js';
import type { Expression } from '../user/expression.js';
import { TextAlgebra } from './algebra.js';
import { textNotation } from './notation.js';
import { STRING_KINDS, suggestedStrings } from './strings.js';
import {
  CONDITION,
  COUNT,
  operator,
  OPERATORS,
  ORDINAL,
  PIECE,
  POSITION,
  SPAN,
  STRING,
  TEXT,
  TOKEN,
} from './symbols.js';

interface Config {
  /** The symbols of the further strings and counts that rules may name. */
  readonly constants: readonly string[];
  /** The most inputs that an instance has. */
  readonly inputs: number;
  readonly columnOrders: ColumnOrders;
}

const LITERAL_FORM = 'An example is written "ada byron" => "ADA", or with several inputs ("Jan", "Kotas") => "Jan K."';
const INPUT = 'Input';
/** What a language without examples is ready for. */
const ASSUMED_INPUTS = 2;

const VIEW: View = {
  sorts: [
    ...[TEXT, PIECE, SPAN, STRING, TOKEN].map((name) => ({ name, shape: shapes.STRING })),
    ...[ORDINAL, POSITION, COUNT].map((name) => ({ name, shape: shapes.INT })),
    { name: CONDITION, shape: { kind: 'name', name: 'bool' } },
  ],
  inputs: [{ name: 'inputs', sort: shapes.listOf(shapes.STRING) }],
};

export const textBuiltin: Builtin = {
  name: 'text',
  doc: `Programs that cut, recase and join text, as in a spreadsheet. ${LITERAL_FORM}`,

  configure(args, instances) {
    const odd = args.find((symbol) => !/^("|(0|[1-9]\d{0,5})$)/.test(symbol));
    if (odd) throw new InputError(`${odd} is neither a string, such as "Dr. ", nor a count of characters, such as 12.`);
    const config: Config = {
      constants: [...new Set(args)].filter((symbol) => !OPERATORS.some(({ name }) => name === symbol)),
      inputs: instances.reduce((most, instance) => Math.max(most, inputCount(instance)), 0) || ASSUMED_INPUTS,
      columnOrders: settleColumnOrders(instances.map(columnsOf).filter((names) => names !== undefined)),
    };
    return config as unknown as Json;
  },

  create: (config) => createText(config as unknown as Config),

  readExample(_args, input, output) {
    const reader = new LiteralReader(LITERAL_FORM);
    const read = (literal: Expression): string =>
      literal.kind === 'string' ? literal.value : reader.fail('Each input and the output must be a string.');
    return { input: (input.kind === 'tuple' ? input.items : [input]).map(read), output: read(output) };
  },
};

function createText(config: Config): OpenLanguage {
  const signature = signatureOf(config);
  const symbols = new Set([...signature.operators, ...signature.nonterminals].map(({ name }) => name));
  const ordered = <T>(instance: Instance, items: readonly T[]): readonly T[] => {
    const names = columnsOf(instance);
    return names ? orderColumns(config.columnOrders, names).map((index) => items[index]) : items;
  };
  const inputsOf = memoized((instance: Instance) => {
    const taken = new Set(symbols);
    const names = Array.from({ length: inputCount(instance) }, (_, index) =>
      claimIdentifier(columnsOf(instance)?.[index] ?? `x${index + 1}`, taken, () => false),
    );
    return ordered(instance, names);
  });
  const vocabulary = memoized((instance: Instance) => vocabularyOf(inputsOf(instance), instance, symbols));
  const bind = (instance: Instance, examples: readonly Example[]): TextAlgebra =>
    new TextAlgebra(
      inputsOf(instance),
      [...signature.operators, ...vocabulary(instance).leaves]
        .filter(({ sort }) => sort === STRING)
        .map(({ name }) => JSON.parse(name) as string),
      examples.map(({ input, output }) => ({ input: ordered(instance, input as Json[]), output })),
    );
  return {
    signature,
    view: VIEW,
    vocabulary,
    bind,
    open: bind,
    showExample: (_instance, example) => showExample(example),
    notation: textNotation,
  };
}

function signatureOf({ constants, inputs }: Config): Signature {
  const numbered = Array.from({ length: inputs }, (_, index): Nonterminal => {
    const doc = `The instance's input number ${index + 1}.`;
    return { name: `${INPUT}${index + 1}`, params: [], sort: SPAN, redundant: true, doc };
  });
  return {
    sort: TEXT,
    operators: [...OPERATORS, ...constants.map((name) => operator(name, [], name.startsWith('"') ? STRING : COUNT))],
    nonterminals: [
      { name: INPUT, params: [], sort: SPAN, doc: "Each of the instance's inputs." },
      ...numbered,
      ...STRING_KINDS.map(({ name, params, sort, doc }) => ({ name, params, sort, doc })),
    ],
    rules: [],
  };
}

function vocabularyOf(inputs: readonly string[], { train }: Instance, symbols: ReadonlySet<string>): Vocabulary {
  const costs = suggestedStrings(train);
  const strings = [...costs.keys()].filter((text) => text !== ' ');
  return {
    leaves: [
      ...inputs.map((name) => operator(name, [], SPAN)),
      ...strings.map((text) => operator(JSON.stringify(text), [], STRING)).filter(({ name }) => !symbols.has(name)),
    ],
    rules: [
      ...inputs.flatMap((name, index) =>
        [INPUT, `${INPUT}${index + 1}`].filter((lhs) => symbols.has(lhs)).map((lhs) => ({ lhs, rhs: term(name) })),
      ),
      ...strings.map((text) => {
        const kind = STRING_KINDS.find(({ pattern }) => pattern().test(text))!;
        return withCost(
          { lhs: kind.name, rhs: term(JSON.stringify(text)) },
          kind.name === 'Phrase' ? costs.get(text)! : 1,
        );
      }),
    ],
  };
}

function columnsOf({ context }: Instance): readonly string[] | undefined {
  return (context as { inputs?: readonly string[] } | undefined)?.inputs;
}

/** Throws `InputError` if the examples differ in it. */
function inputCount({ name, train, test }: Instance): number {
  const examples = [...train, ...test];
  const countOf = ({ input }: Example): number => (input as string[]).length;
  const odd = examples.find((example) => countOf(example) !== countOf(examples[0]));
  if (!odd) return examples.length === 0 ? 0 : countOf(examples[0]);
  throw new InputError(
    `The examples of ${name} must all have as many inputs, but ${showExample(examples[0])} has ` +
      `${countOf(examples[0])} and ${showExample(odd)} has ${countOf(odd)}.`,
  );
}

function showExample({ input, output }: Example): string {
  const inputs = (input as string[]).map((text) => JSON.stringify(text));
  return `${inputs.length === 1 ? inputs[0] : `(${inputs.join(', ')})`} => ${JSON.stringify(output)}`;
}
