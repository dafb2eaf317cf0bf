import { FINITE, packTrace } from '../languages/ltl/trace.js';
import { InputError } from '../support/input-error.js';
import { plural } from '../support/plural.js';
import type { DataFile } from './data-file.js';
import { excerpt } from './lines.js';
import { readBoolean } from './table/cell-reader.js';
import { isList, isRecord, type Cell } from './table/cells.js';
import { JsonText } from './table/json-text.js';

const [POSITIVE, NEGATIVE, PROPOSITIONS] = ['positive_traces', 'negative_traces', 'atomic_propositions'];

/** Tells without parsing, so that the faults of other JSON files stay out of the way. */
export function isBoltFile(text: string): boolean {
  return /"(posi|nega)tive_traces"\s*:/.test(text);
}

/** Reads Bolt's JSON, in which a trace has a list of 0 and 1 for each proposition. Throws `InputError`. */
export function readBolt(text: string): DataFile {
  if (!isBoltFile(text)) return { kind: 'other', reason: `it has no "${POSITIVE}"` };
  const { values, lines } = new JsonText(text);
  const [root] = values;
  if (values.length > 1 || !isRecord(root) || !(root.has(POSITIVE) || root.has(NEGATIVE))) {
    return { kind: 'other', reason: `it is not one object with "${POSITIVE}" and "${NEGATIVE}"` };
  }
  if ((root.get('trace_type') ?? 'finite') !== 'finite') {
    return { kind: 'other', reason: 'its "trace_type" is not "finite"' };
  }
  const listAt = <T extends Cell>(key: string, isItem: (item: Cell) => item is T, items: string): readonly T[] => {
    const list = root.get(key);
    if (isList(list) && list.every(isItem)) return list;
    throw new InputError(`"${key}" must be a list of ${items}.`, { line: lines.get(list) ?? lines.get(root) });
  };
  const [positives, negatives] = [POSITIVE, NEGATIVE].map((key) =>
    listAt(key, isRecord, 'traces such as {"p": [1, 0], "q": [0, 0]}'),
  );
  const traces = [...positives, ...negatives];
  const listed = root.has(PROPOSITIONS)
    ? listAt(PROPOSITIONS, (name) => typeof name === 'string', 'names')
    : (traces.at(0)?.keys() ?? []);
  const propositions = [...new Set([...listed].map((name) => name.normalize()))];
  if (propositions.includes('')) throw new InputError('A proposition has no name.', { line: lines.get(root) });
  const examples = traces.map((trace, index) => {
    const line = lines.get(trace)!;
    return { input: readTrace(trace, propositions, line), output: index < positives.length, line };
  });
  const target = root.get('generating_formula');
  return {
    kind: 'samples',
    samples: [{ examples, context: { propositions }, ...(typeof target === 'string' && target !== '' && { target }) }],
    warnings: [],
  };
}

function readTrace(written: ReadonlyMap<string, Cell>, propositions: readonly string[], line: number): string {
  const fault = (problem: string): InputError => new InputError(`This trace ${problem}.`, { line });
  const trace = new Map([...written].map(([name, column]) => [name.normalize(), column]));
  const stray = [...trace.keys()].find((name) => !propositions.includes(name));
  if (stray !== undefined) throw fault(`has ${excerpt(stray)}, which is not one of the file's propositions`);
  const columns = propositions.map((name) => {
    const column = trace.get(name);
    if (isList(column) && column.every((value) => readBoolean(value) !== undefined)) return column;
    throw fault(`needs a list of 0 and 1 for ${excerpt(name)}`);
  });
  const length = columns.at(0)?.length ?? 0;
  const uneven = columns.findIndex((column) => column.length !== length);
  if (uneven >= 0) {
    const [first, other] = [propositions[0], propositions[uneven]].map(excerpt);
    throw fault(`has ${plural(length, 'step')} for ${first}, but ${columns[uneven].length} for ${other}`);
  }
  if (length === 0) throw fault('has no step');
  const steps = columns[0].map((_, step) => propositions.filter((_, at) => readBoolean(columns[at][step])).sort());
  return packTrace({ steps, loop: FINITE });
}
