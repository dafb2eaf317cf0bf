import type { BuiltinName, Instance } from '../../languages/language.js';
import { LEAF_NOUNS, nameableLeaves } from '../../languages/nameable-leaves.js';
import { CLASSES } from '../../languages/regex/classes.js';
import { groupBy } from '../../support/maps.js';
import type { Plan } from './plan.js';

/** Each named leaf widens the search. */
const MOST_NAMED = 6;
const MOST_SINGLE_LETTERS = 4;

const OTHER_READING: Partial<Record<BuiltinName, BuiltinName>> = { ctl: 'modal', regex: 'cfg' };

/** The leaves that most of the instances have, unless they are many. */
function sharedLeaves(builtin: BuiltinName, instances: readonly Instance[]): string[] {
  const all = instances.flatMap((instance) => nameableLeaves(builtin, instance));
  const shared = [...groupBy(all, (leaf) => leaf)].filter(([, uses]) => uses.length > instances.length / 2);
  return shared.length > MOST_NAMED ? [] : shared.map(([leaf]) => leaf).sort();
}

/** Whether most instances have too many different digits and letters to take one by one. */
function callForClasses(instances: readonly Instance[]): boolean {
  const isRich = ({ train, test }: Instance): boolean => {
    const text = [...train, ...test].map(({ input }) => input as string).join('');
    return new Set(text.match(/[\p{L}\p{N}]/gu)).size > MOST_SINGLE_LETTERS;
  };
  return instances.filter(isRich).length > instances.length / 2;
}

/** The `language` block. A built-in names the leaves that the seen instances share. */
export function languageText({ text, definition }: Plan, seen: readonly Instance[], mayName: boolean): string {
  if (text !== undefined) return text;
  const builtin = definition.builtin!.name;
  if (builtin === 'regex' && callForClasses(seen)) {
    return `// Digits and letters count by their class. Plain regex takes each one by itself.\nlanguage ${definition.name} = regex(${CLASSES});\n`;
  }
  const noun = LEAF_NOUNS.get(builtin);
  // Numbers mean the same everywhere. The names of the data may not, so they need `mayName`.
  const leaves = mayName || !noun ? sharedLeaves(builtin, seen) : [];
  const other = OTHER_READING[builtin];
  const use = leaves.length > 0 ? `${builtin}(${leaves.join(', ')})` : builtin;
  const line = `language ${definition.name} = ${use};${other ? `  // or: ${other}` : ''}\n`;
  if (leaves.length === 0) return line;
  const advice = noun ? `// Remove the brackets if the DSL must also serve data with other ${noun}s.\n` : '';
  return `// Most instances have these ${noun ?? 'constant'}s, so rules may name them.\n${advice}${line}`;
}
