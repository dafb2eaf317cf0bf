import type { Builtin } from './builtin.js';
import { ltlBuiltin } from './ltl/ltl.js';
import { sygusBuiltin } from './sygus/sygus.js';

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  [ltlBuiltin, sygusBuiltin].map((builtin) => [builtin.name, builtin]),
);
