import type { Builtin } from './builtin.js';
import { ltlBuiltin } from './ltl/ltl.js';

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  [ltlBuiltin].map((builtin) => [builtin.name, builtin]),
);
