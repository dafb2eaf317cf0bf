import { BUILTINS } from './builtins.js';
import { leafName } from './common/leaves.js';
import type { BuiltinName, Instance } from './language.js';
import { constantNamed } from './sygus/constant.js';

/** The built-ins whose arguments are nothing but leaves of the data, with what they call those. */
export const LEAF_NOUNS: ReadonlyMap<BuiltinName, string> = new Map([
  ['ltl', 'proposition'],
  ['modal', 'proposition'],
  ['ctl', 'proposition'],
  ['regex', 'letter'],
]);

/** The propositions, letters or numbers that an instance itself brings, spelled as arguments of its built-in. */
export function nameableLeaves(name: BuiltinName, instance: Instance): string[] {
  if (name !== 'sygus' && !LEAF_NOUNS.has(name)) return [];
  const builtin = BUILTINS.get(name)!;
  const { leaves } = builtin.create(builtin.configure([], [instance])).vocabulary(instance);
  return leaves
    .filter((leaf) => name !== 'sygus' || (/^(int|bv)/.test(leaf.sort) && constantNamed(leaf.name)))
    .map((leaf) => leaf.name);
}

/** Those of a built-in's arguments that name such leaves. */
export function namedLeaves(name: BuiltinName, args: readonly string[]): readonly string[] {
  return name === 'regex' ? args.filter((arg) => [...leafName(arg)].length === 1) : args;
}
