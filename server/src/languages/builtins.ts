import type { Builtin } from './builtin.js';
import { cfgBuiltin } from './cfg/cfg.js';
import { foBuiltin } from './fo/fo.js';
import { ctlBuiltin } from './kripke/ctl.js';
import { modalBuiltin } from './kripke/modal.js';
import { ltlBuiltin } from './ltl/ltl.js';
import { regexBuiltin } from './regex/regex.js';
import { sygusBuiltin } from './sygus/sygus.js';
import { textBuiltin } from './text/text.js';

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  [ltlBuiltin, regexBuiltin, modalBuiltin, ctlBuiltin, foBuiltin, cfgBuiltin, sygusBuiltin, textBuiltin].map(
    (builtin) => [builtin.name, builtin],
  ),
);
