import type { Example, Instance, Language } from '../languages/language.js';
import { chunks } from '../support/chunks.js';
import { LimitReached } from '../support/budget.js';
import type { Json } from '../support/json.js';
import type { Term } from '../trees/term.js';
import { evaluate } from './kernels.js';

/** An algebra keeps every value that it has made, so a long table is evaluated in parts. */
const ROWS_AT_ONCE = 1000;

/**
 * What an expression over the instance's leaves gives on each input, as an example would hold it. It is `null` where
 * the expression is undefined, or needs a value larger than the language allows.
 */
export function outputsOf(language: Language, instance: Instance, expression: Term, inputs: readonly Json[]): Json[] {
  const { output: standIn } = instance.train.at(0) ?? instance.test[0];
  const holds = (example: Example): boolean => {
    const algebra = language.bind(instance, [example]);
    return algebra.right(evaluate(algebra, expression));
  };
  const labelOf = (input: Json): Json => [true, false].find((output) => holds({ input, output })) ?? null;
  const outputsOn = (part: readonly Json[]): Json[] => {
    try {
      const algebra = language.bind(
        instance,
        part.map((input) => ({ input, output: standIn })),
      );
      const outputs = algebra.outputs?.(evaluate(algebra, expression));
      return outputs?.map((output) => output ?? null) ?? part.map(labelOf);
    } catch (error) {
      if (!(error instanceof LimitReached)) throw error;
      return part.length === 1 ? [null] : chunks(part, Math.ceil(part.length / 2)).flatMap(outputsOn);
    }
  };
  return chunks(inputs, ROWS_AT_ONCE).flatMap(outputsOn);
}

/** A language that gives any instance the leaves of this one, whatever examples it has. */
export function withLeavesOf(language: Language, instance: Instance): Language {
  const overrides: Pick<Language, 'vocabulary' | 'bind'> = {
    vocabulary: () => language.vocabulary(instance),
    bind: (_, examples) => language.bind(instance, examples),
  };
  return Object.assign(Object.create(language) as Language, overrides);
}
