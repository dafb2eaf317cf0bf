import { expect, test } from 'vitest';
import { baseDsl } from '../../server/src/learner/base-dsl.js';
import { learn } from '../../server/src/learner/learn.js';
import { Budget } from '../../server/src/support/budget.js';
import { runTask } from '../../server/src/synthesis/run-task.js';
import { builtinLanguage, expectAgreement, forSeeds, instanceOf } from '../support/builtins.js';
import { problemsOf } from '../support/spec.js';

const labelled = (positives: string, negatives: string) =>
  [positives, negatives].flatMap((words, index) => words.split('|').map((input) => ({ input, output: index === 0 })));

test('every expression means what JavaScript makes of its notation', () => {
  const args = ['classes', '"{2}"', '"{0,3}"', '"{2,}"', '"[a-c]?\\\\."', '"*"', '"(a?0){2}"'];
  const language = builtinLanguage('regex', args);
  const accepts = (regex, word) => new RegExp(`^(?:${language.notation(regex)})$`, 'su').test(word);
  forSeeds(150, (random) => {
    const words = random.list(0, 4, () => random.list(0, 6, () => random.pick([...'07aBé-. \n😀'])).join(''));
    expectAgreement(random, 'regex', args, words, { accepts }, { depth: 3 });
  });
});

test.each([
  [
    '541-754-3010|800-555-5555|333-444-1290',
    '51-754-3010|800-55-55555|333-444-555|3334445-5555|5a1-754-3010|541-7b4-3010|541-754-30c0|541-754-333-3010|541-3010',
    '([0-9]{3}-){2}[0-9]{4}',
  ],
  [
    '1.2.2020|31.12.1999|7.10.2004',
    '1.2020|1.2.3.2020|111.2.2020|1.222.2020|1.2.20|a.2.2020|1.b.2020|1.2.c020',
    /^\(?\[0-9\]\{1,2\}\\\..*\[0-9\]\{4\}$/,
  ],
  ['ID-204K|ID-917M|ID-350Z', 'IE-204K|ID-20K|ID-204k|ID-2040|ID204K|ID-2A4K', 'ID-[0-9]{3}[A-Z]'],
  ['#0a3f9c|#ffee01|#7b22d4', '#0a3f9g|#0a3f9|00a3f9c', '#[0-9a-f]{6}'],
])('finds a validator for %s in few steps', (positives, negatives, expected) => {
  const instance = instanceOf(labelled(positives, negatives));
  const language = builtinLanguage('regex', ['classes'], [instance]);
  const { expression, cheapest } = learn(
    language,
    instance,
    baseDsl(language, instance),
    'size',
    new Budget(5_000_000),
  );
  expect([cheapest, language.notation(expression, instance)]).toEqual([
    true,
    expect.toSatisfy((text) => (typeof expected === 'string' ? text === expected : expected.test(text))),
  ]);
});

test('takes leaves from the accepted training words alone', () => {
  const instance = { name: 'a', train: labelled('12-5|34-678|90-1', 'x:y'), test: labelled('ab/c', '?') };
  const { rules } = builtinLanguage('regex', ['classes']).vocabulary(instance);
  expect(rules.map(({ lhs, rhs }) => `${lhs} ${JSON.parse(rhs.symbol)}`)).toEqual([
    'Letter -',
    'Field [0-9]{2}-',
    'Run [0-9]+',
    'Range [0-9]{1,3}',
    'Count {4,6}',
  ]);
});

test.each([
  ['10.2.33.4|1.200.3.44', 'Range', ['([0-9]{1,3}\\.){3}', '[0-9]{1,3}'], []],
  ['0A:12:FF|3C:45:07', 'Field', ['([0-9A-F]{2}:){2}'], ['([0-9A-Z]{2}:){2}']],
  ['0A:12:FF|3C:45:07', 'Wide', ['([0-9A-Z]{2}:){2}'], []],
  ['XY 12 ZW|QR 34 ST', 'Field', ['[A-Z]{2}[ ]', '[0-9]{2}[ ]'], ['([0-9A-Z]{2}[ ]){2}']],
  ['$12|$345', 'Field', ['$'], []],
])('from %s, %s derives %j', (words, lhs, present, absent) => {
  const { rules } = builtinLanguage('regex', ['classes']).vocabulary(instanceOf(labelled(words, '')));
  const leaves = rules.filter((rule) => rule.lhs === lhs).map(({ rhs }) => rhs.symbol);
  const derived = [...present, ...absent].filter((leaf) => leaves.includes(JSON.stringify(leaf)));
  expect(derived).toEqual(present);
});

test('rules may name counts and fields, and operators may be added', async () => {
  const [problem] = await problemsOf(`
    language L extends regex(classes, "{2}", "[a-c]+") { op twice(a: regex): regex = concat(a, a); }
    instances I for L { instance a { train { "12ab77" => true; "1ab77" => false; } test { "00c19" => true; } } }
    dsl D for L { S: regex -> concat(repeat(digit, "{2}"), concat("[a-c]+", twice(digit))); }
    check C { instances I; dsl D; }`);
  expect(await runTask(problem, { interruption: () => undefined })).toMatchObject({ verdict: 'holds' });
});

test.each(['"(a+)+"', '"(a){2}(b){2}"', '"{3,1}"', '"[z-a]"', 'word'])('refuses the argument %s', (argument) => {
  expect(() => builtinLanguage('regex', ['classes', argument])).toThrow('neither a letter, nor a count');
});
