import { InputError } from '../../support/input-error.js';
import type { Sort } from '../../trees/grammar.js';
import { orderColumns, settleColumnOrders, type ColumnOrders } from '../common/columns.js';
import type { Example, Instance } from '../language.js';
import { constantNamed } from './constant.js';
import { defaultOperators } from './defaults.js';
import { showExample } from './literal.js';
import { claimName } from './names.js';
import { operatorNamed } from './operators.js';
import { allExamples, inputsOf, inputSorts, outputOf, outputSort, symbolsOf, taskOf, type Helper } from './task.js';

/** What fixes the symbols of one `sygus` language. */
export interface Config {
  readonly sort: Sort;
  /** Standard operators, by name. */
  readonly operators: readonly string[];
  /** Each under a name of its own, with the name that its files give it. */
  readonly helpers: readonly (Helper & { readonly written: string })[];
  /** The symbols of the constants that rules may name. */
  readonly constants: readonly string[];
  /** For each sort, the most inputs of it that an instance has. */
  readonly inputs: readonly { readonly sort: Sort; readonly count: number }[];
  readonly columnOrders?: ColumnOrders;
}

/** What a language without examples is ready for. */
const ASSUMED_INPUTS: readonly Sort[] = ['string', 'string'];

export function configure(args: readonly string[], declared: readonly Instance[]): Config {
  args.forEach(checkArgument);
  const instances = declared.filter((instance) => outputSort(instance) !== undefined);
  instances.forEach(checkSorts);
  const sort = sharedSort(instances) ?? 'string';
  const own = instances.length > 0 ? instances.flatMap(ownOperators) : defaultOperators(ASSUMED_INPUTS, sort);
  const inputs = instances.length > 0 ? instances.map(inputSorts) : [ASSUMED_INPUTS];
  const columnOrders = settleColumnOrders(instances.map(columnsOf).filter((names) => names !== undefined));
  return {
    sort,
    ...(columnOrders.length > 0 && { columnOrders }),
    operators: [...new Set([...own, ...args.filter(operatorNamed)])],
    helpers: distinctHelpers(instances),
    constants: [...new Set(args.filter(constantNamed))],
    inputs: [...new Set(inputs.flat())].map((input) => ({
      sort: input,
      count: inputs.reduce((most, sorts) => Math.max(most, sorts.filter((other) => other === input).length), 0),
    })),
  };
}

/** The parameters of a SyGuS function count by position, and the columns of a table by name. */
function columnsOf(instance: Instance): readonly string[] | undefined {
  const { name, inputs } = taskOf(instance);
  return name === undefined ? inputs : undefined;
}

/** Puts what an instance has for each input into the order in which its inputs count. */
export function inInputOrder<T>({ columnOrders }: Config, instance: Instance, items: readonly T[]): readonly T[] {
  const names = columnsOf(instance);
  return columnOrders && names ? orderColumns(columnOrders, names).map((index) => items[index]) : items;
}

/** The language's name for a helper of a file. Two files may define one name differently. */
export function helperName(helpers: Config['helpers'], helper: Helper): string | undefined {
  const meaning = ({ params, sort, body }: Helper): string => JSON.stringify([params, sort, body]);
  return helpers.find((known) => known.written === helper.name && meaning(known) === meaning(helper))?.name;
}

function checkArgument(symbol: string): void {
  if (constantNamed(symbol) ?? operatorNamed(symbol)) return;
  throw new InputError(
    `${symbol} is neither a constant, such as 0, " " or 0x00ff (up to 16 digits), ` +
      'nor a standard operator, such as replace_all, ite_int or bvmul.',
  );
}

function checkSorts(instance: Instance): void {
  const sortsOf = (example: Example): string =>
    `(${inputsOf(example)
      .map(({ sort }) => sort)
      .join(', ')}) => ${outputOf(example).sort}`;
  const [first, ...others] = allExamples(instance);
  const expected = sortsOf(first);
  const odd = others.find((example) => sortsOf(example) !== expected);
  if (!odd) return;
  throw new InputError(
    `The examples of ${instance.name} must all have the same sorts, but ${showExample(first)} ` +
      `is ${expected} and ${showExample(odd)} is ${sortsOf(odd)}.`,
  );
}

function sharedSort(instances: readonly Instance[]): Sort | undefined {
  const sort = instances.length > 0 ? outputSort(instances[0]) : undefined;
  const odd = instances.find((instance) => outputSort(instance) !== sort);
  if (!odd) return sort;
  throw new InputError(
    `The outputs of ${instances[0].name} have the sort ${sort}, and those of ${odd.name} have ` +
      `${outputSort(odd)}. A language has expressions of one sort: give each sort a language of its own.`,
  );
}

function ownOperators(instance: Instance): string[] {
  const { grammar } = taskOf(instance);
  return grammar
    ? symbolsOf(grammar).filter(operatorNamed)
    : defaultOperators(inputSorts(instance), outputSort(instance)!);
}

function distinctHelpers(instances: readonly Instance[]): Config['helpers'] {
  const helpers: Config['helpers'][number][] = [];
  const taken = new Set<string>();
  for (const helper of instances.flatMap((instance) => taskOf(instance).helpers ?? [])) {
    if (helperName(helpers, helper) !== undefined) continue;
    helpers.push({ ...helper, name: claimName(helper.name, taken), written: helper.name });
  }
  return helpers;
}
