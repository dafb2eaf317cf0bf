import type { Datum } from '../../languages/language.js';
import { printDatum } from '../../languages/user/datum.js';
import { INT, isCollection, isNumeric, printType, type Type } from '../../languages/user/types.js';
import { groupBy } from '../../support/maps.js';
import { MOST_CATEGORIES, type ColumnProfile } from './table-profile.js';

/** A number that follows from a row. */
interface Quantity {
  readonly name: string;
  readonly body: string;
  readonly type: Type;
  readonly values: readonly number[];
}

const MOST_THRESHOLDS = 5;
const ARITHMETIC = { add: 'a + b', subtract: 'a - b', multiply: 'a * b', min: 'min(a, b)', max: 'max(a, b)' };
const KEYWORDS = 'true false if then else let in match for forall exists fold lfp'.split(' ');

/** Writes operators that may get a table's output from its other columns. */
export class OperatorWriter {
  /** With names that a spec can have. */
  readonly inputs: readonly ColumnProfile[];
  private readonly taken = new Set([...Object.keys(ARITHMETIC), 'and', 'or', 'not', 'choose']);
  private readonly sort: string;

  constructor(
    inputs: readonly ColumnProfile[],
    private readonly output: ColumnProfile,
  ) {
    this.inputs = inputs.map((input) => ({ ...input, name: this.claim(input.name) }));
    this.sort = printType(output.type);
  }

  lines(): string[] {
    const { output, sort } = this;
    const quantities = this.inputs.flatMap(quantitiesOf);
    if (isNumeric(output.type) && quantities.length > 0) return [...this.arithmetic(quantities), ...this.logic([])];
    const logic = this.logic(quantities);
    if (sort === 'bool' && logic.length > 0) return logic;
    const constants = commonest(output.values).map((value) =>
      this.leaf(`is ${value}`, sort, printDatum(value, output.type)),
    );
    return [...constants, ...logic];
  }

  private arithmetic(quantities: readonly Quantity[]): string[] {
    const { sort } = this;
    return [
      ...(sort === 'real' ? ['answer(v: real) = round(v, 6);'] : []),
      ...quantities.map(({ name, body, type }) =>
        this.leaf(name, sort, type.kind === 'real' && sort === 'int' ? `round(${body})` : body, name === body),
      ),
      this.leaf('one', sort, '1'),
      this.leaf('two', sort, '2'),
      ...Object.entries(ARITHMETIC).map(([name, body]) => `op ${name}(a: ${sort}, b: ${sort}): ${sort} = ${body};`),
    ];
  }

  private logic(compared: readonly Quantity[]): string[] {
    const { sort } = this;
    const tests = [
      ...this.inputs.flatMap((input) => this.testsOf(input)),
      ...compared.flatMap(({ name, body, values }) =>
        thresholds(values).map((bound) =>
          this.leaf(`${name} le ${String(bound).replace('-', 'minus ')}`, 'bool', `${body} <= ${bound}`),
        ),
      ),
    ];
    return tests.length === 0
      ? []
      : [
          ...tests,
          'op and(a: bool, b: bool): bool = a && b;',
          'op or(a: bool, b: bool): bool = a || b;',
          'op not(a: bool): bool = !a;',
          ...(sort === 'bool' ? [] : [`op choose(c: bool, a: ${sort}, b: ${sort}): ${sort} = if c then a else b;`]),
        ];
  }

  private testsOf({ name, type, values, freeText }: ColumnProfile): string[] {
    if (type.kind === 'bool') return [this.leaf(name, 'bool', name, true)];
    if (type.kind !== 'string' || freeText) return [];
    return commonest(values).map((value) =>
      this.leaf(`${name} is ${value}`, 'bool', `${name} == ${printDatum(value, type)}`),
    );
  }

  /** A leaf that just gives an input shares its name. */
  private leaf(name: string, sort: string, body: string, isInput = false): string {
    return `op ${isInput ? name : this.claim(name)}: ${sort} = ${body};`;
  }

  private claim(wanted: string): string {
    return claimColumnName(wanted, this.taken);
  }
}

/** A name that a spec can have. It differs only in what `columnKey` ignores, so that an input still finds its column. */
export function claimColumnName(wanted: string, taken: Set<string>): string {
  const words =
    wanted
      .normalize('NFKC')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  let name = words.join('_').replace(/^(?=\d|$)/, '_');
  while (taken.has(name) || KEYWORDS.includes(name)) name += '_';
  taken.add(name);
  return name;
}

/** The column itself, or for a list its length and its sum. */
function quantitiesOf({ name, type, values }: ColumnProfile): Quantity[] {
  if (isNumeric(type)) return [{ name, body: name, type, values: values as number[] }];
  if (!isCollection(type)) return [];
  const lists = values as readonly (readonly number[])[];
  const length = { name: `${name} len`, body: `len(${name})`, type: INT, values: lists.map((list) => list.length) };
  if (!isNumeric(type.element)) return [length];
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
