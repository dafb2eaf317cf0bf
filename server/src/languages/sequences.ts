import type { Json } from '../support/json.js';
import { subterms, type Term } from '../trees/term.js';
import { leafName } from './common/leaves.js';
import type { Instance, LanguageDefinition } from './language.js';
import { FINITE, packTrace, TraceCache } from './ltl/trace.js';

/** A language's inputs as sequences of indexes into an alphabet, whose plainest letters are first. */
export interface Sequences {
  readonly letters: number;
  readonly shortest: number;
  readonly examples: readonly (readonly number[])[];
  /** One input, or for lassos one for each step that they may loop back to. */
  inputsOf(sequence: readonly number[]): Json[];
}

/** A step is a set of propositions, so the alphabet doubles with each. */
const MOST_PROPOSITIONS = 8;
/** So that a class, or the dot, has a letter that the examples lack. */
const FURTHER_LETTERS = 'ax0A -';

/** Enough inputs to tell the expressions apart, for the languages of traces and words. */
export function sequencesFor(
  { builtin }: LanguageDefinition,
  instance: Instance,
  expressions: readonly Term[],
): Sequences | undefined {
  if (builtin?.name === 'ltl') return traces(instance, expressions);
  return builtin?.name === 'regex' ? words(instance) : undefined;
}

function words({ train, test }: Instance): Sequences {
  const examples = [...train, ...test].map(({ input }) => [...(input as string)]);
  const alphabet = [...new Set([...[...new Set(examples.flat())].sort(), ...FURTHER_LETTERS])];
  return {
    letters: alphabet.length,
    shortest: 0,
    examples: examples.map((word) => word.map((letter) => alphabet.indexOf(letter))),
    inputsOf: (sequence) => [sequence.map((letter) => alphabet[letter]).join('')],
  };
}

/** They are finite, lassos or both, as the examples are. */
function traces({ train, test }: Instance, expressions: readonly Term[]): Sequences {
  const cache = new TraceCache();
  const examples = [...train, ...test].map((example) => cache.of(example));
  const occurring = new Set(examples.flatMap(({ steps }) => steps.flat()));
  const leaves = expressions.flatMap(subterms).flatMap(({ symbol, args }) => (args.length > 0 ? [] : leafName(symbol)));
  const named = leaves.filter((name) => occurring.has(name) || (name !== 'true' && name !== 'false'));
  const names = [...new Set(named)].slice(0, MOST_PROPOSITIONS).sort();
  const [anyFinite, anyLasso] = [true, false].map((finite) =>
    examples.some(({ loop }) => (loop === FINITE) === finite),
  );
  return {
    letters: 2 ** names.length,
    shortest: 1,
    examples: examples.map(({ steps }) =>
      steps.map((step) => names.reduce((bits, name, bit) => bits | (Number(step.includes(name)) << bit), 0)),
    ),
    inputsOf(sequence) {
      const steps = sequence.map((bits) => names.filter((_, bit) => (bits >> bit) & 1));
      return [...(anyFinite ? [FINITE] : []), ...(anyLasso ? sequence.keys() : [])].map((loop) =>
        packTrace({ steps, loop }),
      );
    },
  };
}
