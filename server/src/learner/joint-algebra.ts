import type { Algebra, Example, Instance, Kernel, Language, Value } from '../languages/language.js';
import { WordTable } from '../support/word-table.js';
import { baseGrammar } from './base-grammar.js';
import { restrictToBaseStart } from './base-start.js';
import type { Goal } from './outcome.js';

/** Values over an instance's training and test examples together: the states of the paper's instance automaton. */
export interface JointAlgebra {
  kernel(symbol: string): Kernel;
  /** Whether a value of the expressions' sort is an answer that is right on every training example. */
  fits(value: Value): boolean;
  /** Whether it fits, and is right on every test example too. */
  solves(value: Value): boolean;
  readonly weight: number;
  /** Roughly the memory that its values hold. */
  bytes(): number;
}

/** The examples as the goal sees them: `adequate` treats every one as training. */
export function examplesFor(instance: Instance, goal: Goal): { train: readonly Example[]; test: readonly Example[] } {
  return goal === 'adequate' ? { train: [...instance.train, ...instance.test], test: [] } : instance;
}

export function bindInstance(language: Language, instance: Instance, goal: Goal): JointAlgebra {
  const { train, test } = examplesFor(instance, goal);
  const training = restrictToBaseStart(language.bind(instance, train), baseGrammar(language, instance));
  return joinAlgebras(training, test.length === 0 ? undefined : language.bind(instance, test));
}

export function joinAlgebras(training: Algebra, testing: Algebra | undefined): JointAlgebra {
  if (!testing) {
    const right = (value: Value): boolean => training.right(value);
    const bytes = (): number => training.bytes();
    return { kernel: (symbol) => training.kernel(symbol), fits: right, solves: right, weight: training.weight, bytes };
  }
  const pairs = new WordTable(2);
  const first = (value: Value): Value => pairs.words[value * 2];
  const second = (value: Value): Value => pairs.words[value * 2 + 1];
  const pair = (trained: Value, tested: Value): Value => {
    pairs.scratch[0] = trained;
    pairs.scratch[1] = tested;
    return pairs.intern();
  };
  return {
    weight: training.weight + testing.weight + 1,
    bytes: () => training.bytes() + testing.bytes() + pairs.bytes,
    fits: (value) => training.right(first(value)),
    solves: (value) => training.right(first(value)) && testing.right(second(value)),
    kernel(symbol): Kernel {
      const train = training.kernel(symbol);
      const test = testing.kernel(symbol);
      return (...args) => {
        if (args.length === 1) return pair(train(first(args[0])), test(second(args[0])));
        if (args.length === 2)
          return pair(train(first(args[0]), first(args[1])), test(second(args[0]), second(args[1])));
        return pair(train(...args.map(first)), test(...args.map(second)));
      };
    },
  };
}
