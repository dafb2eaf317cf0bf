import { InputError } from '../../support/input-error.js';
import { plural } from '../../support/plural.js';
import type { Nonterminal, Sort } from '../../trees/grammar.js';
import { checkNamedLeaves, leafName, Leaves, occurring } from '../common/leaves.js';
import { LiteralReader } from '../common/literal.js';
import type { Example, Instance, Vocabulary } from '../language.js';
import type { Expression } from '../user/expression.js';

/** What `regex` and `cfg` share. The `input` of an example is a string, and a letter is one Unicode code point. */

export const MAX_WORD_LENGTH = 1000;
/** Over all words of an instance. A value has about two bits for each span. */
const MAX_SPANS = 20_000_000;

export const LITERAL_FORM = 'A word is written as a string: `"0110" => true`, `"" => false`.';
const literal: LiteralReader = new LiteralReader(LITERAL_FORM);

export function readWordExample(_args: readonly string[], input: Expression, output: Expression): Example {
  if (input.kind !== 'string') literal.fail('Expected a word in quotes.');
  const word = input.value.normalize();
  if ([...word].length > MAX_WORD_LENGTH) {
    throw new InputError(`A word may have at most ${plural(MAX_WORD_LENGTH, 'letter')}.`);
  }
  return { input: word, output: literal.label(output) };
}

export function showWordExample(_instance: Instance, { input, output }: Example): string {
  return `${JSON.stringify(input)} => ${output}`;
}

/** Throws `InputError` for a named leaf that is no letter or clashes, and for an instance past the limit. */
export function checkWords(
  named: readonly string[],
  taken: readonly { readonly name: string }[],
  instances: readonly Instance[],
): void {
  checkNamedLeaves(named, taken);
  const long = named.find((symbol) => [...leafName(symbol)].length !== 1);
  if (long !== undefined) throw new InputError(`${long} is not a single letter. Name each one on its own: "a", "b".`);
  for (const { name, train, test } of instances) {
    const lengths = [...train, ...test].map(({ input }) => [...(input as string)].length);
    const spans = lengths.reduce((sum, length) => sum + ((length + 1) * (length + 2)) / 2, 0);
    if (spans <= MAX_SPANS) continue;
    throw new InputError(
      `The words of ${name} have ${plural(spans, 'span')} in all, and the limit is ` +
        `${plural(MAX_SPANS, 'span')}. Use shorter words, or fewer with "test N".`,
    );
  }
}

/** The base nonterminal `Letter` and its leaves. */
export class Letters extends Leaves {
  constructor(sort: Sort, named: readonly string[]) {
    const letter: Nonterminal = { name: 'Letter', params: [], sort, doc: "Any letter of the instance's words." };
    super(letter, named, 'letter');
  }

  /** Tells a letter from the other leaves. Only a letter that the spec names can be without quotes. */
  has(symbol: string): boolean {
    return symbol.startsWith('"') || this.named.get(leafName(symbol)) === symbol;
  }

  of(instance: Instance): Vocabulary {
    return this.vocabulary([...this.named.keys(), ...occurring(instance, ({ input }) => input as string)]);
  }
}
