import { InputError } from '../../support/input-error.js';
import { columnKey, isList, isRecord, OUTPUT_NAMES, type Cell } from './cells.js';

/** Finds where a JSON file keeps its examples, and which task each belongs to. */

type Entry = readonly Cell[] | ReadonlyMap<string, Cell>;

export interface Listed {
  readonly entry: Entry;
  readonly group?: string;
}

/** Keys under which a task keeps its examples, in the order in which they are read. */
const WRAPPERS = ['examples', 'data', 'rows', 'train', 'test'];
const TASK_NAMES = ['name', 'task', 'id', 'title'];

function isEntry(cell: Cell): cell is Entry {
  return isList(cell) || isRecord(cell);
}

function valuesAt(record: ReadonlyMap<string, Cell>, keys: readonly string[]): Cell[] {
  return keys.flatMap((wanted) => [...record].filter(([key]) => columnKey(key) === wanted)).map(([, value]) => value);
}

/** `inputs` are the language's, if it has fixed ones. Throws `InputError`. */
export function listExamples(root: Cell, inputs: readonly string[] = [], group?: string): Listed[] {
  if (isList(root)) {
    if (!root.some(isEntry)) return [];
    const stray = root.findIndex((item) => !isEntry(item));
    if (stray >= 0) throw new InputError(`Item ${stray + 1} of the list of examples is neither an object nor a list.`);
    if (root.some((item) => isTask(item, inputs))) return listTasks(root, inputs);
    return (root as Entry[]).map((entry) => ({ entry, group }));
  }
  if (!isRecord(root)) return [];
  const others = group === undefined ? [...root].filter(([key]) => !WRAPPERS.includes(columnKey(key))) : [];
  return others.some(([key, value]) => listExamples(value, inputs, key).length > 0)
    ? [...root].flatMap(([key, value]) => listExamples(value, inputs, key))
    : valuesAt(root, WRAPPERS).flatMap((value) => listExamples(value, inputs, group));
}

/** An example may also have a key such as `data`, for an input. */
function isTask(item: Cell, inputs: readonly string[]): boolean {
  if (!isRecord(item)) return false;
  return [...item].some(([written, value]) => {
    if (!isList(value) || !value.some(isEntry)) return false;
    const key = columnKey(written);
    if (!WRAPPERS.includes(key) || inputs.some((input) => columnKey(input) === key)) return false;
    return key === 'examples' || value.some(isRecord) || valuesAt(item, OUTPUT_NAMES).length === 0;
  });
}

/** A task without a name gets its number, and so does one whose name an earlier task has. */
function listTasks(tasks: readonly Cell[], inputs: readonly string[]): Listed[] {
  const taken = new Set<string>();
  return tasks.flatMap((task, index) => {
    const number = String(index + 1).padStart(String(tasks.length).length, '0');
    if (!isRecord(task) || !valuesAt(task, WRAPPERS).some(isList)) {
      throw new InputError(`Task ${index + 1} of the list has no list under "examples".`);
    }
    const given = valuesAt(task, TASK_NAMES).find((value) => typeof value === 'number' || typeof value === 'string');
    let name = String(given ?? '').trim() || `task ${number}`;
    while (taken.has(name)) name += ` (${number})`;
    taken.add(name);
    return listExamples(task, inputs, name);
  });
}
