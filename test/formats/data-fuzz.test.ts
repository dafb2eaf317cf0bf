import { expect, test } from 'vitest';
import { tableFormatOf } from '../../server/src/formats/table.js';
import { builtinLanguage, forSeeds } from '../support/builtins.js';
import { loadContent, SAMPLES } from '../support/data-files.js';
import { problemsOf } from '../support/spec.js';

const PIECES = [
  '\n',
  '---\n',
  '--\n',
  '++\n',
  '::',
  '()',
  '(not)',
  '99999999999',
  '__proto__',
  '\0',
  '😀',
  ...'01,;:()"|\\X= é',
];

function mutate(random, text) {
  const [at, other] = [random.int(0, text.length), random.int(0, text.length)];
  const lines = text.split('\n');
  return random.pick([
    () => text.slice(0, at) + random.pick(PIECES) + text.slice(at + random.int(0, 2)),
    () => text.slice(0, at) + text.slice(at + random.int(1, 8)),
    () => text.slice(0, at) + text.slice(other, other + 20) + text.slice(at),
    () => text.slice(0, at),
    () =>
      lines.toSpliced(random.int(0, lines.length - 1), 1, ...random.list(0, 2, () => random.pick(lines))).join('\n'),
  ])();
}

test.each(SAMPLES)(
  'each mutation of $file loads and runs, is passed over, or gets a located error',
  ({ name, file, text }) => {
    const outcomes = { loaded: 0, refused: 0 };
    forSeeds(600, (random) => {
      const mutated = random.chance(0.7) ? mutate(random, text) : mutate(random, mutate(random, text));
      const { instances, errors, passedOver } = loadContent(name, file, mutated);
      expect(instances.length + errors.length + passedOver.length).toBe(1);
      for (const { place } of errors) {
        const hasColumn = place.column >= 1 || tableFormatOf(file) !== undefined;
        expect(place.line >= 1 && place.line <= mutated.split('\n').length && hasColumn, mutated).toBe(true);
        outcomes.refused++;
      }
      for (const instance of instances) {
        const language = builtinLanguage(name, [], instances);
        const algebra = language.bind(instance, instance.train);
        for (const leaf of language.vocabulary(instance).leaves)
          expect(algebra.kernel(leaf.name)()).toBeGreaterThanOrEqual(0);
        outcomes.loaded++;
      }
    });
    expect(Math.min(outcomes.loaded, outcomes.refused)).toBeGreaterThan(0);
  },
);

test.each(SAMPLES)(
  'the examples of $file, shown as literals, read back the same from a spec',
  async ({ name, file, text }) => {
    const [instance] = loadContent(name, file, text).instances;
    const language = builtinLanguage(name, [], [instance]);
    const literals = instance.train.map((example) => `${language.showExample(instance, example)};`);
    const [problem] = await problemsOf(`
    language L = ${name};
    instances I for L { instance one { train { ${literals.join(' ')} } } }
    synthesize T { instances I; }`);
    expect(problem.instances[0].train).toEqual(instance.train);
  },
);
