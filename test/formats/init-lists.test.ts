import { expect, test } from 'vitest';
import { initSpec } from '../../server/src/formats/init/init-spec.js';
import { runLearning } from '../../server/src/run/run-learning.js';
import { problemsOf, projectFiles } from '../support/spec.js';

/** What the base DSL of the spec from `init` makes of the one instance. */
async function learned(file: string, content: string) {
  const files = { [`data/${file}`]: content };
  const [{ language, instances }] = await problemsOf(
    initSpec('/project/data', '/project', projectFiles('', files)).text,
    files,
  );
  const problem = { kind: 'learn', language, instance: instances[0], order: 'size' } as const;
  return runLearning(problem, { interruption: () => undefined }).expression;
}

test.each([
  ['a.json', '{"examples": [{"i": [3, 1, 2], "o": [2, 1, 3]}, {"i": [5, 8], "o": [8, 5]}]}', 'reverse(xs)'],
  ['a.json', '[{"input": [3, 1, 4], "output": [1, 4]}, {"input": [5, 8], "output": [8]}]', 'drop(xs, one)'],
  ['a.json', '[{"input": [30, 1], "output": 31}, {"input": [5, 8, 10], "output": 23}]', 'sum(xs)'],
  [
    'a.json',
    '[{"input": ["b", "7", "a"], "output": ["7", "a", "b"]}, {"input": ["d", "c"], "output": ["c", "d"]}]',
    'sorted(xs)',
  ],
  [
    'a.json',
    '[{"i": [true, false, false], "o": [true, false]}, {"i": [true, true, true], "o": [true]}]',
    'distinct(xs)',
  ],
  ['a.json', '[{"i": [1.5, 2.5, 1], "o": 2.5}, {"i": [7.25, 3, 4], "o": 7.25}]', 'max(xs)'],
  [
    'a.json',
    '[{"i": [1, 20, 1], "o": true}, {"i": [1, 20], "o": false}, {"i": [30, 30], "o": true}, {"i": [30, 1, 20], "o": false}]',
    /^same\(/,
  ],
  [
    'a.json',
    '[{"i": [13, 11, 14, 15], "o": [14, 15, 13, 11]}, {"i": [15, 18, 12], "o": [12, 15, 18]}]',
    'rotate(xs, two)',
  ],
  ['a.json', '[{"i": [13, 11, 14, 15], "o": [14, 11, 13, 15]}, {"i": [15, 18, 12], "o": [12, 18, 15]}]', /^swap\(xs/],
  ['a.json', '[{"i": [-3, 12, 7, 4], "o": [-3, 7]}, {"i": [2, 5], "o": [5]}]', 'odds(xs)'],
  ['a.csv', 'len,n,output\n"[4, 5, 6, 7]",3,"[4, 5, 6]"\n"[9, 8]",0,[]', 'take(len_, n)'],
])('init writes list operators for %s: %s', async (file, content, expression) => {
  expect(await learned(file, content)).toMatch(expression);
});

test('init turns on the classes of regex for words with many different letters', () => {
  const { text } = initSpec('/project/a', '/project', projectFiles('', { a: '++\n12-AB\n90-XY\n--\n1-AB\n12-ab' }));
  expect(text).toContain('= regex(classes);');
});
