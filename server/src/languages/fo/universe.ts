import { InputError } from '../../support/input-error.js';
import { plural } from '../../support/plural.js';
import type { Instance } from '../language.js';
import { bitsForElement } from './assignments.js';
import { atomsOf, MAX_ATOMS, type Atom } from './atoms.js';
import { MAX_SORTS } from './scope.js';
import { signatureOf, type Structure } from './structure.js';

/** The arguments of `fo(3, 1)`. `depth` is how deep functions may be nested in an atom. */
export type Bounds = { readonly variables: number; readonly depth: number };

/** What is the same for all examples of an instance. */
export interface Universe {
  readonly sorts: readonly string[];
  readonly variables: number;
  readonly atoms: ReadonlyMap<string, Atom>;
}

/** Over all structures of an instance. A value has one bit for each. */
const MAX_ASSIGNMENTS = 2 ** 24;

/** Throws `InputError` for an instance whose examples disagree, or that is past a limit. */
export function universeOf(instance: Instance, { variables, depth }: Bounds): Universe {
  const signature = signatureOf(instance);
  const refuse = (problem: string): never => {
    throw new InputError(`The instance ${instance.name} is too large for fo(${variables}, ${depth}): ${problem}.`);
  };
  if (signature.sorts.length > MAX_SORTS) refuse(`it has more than the limit of ${MAX_SORTS} sorts`);
  const assignments = [...instance.train, ...instance.test].reduce(
    (sum, { input }) =>
      sum + 2 ** (variables * bitsForElement((input as Structure).elements.map(({ length }) => length - 1))),
    0,
  );
  if (assignments > MAX_ASSIGNMENTS) {
    refuse(`its structures take more than the limit of ${plural(MAX_ASSIGNMENTS, 'assignment')}. Use fewer variables`);
  }
  const atoms =
    atomsOf(signature, variables, depth) ??
    refuse(`it has more than the limit of ${plural(MAX_ATOMS, 'atom')}. Use fewer variables or a lower depth`);
  return { sorts: signature.sorts, variables, atoms };
}
