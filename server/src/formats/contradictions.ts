import { BUILTINS } from '../languages/builtins.js';
import type { Example, Instance, LanguageDefinition } from '../languages/language.js';
import { exampleShape } from '../languages/user/check.js';
import { printExample } from '../languages/user/example.js';
import { plural } from '../support/plural.js';
import type { DataWarning, Sample } from './data-file.js';
import { shorten } from './shorten.js';

type Located = Sample['examples'][number];

const PAIRS_SHOWN = 3;
const KEPT_AT_EACH_END = 100;

/** Warnings that show both examples of the first few pairs, and count the rest. */
export function warnOfContradictions(
  pairs: readonly (readonly [Located, Located])[],
  instance: Instance,
  definition: LanguageDefinition,
): DataWarning[] {
  const cite = (example: Located): string =>
    `line ${example.line} has ${shorten(showExample(definition, instance, example), KEPT_AT_EACH_END, KEPT_AT_EACH_END)}`;
  return pairs.slice(0, PAIRS_SHOWN).map(([first, second], index) => {
    const more = index === PAIRS_SHOWN - 1 ? pairs.length - PAIRS_SHOWN : 0;
    const message =
      `Two examples of ${instance.name} contradict each other, so no expression is right on both: ` +
      `${cite(first)}, and ${cite(second)}.${more > 0 ? ` The instance has ${plural(more, 'more such pair')}.` : ''}`;
    return { message, place: { line: second.line } };
  });
}

/** The language cannot be made yet: a built-in is configured from its instances, and an `op` may have an error. */
function showExample(definition: LanguageDefinition, instance: Instance, example: Example): string {
  const builtin = definition.builtin && BUILTINS.get(definition.builtin.name);
  if (!builtin) return printExample(exampleShape(definition), example);
  return builtin.create(builtin.configure([], [])).showExample(instance, example);
}
