import type { Example, Instance } from '../../languages/language.js';
import { Random } from '../../support/random.js';

/**
 * The instance with other examples for training: as many as it has, and if they are labelled as many of each label.
 * Split 0 is the instance itself.
 */
export function resplit(instance: Instance, split: number): Instance {
  if (split === 0) return instance;
  const examples = [...instance.train, ...instance.test];
  const random = new Random(split);
  const isLabelled = examples.every(({ output }) => typeof output === 'boolean');
  const left = new Set(examples.keys());
  const draw = ({ output }: Example): Example => {
    const index = random.pick([...left].filter((each) => !isLabelled || examples[each].output === output));
    left.delete(index);
    return examples[index];
  };
  const train = instance.train.map(draw);
  return { ...instance, train, test: [...left].map((index) => examples[index]) };
}
