import { LimitReached } from '../../support/budget.js';
import { InputError } from '../../support/input-error.js';
import type { Datum } from '../language.js';
import type { CheckedFunction } from './code.js';
import { evaluatorOf } from './compile.js';
import type { Items } from './datum.js';
import type { Type } from './types.js';

const MAX_ENTRIES = 1024;
const MAX_WORK_FOR_ENTRY = 1000;

/**
 * A function's result for every choice of arguments, with the first argument changing fastest.
 * It is `undefined` unless the function ignores the example, its parameters have few values, and it is quick.
 */
export function tabulate(callee: CheckedFunction): (Datum | undefined)[] | undefined {
  const choices = callee.readsExample ? undefined : tuplesOf(callee.params.map(({ type }) => type));
  const evaluate = evaluatorOf(callee, MAX_WORK_FOR_ENTRY);
  try {
    return choices?.map((args) => evaluate([...args], { inputs: [] }));
  } catch (error) {
    if (error instanceof InputError || error instanceof LimitReached) return undefined;
    throw error;
  }
}

function valuesOf(type: Type): Items | undefined {
  switch (type.kind) {
    case 'bool':
      return [false, true];
    case 'enum':
      return type.members;
    case 'tuple':
      return tuplesOf(type.items);
    case 'set': {
      // Only the values of a Boolean or an enumeration are listed in the order that a set keeps.
      const members = type.element.kind === 'bool' || type.element.kind === 'enum' ? valuesOf(type.element) : undefined;
      if (!members || 2 ** members.length > MAX_ENTRIES) return undefined;
      return members.reduce<Items[]>((sets, member) => [...sets, ...sets.map((set) => [...set, member])], [[]]);
    }
    default:
      return undefined;
  }
}

function tuplesOf(types: readonly Type[]): Items[] | undefined {
  let tuples: Items[] = [[]];
  for (const type of types) {
    const values = valuesOf(type);
    if (!values || tuples.length * values.length > MAX_ENTRIES) return undefined;
    const prefixes = tuples;
    tuples = values.flatMap((value) => prefixes.map((prefix) => [...prefix, value]));
  }
  return tuples;
}
