import type { Example, Instance } from '../languages/language.js';

/** Labelled examples alternate, from a positive one, for as long as both kinds last. */
export function inTurn<T extends Example>(examples: readonly T[]): readonly T[] {
  const positives = examples.filter(({ output }) => output === true);
  const negatives = examples.filter(({ output }) => output === false);
  if (positives.length + negatives.length < examples.length) return examples;
  const turns: T[] = [];
  for (let i = 0; turns.length < examples.length; i++) {
    if (i < positives.length) turns.push(positives[i]);
    if (i < negatives.length) turns.push(negatives[i]);
  }
  return turns;
}

/** Half of the test always stays a test. */
export function mostTraining({ train, test }: Instance): number {
  return train.length + Math.floor(test.length / 2);
}

/** The instance with up to `count` training examples. Those beyond its own are taken from its test. */
export function withTraining(instance: Instance, count: number): Instance {
  const train = [...inTurn(instance.train), ...inTurn(instance.test)].slice(0, Math.min(count, mostTraining(instance)));
  const taken = new Set(train);
  return { ...instance, train, test: instance.test.filter((example) => !taken.has(example)) };
}
