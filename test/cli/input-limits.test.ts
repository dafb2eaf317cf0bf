import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MAX_FILE_BYTES } from '../../server/src/formats/node-files.js';
import { MAX_NESTING, MAX_SORT_SIZE, MAX_VALUE_SIZE, MAX_WORK } from '../../server/src/languages/user/limits.js';
import { DEFAULT_MEMORY } from '../../server/src/run/limits.js';
import { SPEC_LIMITS } from '../../server/src/spec/limits.js';
import { DEFAULT_TIMEOUT } from '../../server/src/synthesis/problem.js';
import { startCommand } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { BY_HAND, PLANE, TEMPORAL } from './specs.js';

const chain = Array.from({ length: 40 }, (_, i) => [`chain${i}.dsls`, i < 39 ? `import "chain${i + 1}.dsls";` : '']);

function withOperator(body) {
  return `language L { input n: int; output int; op big: int = ${body}; }
    instances I for L { instance one { train { 100000 => 0; } test { 1 => 0; } } }
    dsl D for L { S: int -> big; }
    check C { instances I; dsl D; }`;
}

const folder = scratchFolder({
  ...Object.fromEntries(chain),
  'huge.trace': '',
  'huge-data.dsls': `${TEMPORAL}instances I for Temporal { from "huge.trace"; }`,
  'deep-term.dsls': `${PLANE}dsl D for Plane { S: bool -> ${'not('.repeat(50_000)}left${')'.repeat(50_000)}; }`,
  'deep-expression.dsls': withOperator(`${'('.repeat(50_000)}n${')'.repeat(50_000)}`),
  'long-work.dsls': withOperator('fold a = 0 for i in 1..n: fold b = a for j in 1..n: (b + j) % 7'),
  'large-value.dsls': withOperator('len([1..n for i in 1..20])'),
  'cycle.dsls': `import "other.dsls";\n${BY_HAND}`,
  'other.dsls': `import "cycle.dsls";\n${PLANE}`,
});
truncateSync(join(folder, 'huge.trace'), 2 ** 30);

test.each([
  ['huge-data', 2, /the limit is 64 MB/],
  ['deep-term', 2, new RegExp(`error: .*${SPEC_LIMITS.termDepth}`)],
  ['deep-expression', 2, new RegExp(`error: .*${SPEC_LIMITS.nesting}`)],
  ['chain0', 2, new RegExp(`error: .*${SPEC_LIMITS.importDepth}`)],
  ['long-work', 2, /^long-work\.dsls:\d+:\d+: error: .*big.*10,000,000/m],
  ['large-value', 3, /\? Unknown[^]*A value larger than the language allows/],
  ['cycle', 1, /Good {2}✓ Holds/],
])('%s ends cleanly on a small heap', async (name, status, message) => {
  const nodeOptions = ['--max-old-space-size=200'];
  const output = await startCommand(folder, ['check', `${name}.dsls`, '--memory', '400'], { nodeOptions }).ended;
  expect([output.status, output.stderr + output.stdout]).toEqual([status, expect.stringMatching(message)]);
});

test('the manual states the limits that apply', () => {
  const rows = readFileSync('docs/limits.md', 'utf8')
    .split('\n')
    .filter((line) => line.startsWith('|'));
  const stated = (what) =>
    Number(
      rows
        .find((row) => row.startsWith(`| ${what}`))
        .split('|')[2]
        .replace(/\D/g, ''),
    );
  expect({
    characters: stated('characters in a spec'),
    tokens: stated('tokens in a spec'),
    termDepth: stated('depth of a term'),
    nesting: stated('brackets'),
    expansion: stated('all meta-grammars'),
    importDepth: stated('depth of imports'),
    importedFiles: stated('imported files'),
  }).toEqual(SPEC_LIMITS);
  expect(
    ['time', 'memory', 'elements', 'steps of one', 'operators', 'parts in one', 'size of a file'].map(stated),
  ).toEqual([
    DEFAULT_TIMEOUT,
    DEFAULT_MEMORY,
    MAX_VALUE_SIZE,
    MAX_WORK,
    MAX_NESTING,
    MAX_SORT_SIZE,
    MAX_FILE_BYTES / 2 ** 20,
  ]);
});
