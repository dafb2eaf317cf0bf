import { unlessRefused } from '../../support/input-error.js';
import { groupBy } from '../../support/maps.js';
import { columnKey, type Table } from '../table/cells.js';
import { findColumn, guessColumns } from '../table/columns.js';
import { isWithin, kindOfColumn, LISTS, splitTasks, TEXT } from '../table/tasks.js';
import { namingColumn } from './table-profile.js';

/** The tasks that a language is written for. They have the same columns. */
export interface AlikeTasks {
  /** That of the first. */
  readonly file: string;
  readonly tasks: readonly Table[];
  readonly by?: string;
}

function commonest<T>(items: Iterable<T>, keyOf: (item: T) => unknown): T[] {
  return [...groupBy(items, keyOf).values()].sort((a, b) => b.length - a.length).at(0) ?? [];
}

function columnsOf({ names, rows }: Table): string {
  return String(names?.filter(Boolean).map(columnKey).sort() ?? rows[0].cells.length);
}

/** Those with the commonest kind of output and, among them, the commonest inputs. */
export function commonestTasks(tables: ReadonlyMap<string, Table>): AlikeTasks {
  const usual = commonest(tables, ([, table]) => columnsOf(table));
  const by = namingColumn(usual.map(([, table]) => table));
  const described = [...tables].flatMap(
    ([file, table]) => unlessRefused(() => describeTasks(table, by))?.map((task) => ({ ...task, file })) ?? [],
  );
  const alike = commonest(
    commonest(described, ({ output }) => output),
    ({ inputs }) => inputs,
  );
  // With no task at all, looking at a table says why.
  if (alike.length === 0) return { file: usual[0][0], tasks: [usual[0][1]], by };
  return { file: alike[0].file, tasks: alike.map(({ task }) => task), by };
}

function describeTasks(table: Table, by: string | undefined): { task: Table; inputs: string; output: string }[] {
  const naming = by === undefined ? undefined : findColumn(table, by);
  if (by !== undefined && naming === undefined) return [];
  return splitTasks(table, naming, guessColumns(table, naming).output).map((task) => {
    const { inputs, output } = guessColumns(task, naming);
    // In CSV, digits may as well be text.
    const kinds = inputs
      .map((input) => kindOfColumn(task, input) ?? TEXT)
      .filter((kind) => task.separator === undefined || isWithin(LISTS, kind));
    return { task, inputs: `${columnsOf(task)} ${kinds.sort().join()}`, output: kindOfColumn(task, output) ?? TEXT };
  });
}
