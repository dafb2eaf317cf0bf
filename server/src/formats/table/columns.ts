import { InputError } from '../../support/input-error.js';
import { nearestName } from '../../support/nearest-name.js';
import { excerpt } from '../lines.js';
import { columnKey, OUTPUT_NAMES, type Table } from './cells.js';

export function widthOf({ names, rows }: Table): number {
  return names?.length ?? rows[0].cells.length;
}

export function columnsExcept(table: Table, taken: readonly (number | undefined)[]): number[] {
  return Array.from({ length: widthOf(table) }, (_, index) => index).filter((index) => !taken.includes(index));
}

/** The column with exactly this name, or else with the name in another case or spacing. */
export function findColumn({ names = [], line }: Table, name: string): number | undefined {
  const matching = (test: (other: string) => boolean): number[] =>
    names.flatMap((other, index) => (test(other) ? index : []));
  const exact = matching((other) => other === name);
  const found = exact.length > 0 ? exact : matching((other) => columnKey(other) === columnKey(name));
  if (found.length > 1) {
    throw new InputError(`Columns ${found[0] + 1} and ${found[1] + 1} are both named ${excerpt(name)}.`, { line });
  }
  return found.at(0);
}

/** `purpose` completes "There is no column ... for". */
export function requireColumn(table: Table, name: string, purpose: string): number {
  const index = findColumn(table, name);
  if (index !== undefined) return index;
  const { names, line } = table;
  const nearest = nearestName(name, names ?? []);
  const hint = !names
    ? 'The file does not name its columns.'
    : nearest
      ? `Is ${excerpt(nearest)} meant?`
      : `The columns are ${names.slice(0, 20).map(excerpt).join(', ')}.`;
  throw new InputError(`There is no column ${excerpt(name)} for ${purpose}. ${hint}`, { line });
}

/** The one of `candidates` whose name says that it is the output. */
export function namedOutput(table: Table, candidates: readonly number[], names = OUTPUT_NAMES): number | undefined {
  return names
    .map((name) => findColumn(table, name))
    .find((index) => index !== undefined && candidates.includes(index));
}

/** Where no language names the inputs: the output is the column named so, or the last, and the others are inputs. */
export function guessColumns(table: Table, by: number | undefined): { inputs: number[]; output: number } {
  const candidates = columnsExcept(table, [by]).filter((index) => table.names?.[index] !== '');
  if (candidates.length < 2) {
    throw new InputError('A table of examples needs a column for an input and one for the output.', {
      line: table.line,
    });
  }
  const output =
    namedOutput(table, candidates, ['output']) ??
    namedOutput(table, candidates.slice(-1)) ??
    namedOutput(table, candidates) ??
    candidates.at(-1)!;
  return { inputs: candidates.filter((index) => index !== output), output };
}
