/** Small random tasks for property tests. plain-setting.ts makes one a Setting, and plain-problem.ts a Problem. */
import fc from 'fast-check';
import type { Goal, Order } from '../../server/src/learner/outcome.js';
import { printRule, type Rule } from '../../server/src/trees/grammar.js';
import { printTerm, term, termSize } from '../../server/src/trees/term.js';
import { bruteRules, type PlainCheck, type PlainSynthesis, type PlainTask } from './brute-force.js';
import type { PlainLanguage } from './plain-language.js';
import { randomDsl, randomExpression, randomMeta, type GrammarOptions } from './random-grammars.js';
import { randomInstance, randomLanguage, type LanguageOptions } from './random-languages.js';
import { Random } from './random.js';

export { toLanguage } from './plain-language.js';

/** What is left out is chosen at random. */
export interface TaskOptions extends LanguageOptions, GrammarOptions {
  readonly goal?: Goal;
  readonly order?: Order;
  readonly require?: 'all' | 'most';
  /** Default: 3. */
  readonly maxInstances?: number;
}

/** Most instances are planted: `rules` derive a solution. */
function randomTask(random: Random, plain: PlainLanguage, rules: readonly Rule[], options: TaskOptions): PlainTask {
  const all = [...rules, ...plain.signature.rules];
  const instances = random.list(1, options.maxInstances ?? 3, (index) => {
    const targets = random.list(1, 12, () => randomExpression(random, all, term('S'), 5));
    const [largest] = targets.filter((target) => target !== undefined).sort((a, b) => termSize(b) - termSize(a));
    return randomInstance(random, plain, `i${index}`, largest);
  });
  const goal = options.goal ?? random.pick(['adequate', 'generalizing', 'strict'] as const);
  return { plain, instances, goal, order: options.order ?? random.pick(['depth', 'size'] as const) };
}

export function randomCheck(seed: number, options: TaskOptions = {}): PlainCheck {
  const random = new Random(seed);
  const plain = randomLanguage(random, options);
  const dsl = randomDsl(random, plain.signature, options);
  return { ...randomTask(random, plain, dsl.rules, options), dsl };
}

export function randomSynthesis(seed: number, options: TaskOptions = {}): PlainSynthesis {
  const random = new Random(seed);
  const plain = randomLanguage(random, options);
  const meta = randomMeta(random, plain.signature, options);
  const rules = bruteRules(plain.signature, meta, options.infinite ? 3 : 20);
  const task = randomTask(random, plain, random.shuffle(rules).slice(0, 6), options);
  return { ...task, meta, require: options.require ?? random.pick(['all', 'most'] as const) };
}

export function describeTask(task: PlainCheck | PlainSynthesis): string {
  const { signature, tables } = task.plain;
  const examples = (list: PlainTask['instances'][0]['train']) => list.map(({ input, output }) => `${input}=>${output}`);
  return [
    `goal ${task.goal}, order ${task.order}, base start ${signature.start ?? 'none'}`,
    ...signature.operators.map(({ name, params, sort }) => `op ${name}(${params}): ${sort} = ${tables.get(name)}`),
    ...signature.rules.map(printRule),
    ...task.instances.map(
      ({ name, train, test, context }) =>
        `${name}: train ${examples(train)} test ${examples(test)} own ${JSON.stringify(context ?? [])}`,
    ),
    ...('dsl' in task
      ? task.dsl.rules.map(printRule)
      : [
          `require ${task.require}`,
          ...task.meta.lines.map(
            ({ lhs, min, max, from }) => `rules ${lhs} ${min}..${max ?? '*'} from ${from.map(printTerm).join(' | ')}`,
          ),
          ...task.meta.productions.map(printRule),
        ]),
  ].join('\n');
}

/** A failure shows the task, and the seed that rebuilds it. */
function seeded<T extends PlainCheck | PlainSynthesis>(make: (seed: number) => T): fc.Arbitrary<T> {
  return fc.noShrink(fc.noBias(fc.nat())).map((seed) => {
    const task = make(seed);
    return Object.defineProperty(task, fc.toStringMethod, { value: () => `task seed ${seed}\n${describeTask(task)}` });
  });
}

export function checkTasks(options: TaskOptions = {}): fc.Arbitrary<PlainCheck> {
  return seeded((seed) => randomCheck(seed, options));
}

export function synthesisTasks(options: TaskOptions = {}): fc.Arbitrary<PlainSynthesis> {
  return seeded((seed) => randomSynthesis(seed, options));
}
