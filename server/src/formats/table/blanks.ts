import type { Datum } from '../../languages/language.js';
import type { Json } from '../../support/json.js';
import { groupBy } from '../../support/maps.js';
import { listSome } from '../../support/wording.js';
import type { Blanks, DataWarning, Sample } from '../data-file.js';
import { CellReader, readBoolean, type TypedColumn } from './cell-reader.js';
import type { Row, Table } from './cells.js';
import { isBlank } from './gaps.js';

/** A table that was read to be filled in: its rows with inputs and no output, and the table without them. */
export function takeBlanks(table: Table, inputs: readonly number[], output: number): [blank: Row[], rest: Table] {
  if (!table.slotOf) return [[], table];
  const lacksInput = ({ cells }: Row): boolean => inputs.some((input) => cells[input] === null);
  const rows = groupBy(table.rows, (row) => isBlank(table, row, output) && !lacksInput(row));
  return [rows.get(true) ?? [], { ...table, rows: rows.get(false) ?? [] }];
}

/** Gives each sample its blank rows. `answered` is the table that the samples were read from. Throws `InputError`. */
export function withBlanks(
  samples: readonly Sample[],
  blanks: ReadonlyMap<string | undefined, readonly Row[]>,
  answered: Table,
  { inputs, output }: { readonly inputs: readonly TypedColumn[]; readonly output: TypedColumn },
): { samples: readonly Sample[]; warnings: DataWarning[] } {
  const { slotOf, separator, quotesAll } = answered;
  if (!slotOf) return { samples, warnings: [] };
  const reader = new CellReader({ ...answered, rows: [answered.rows, ...blanks.values()].flat() }, [...inputs, output]);
  const spell = speller(answered, reader, output);
  const blanksOf = (name: string | undefined): Blanks => ({
    rows: (blanks.get(name) ?? []).map((row) => ({
      input: inputs.map((column) => reader.read(row, column)),
      line: row.line,
      slot: slotOf(row, output.index),
    })),
    separator,
    quotesAll,
    spell,
  });
  const names = new Set(samples.map(({ name }) => name));
  const unanswered = [...blanks].filter(([name]) => !names.has(name));
  const listed = listSome(unanswered.map(([name]) => JSON.stringify(name)));
  const message = `The rows of ${listed} stay blank, since none of them has an output to learn from.`;
  return {
    samples: samples.map((sample) => ({ ...sample, blanks: blanksOf(sample.name) })),
    warnings: unanswered.slice(0, 1).map(([, [{ line }]]) => ({ message, place: { line } })),
  };
}

/** Labels and members of an enumeration are written as in the answered rows, and numbers with the file's mark. */
function speller(answered: Table, reader: CellReader, output: TypedColumn): Blanks['spell'] {
  if (answered.separator === undefined) return (value) => JSON.stringify(value);
  const { kind } = output.type;
  const known = new Map<Json | Datum, string>();
  for (const row of kind === 'bool' || kind === 'enum' ? answered.rows.toReversed() : []) {
    known.set(reader.read(row, output), row.cells[output.index] as string);
  }
  const [model] = known.values();
  return (value) => {
    if (typeof value === 'number') return String(value).replace('.', reader.mark ?? '.');
    if (typeof value === 'object') return JSON.stringify(value);
    return known.get(value) ?? (typeof value === 'boolean' ? labelLike(model, value) : value);
  };
}

const LABEL_PAIRS = [
  ['1', '0'],
  ['yes', 'no'],
  ['y', 'n'],
  ['t', 'f'],
];

/** For a label that no answered row has. `model` is the opposite one. */
function labelLike(model: string, label: boolean): string {
  const pair = LABEL_PAIRS.find((words) => words.includes(model.toLowerCase()));
  const word = pair?.find((each) => readBoolean(each) === label) ?? String(label);
  return model === model.toUpperCase() ? word.toUpperCase() : word;
}
