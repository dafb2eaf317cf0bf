import type { Example } from '../languages/language.js';
import { inTurn } from '../synthesis/training-size.js';

/** Without `train`, half of the examples train, but no more than this: DSLs are for learning from few examples. */
const MOST_BY_DEFAULT = 6;

export interface SplitSizes {
  readonly train?: number;
  readonly test?: number;
}

/** Drops repeated examples, and pairs each one that contradicts an earlier one with it. Both of a pair are kept. */
export function distinctExamples<T extends Example>(
  examples: readonly T[],
): { distinct: T[]; contradictions: [T, T][] } {
  const byInput = new Map<string, { first: T; outputs: Set<string> }>();
  const contradictions: [T, T][] = [];
  const distinct = examples.filter((example) => {
    const [input, output] = [JSON.stringify(example.input), JSON.stringify(example.output)];
    const known = byInput.get(input);
    if (known?.outputs.has(output)) return false;
    if (known) {
      known.outputs.add(output);
      contradictions.push([known.first, example]);
    } else {
      byInput.set(input, { first: example, outputs: new Set([output]) });
    }
    return true;
  });
  return { distinct, contradictions };
}

/** Takes the training examples and then the test examples in turn, and leaves the test in the file's order. */
export function splitExamples<T extends Example>(examples: readonly T[], sizes: SplitSizes): { train: T[]; test: T[] } {
  const { train = Math.min(MOST_BY_DEFAULT, Math.ceil(examples.length / 2)), test = Infinity } = sizes;
  const turns = inTurn(examples);
  const tested = new Set(turns.slice(train, train + test));
  return { train: turns.slice(0, train), test: examples.filter((example) => tested.has(example)) };
}
