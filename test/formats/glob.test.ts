import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { nameMatcher } from '../../server/src/formats/glob.js';
import { matchFiles } from '../../server/src/formats/match-files.js';
import { forSeeds } from '../support/builtins.js';
import { memoryFiles } from '../support/memory-files.js';

const PATHS = ['t1', 't2', 't03', 't12', 't13', 'tb', 'a/x', 'a/y', 'b/y', '{a,b}/z', 'a'.repeat(60)];
const FILES = memoryFiles(Object.fromEntries(PATHS.map((path) => [`/data/${path}`, ''])));

test.each([
  ['t[!1]', 't2 tb'],
  ['t[^1-2]', 'tb'],
  ['t[[:digit:]]', 't1 t2'],
  ['t{1..12}', 't1 t12 t2'],
  ['t{13..1..12}', 't1 t13'],
  ['t{01..12}', 't03 t12'],
  ['t{a..c}', 'tb'],
  ['{a/x,b/y}', 'x y'],
  ['{t{1,2},a/{x,q}}', 'x t1 t2'],
  ['t1{,2}', 't1 t12'],
  ['{a,b}/*', 'z'],
  [`${'*a'.repeat(25)}*b`, ''],
])('%s matches %s', (pattern, names) => {
  expect(matchFiles(pattern, '/data', FILES).map((path) => basename(path))).toEqual(names.split(' ').filter(Boolean));
});

test.each(['t{1..999999999}', '{a,b}'.repeat(40)])('%s is refused', (pattern) => {
  expect(() => matchFiles(pattern, '/data', FILES)).toThrow('limit of 50,000 paths');
});

test('names match as under a regular expression', () => {
  const meanings = new Map(Object.entries({ a: 'a', b: 'b', '*': '.*', '?': '.', '[!a]': '[^a]', '[a-b]': '[ab]' }));
  forSeeds(2000, (random) => {
    const tokens = random.list(0, 6, () => random.pick([...meanings.keys()]));
    const name = random.list(0, 6, () => random.pick([...'abc'])).join('');
    const plain = new RegExp(`^${tokens.map((token) => meanings.get(token)).join('')}$`);
    expect(nameMatcher(tokens.join(''))(name), `${tokens.join('')} on ${name}`).toBe(plain.test(name));
  });
});
