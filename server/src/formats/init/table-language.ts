import type { Datum, LanguageDefinition } from '../../languages/language.js';
import { printDatum } from '../../languages/user/datum.js';
import type { SortSyntax } from '../../languages/user/expression.js';
import { isCollection, printType, type Type } from '../../languages/user/types.js';
import { InputError } from '../../support/input-error.js';
import { groupBy } from '../../support/maps.js';
import { excerpt } from '../lines.js';
import { columnKey, type Table } from '../table/cells.js';
import { writeBlock } from '../write-spec.js';
import { BUILTIN_PLANS, type Plan } from './plan.js';
import { MOST_CATEGORIES, namingColumn, profileColumns, type ColumnProfile } from './table-profile.js';

const NAME = 'Features';
const MOST_THRESHOLDS = 5;
const RESERVED = /^(true|false|if|then|else|let|in|match|for|forall|exists|fold|lfp|and|or|not|add|subtract|multiply|min|max|choose|one|two)$/;

/** A string task if the tables hold free text, and otherwise a language of tests and arithmetic on their columns. */
export function tablePlan(tables: ReadonlyMap<string, Table>): Plan {
  const columnsOf = ({ names, rows }: Table): string => String(names?.map(columnKey).sort() ?? rows[0].cells.length);
  const [alike] = [...groupBy(tables, ([, table]) => columnsOf(table)).values()].sort((a, b) => b.length - a.length);
  try {
    return planForColumns(alike.map(([, table]) => table));
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, { ...error.place, file: alike[0][0] }) : error;
  }
}

function planForColumns(tables: readonly Table[]): Plan {
  const by = namingColumn(tables);
  const { inputs, output } = profileColumns(tables, by);
  const hasText = inputs.some(({ type }) => type.kind === 'string');
  if ((output.freeText && hasText) || inputs.every(({ freeText }) => freeText)) return { ...BUILTIN_PLANS.sygus, by };
  if (isCollection(output.type)) {
    throw new InputError(`The output, ${excerpt(output.name)}, is a list, and no ready-made language makes lists. `
      + 'Write a language with operators of your own for it.');
  }
  const taken = new Set<string>();
  const named = inputs.map((input) => ({ ...input, name: claimName(input.name, taken) }));
  const lines = [
    `input ${named.map(({ name, type }) => `${name}: ${printType(type)}`).join(', ')};`,
    `output ${printType(output.type)};`,
    ...operatorLines(named, output, taken),
  ];
  const text = `// These operators are a guess from the columns. Add those that make sense for your data.\n${writeBlock(`language ${NAME}`, lines)}`;
  const definition: LanguageDefinition = {
    name: NAME,
    semantics: {
      inputs: named.map(({ name, type }) => ({ name, sort: syntaxOf(type) })),
      output: syntaxOf(output.type),
      enums: [], aliases: [], functions: [], operators: [],
    },
  };
  const sort = printType(output.type);
  return { subject: 'table rows', name: NAME, text, definition, by, sort, train: isNumeric(output) ? 2 : 6, ruleSize: 5 };
}

function syntaxOf(type: Type): SortSyntax {
  return isCollection(type) ? { kind: type.kind, element: syntaxOf(type.element) } : { kind: 'name', name: type.kind };
}

function isNumeric({ type }: Pick<ColumnProfile, 'type'>): boolean {
  return type.kind === 'int' || type.kind === 'real';
}

/** Changes only what `columnKey` ignores, so that an input still finds its column. */
function claimName(wanted: string, taken: Set<string>): string {
  let name = wanted.normalize('NFKC').toLowerCase().replaceAll(/[^\p{L}\p{N}]+/gu, '_').replaceAll(/^_|_$/g, '').replace(/^(?=\d|$)/, '_');
  while (taken.has(name) || RESERVED.test(name)) name += '_';
  taken.add(name);
  return name;
}

function operatorLines(inputs: readonly ColumnProfile[], output: ColumnProfile, taken: Set<string>): string[] {
  const sort = printType(output.type);
  const leaf = (name: string, leafSort: string, body: string): string => `op ${claimName(name, taken)}: ${leafSort} = ${body};`;
  const quantities = inputs.flatMap(quantitiesOf);
  const computed = isNumeric(output) && quantities.length > 0;
  const tests = [
    ...inputs.filter(({ type }) => type.kind === 'bool').map(({ name }) => `op ${name}: bool = ${name};`),
    ...inputs.filter(({ type, freeText }) => type.kind === 'string' && !freeText).flatMap(({ name, type, values }) => (
      commonest(values).map((value) => leaf(`${name} is ${value}`, 'bool', `${name} == ${printDatum(value, type)}`)))),
    ...(computed ? [] : quantities).flatMap(({ name, body, values }) => (
      thresholds(values).map((bound) => leaf(`${name} le ${String(bound).replace('-', 'minus ')}`, 'bool', `${body} <= ${bound}`)))),
  ];
  const logic = tests.length === 0 ? [] : [
    ...tests,
    'op and(a: bool, b: bool): bool = a && b;',
    'op or(a: bool, b: bool): bool = a || b;',
    'op not(a: bool): bool = !a;',
    ...(sort === 'bool' ? [] : [`op choose(c: bool, a: ${sort}, b: ${sort}): ${sort} = if c then a else b;`]),
  ];
  if (sort === 'bool') return logic.length > 0 ? logic : [leaf('always', sort, 'true'), leaf('never', sort, 'false')];
  if (!computed) return [...commonest(output.values).map((value) => leaf(`is ${value}`, sort, printDatum(value, output.type))), ...logic];
  const binary = (name: string, body: string): string => `op ${name}(a: ${sort}, b: ${sort}): ${sort} = ${body};`;
  return [
    ...(sort === 'real' ? ['answer(v: real) = round(v, 6);'] : []),
    ...quantities.map(({ name, body, type }) => (
      `op ${name === body ? name : claimName(name, taken)}: ${sort} = ${type.kind === 'real' && sort === 'int' ? `round(${body})` : body};`)),
    `op one: ${sort} = 1;`, `op two: ${sort} = 2;`,
    binary('add', 'a + b'), binary('subtract', 'a - b'), binary('multiply', 'a * b'),
    binary('min', 'min(a, b)'), binary('max', 'max(a, b)'),
    ...logic,
  ];
}

/** The numbers that a column gives: itself, or for a list its length and its sum. */
function quantitiesOf(column: ColumnProfile): { name: string; body: string; type: Type; values: readonly number[] }[] {
  const { name, type } = column;
  if (!isCollection(type)) return isNumeric(column) ? [{ name, body: name, type, values: column.values as number[] }] : [];
  const lists = column.values as readonly (readonly number[])[];
  const length = { name: `${name} len`, body: `len(${name})`, type: { kind: 'int' } as const, values: lists.map((list) => list.length) };
  if (!isNumeric({ type: type.element })) return [length];
  const sums = lists.map((list) => list.reduce((sum, item) => sum + item, 0));
  return [length, { name: `${name} sum`, body: `sum(${name})`, type: type.element, values: sums }];
}

function commonest(values: readonly Datum[]): Datum[] {
  const groups = [...groupBy(values, (value) => value)].sort(([, a], [, b]) => b.length - a.length);
  return groups.slice(0, MOST_CATEGORIES).map(([value]) => value);
}

/** Cuts that leave about as many distinct values in each part. */
function thresholds(values: readonly number[]): number[] {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  const parts = Math.min(sorted.length, MOST_THRESHOLDS + 1);
  return Array.from({ length: parts - 1 }, (_, cut) => sorted[Math.floor(((cut + 1) * sorted.length) / parts) - 1]);
}
