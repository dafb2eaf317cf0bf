import { InputError } from '../../support/input-error.js';
import { groupBy } from '../../support/maps.js';
import { plural } from '../../support/plural.js';
import type { Slot } from '../data-file.js';
import { columnKey, isList, isRecord, type Cell, type Row, type Table } from './cells.js';
import { listExamples, type Listed } from './json-examples.js';
import { JsonText } from './json-text.js';

const MAX_KEYS = 1000;

/**
 * Reads a list of examples, or an object or a list of tasks that have one. An example is an object, or a list with the output last.
 * Gives `undefined` for any other JSON. `inputs` are the language's, if it has fixed ones.
 */
export function readJsonTable(text: string, inputs?: readonly string[], toFill = false): Table | undefined {
  const { values, lines, slots } = new JsonText(text, toFill);
  const listed = listExamples(values.length === 1 ? values[0] : values, inputs);
  if (listed.length === 0) return undefined;
  const lineOf = ({ entry }: Listed): number => lines.get(entry)!;
  const [first] = listed;
  const odd = listed.find(({ entry }) =>
    isList(first.entry) ? !isList(entry) || entry.length !== first.entry.length : isList(entry),
  );
  if (odd) {
    const form = isList(first.entry) ? `a list of ${plural(first.entry.length, 'value')}` : 'an object';
    throw new InputError(`The first example is ${form}, and this one is not.`, { line: lineOf(odd) });
  }
  const written = listed.flatMap(({ entry }) => (isList(entry) ? [] : [entry]));
  const expected = inputs ?? (hasListInput(written, listed) ? ['input'] : undefined);
  const records = written.map((record) => spreadInputs(withLongKeys(record, inputs), expected));
  const keyed = records.every(lacksInputs) ? records : records.filter((record) => !lacksInputs(record));
  const names = records.length === 0 ? undefined : [...new Set(keyed.flatMap((record) => [...record.keys()]))];
  if (names && names.length > MAX_KEYS) {
    throw new InputError(`The examples have more than the limit of ${MAX_KEYS} different keys.`, {
      line: lineOf(first),
    });
  }
  const rows = listed.map((item, index): Row => ({
    line: lineOf(item),
    group: item.group,
    cells: names?.map((name) => cellOf(records[index], name)) ?? (item.entry as Cell[]),
  }));
  const table = { names, rows, line: lineOf(first), doubts: [] };
  if (!toFill) return table;
  const slotsOf = new Map(rows.map((row, index) => [row, slots.get(listed[index].entry)!]));
  const slotOf = (row: Row, column: number): Slot => {
    const [own, key] = [slotsOf.get(row)!, names?.[column] ?? column];
    return own.get(key) ?? { ...own.get(undefined)!, lead: `, ${JSON.stringify(key)}: ` };
  };
  return { ...table, slotOf };
}

function isInputs(name: string): boolean {
  return ['input', 'inputs', 'in'].includes(columnKey(name));
}

/** `"input": null` stands for a `null` in the column of each input. */
function lacksInputs(record: ReadonlyMap<string, Cell>): boolean {
  return [...record].some(([key, value]) => value === null && isInputs(key));
}

function cellOf(record: ReadonlyMap<string, Cell>, name: string): Cell {
  return !record.has(name) && lacksInputs(record) ? null : record.get(name);
}

function hasShortKeys(record: ReadonlyMap<string, Cell>): boolean {
  return record.size === 2 && record.has('i') && record.has('o');
}

/** DreamCoder writes `i` and `o`. */
function withLongKeys(record: ReadonlyMap<string, Cell>, inputs?: readonly string[]): ReadonlyMap<string, Cell> {
  if (!hasShortKeys(record) || inputs?.some((name) => record.has(name))) return record;
  return new Map([
    ['input', record.get('i')],
    ['output', record.get('o')],
  ]);
}

/** Where no language says so: whether a list under `input` is one input, rather than a value for each of several. */
function hasListInput(records: readonly ReadonlyMap<string, Cell>[], listed: readonly Listed[]): boolean {
  const key = [...(records.at(0)?.keys() ?? [])].find(isInputs);
  if (key === undefined) return records.some(hasShortKeys);
  const lists = records.map((record) => record.get(key)).filter(isList);
  if (columnKey(key) === 'inputs' || lists.length === 0 || lists.some((list) => list.some(isList))) return false;
  const givesList = records.some((record) => [...record].some(([other, value]) => other !== key && isList(value)));
  // Tasks on text often differ in how many inputs they have.
  const isText = lists.every((list) => list.every((item) => typeof item === 'string' || item === null));
  const tasks = groupBy(records.keys(), (index) => isText && listed[index].group);
  const varies = (indexes: readonly number[]): boolean =>
    new Set(
      indexes
        .map((index) => records[index].get(key))
        .filter(isList)
        .map(({ length }) => length),
    ).size > 1;
  return givesList || [...tasks.values()].some(varies);
}

/** `{"input": [1, 2], "output": 3}` and `{"input": {"x": 1, "y": 2}, ...}` have a column for each input. */
function spreadInputs(
  record: ReadonlyMap<string, Cell>,
  inputs: readonly string[] | undefined,
): ReadonlyMap<string, Cell> {
  if (inputs?.some((name) => isInputs(name) && record.has(name))) return record;
  return new Map(
    [...record].flatMap(([key, value]): [string, Cell][] => {
      if (!isInputs(key)) return [[key, value]];
      if (isRecord(value)) return [...value];
      if (inputs?.length === 1 && !(isList(value) && columnKey(key) === 'inputs' && value.length === 1)) {
        return [[inputs[0], value]];
      }
      if (!isList(value) || (inputs && inputs.length !== value.length)) return [[key, value]];
      return value.map((item, index) => [inputs?.[index] ?? `x${index + 1}`, item]);
    }),
  );
}
