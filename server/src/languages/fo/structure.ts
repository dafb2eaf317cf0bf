import { InputError } from '../../support/input-error.js';
import { entryOf } from '../../support/maps.js';
import type { Instance } from '../language.js';

/** A name followed by more names: a sort and its elements, a relation and its arguments. */
export type Row = readonly string[];

/** The `context` of an instance. A function's row ends with the sort of its result. A constant is a function. */
export type FoSignature = {
  readonly sorts: readonly string[];
  readonly relations: readonly Row[];
  readonly functions: readonly Row[];
};

/** The `input` of an example. No two elements have the same name. */
export type Structure = {
  readonly elements: readonly Row[];
  /** A relation and elements for which it holds. */
  readonly facts: readonly Row[];
  /** A function, its arguments and its result. */
  readonly values: readonly Row[];
};

export function keyOf(row: Row): string {
  return row.join('\0');
}

/** Sorts all lists and drops repeats, so that the order of writing does not matter. */
export function makeStructure(
  sortOf: ReadonlyMap<string, string>,
  facts: readonly Row[],
  values: readonly Row[],
): Structure {
  const elements = new Map<string, string[]>();
  for (const element of [...sortOf.keys()].sort()) {
    const sort = sortOf.get(element)!;
    entryOf(elements, sort, () => [sort]).push(element);
  }
  return { elements: sortedRows([...elements.values()]), facts: sortedRows(facts), values: sortedRows(values) };
}

function sortedRows(rows: readonly Row[]): Row[] {
  const byKey = new Map(rows.map((row) => [keyOf(row), row]));
  return [...byKey.keys()].sort().map((key) => byKey.get(key)!);
}

/** `f(a, b)`, or a bare name. */
export function showCall([name, ...args]: Row): string {
  return args.length === 0 ? name : `${name}(${args.join(', ')})`;
}

/** Why a structure with well-sorted rows is still not one for the signature, as the end of a sentence. */
export function whyIncomplete({ elements, values }: Structure, { sorts, functions }: FoSignature): string | undefined {
  const members = new Map(elements.map(([sort, ...names]) => [sort, names]));
  const empty = sorts.find((sort) => !members.has(sort));
  if (empty !== undefined) return `has no element of the sort ${empty}`;
  const given = new Set<string>();
  for (const row of values) {
    const call = row.slice(0, -1);
    if (given.has(keyOf(call))) return `gives two values for ${showCall(call)}`;
    given.add(keyOf(call));
  }
  for (const [name, ...params] of functions) {
    const domains = params.slice(0, -1).map((sort) => members.get(sort)!);
    // This ends at the first gap, so it never counts further than the values that are given.
    for (let index = 0, count = domains.reduce((product, { length }) => product * length, 1); index < count; index++) {
      const call = [name, ...tupleAt(domains, index)];
      if (!given.has(keyOf(call))) return `gives no value for ${showCall(call)}`;
    }
  }
  return undefined;
}

function tupleAt(domains: readonly Row[], index: number): string[] {
  let rest = index;
  return domains.map((domain) => {
    const element = domain[rest % domain.length];
    rest = Math.floor(rest / domain.length);
    return element;
  });
}

/** That of the instance's file, or else the one that its examples imply. Throws `InputError` if they disagree. */
export function signatureOf(instance: Instance): FoSignature {
  if (instance.context) return instance.context as FoSignature;
  const structures = [...instance.train, ...instance.test].map(({ input }) => input as Structure);
  const fail = (problem: string): never => {
    throw new InputError(`In the instance ${instance.name}, ${problem}.`);
  };
  const uses = new Map<string, { part: 'facts' | 'values'; row: Row }>();
  for (const structure of structures) {
    const sortOf = new Map(structure.elements.flatMap(([sort, ...names]) => names.map((name) => [name, sort])));
    for (const part of ['facts', 'values'] as const) {
      for (const [name, ...args] of structure[part]) {
        const row = [name, ...args.map((element) => sortOf.get(element)!)];
        const first = uses.get(name) ?? { part, row };
        if (first.part !== part) fail(`${name} is used both as a relation and as a function`);
        if (keyOf(first.row) !== keyOf(row)) {
          fail(`${name} is used both as ${showCall(first.row)} and as ${showCall(row)}`);
        }
        uses.set(name, first);
      }
    }
  }
  const rowsOf = (part: string): Row[] =>
    sortedRows([...uses.values()].filter((use) => use.part === part).map(({ row }) => row));
  const sorts = [...new Set(structures.flatMap(({ elements }) => elements.map(([sort]) => sort)))].sort();
  const signature = { sorts, relations: rowsOf('facts'), functions: rowsOf('values') };
  structures.forEach((structure, index) => {
    const problem = whyIncomplete(structure, signature);
    if (problem) fail(`example ${index + 1} ${problem}`);
  });
  return signature;
}
