import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { stronglyConnected } from '../server/src/support/graph.js';

/** The groups of files that import each other. Imports of types count, since a reader has to follow those too. */
function circlesAmong(sources: Map<string, string>): string[][] {
  const files = [...sources.keys()];
  const imports = files.map((file) =>
    [...sources.get(file).matchAll(/(?:from |import\()'(\.[^']*)\.js'/g)]
      .map(([, path]) => files.indexOf(join(dirname(file), `${path}.ts`)))
      .filter((index) => index >= 0),
  );
  return stronglyConnected(imports)
    .members.filter((members) => members.length > 1)
    .map((members) => members.map((index) => files[index]).sort());
}

test('a circle of imports is noticed', () => {
  const sources = new Map([
    ['a.ts', "import { b } from './in/b.js';"],
    [join('in', 'b.ts'), "import type { A } from '../a.js';"],
    ['c.ts', "export { a } from './a.js';"],
  ]);
  expect(circlesAmong(sources)).toEqual([['a.ts', join('in', 'b.ts')]]);
});

const LAYERS = ['support', 'trees', 'languages', 'learner', 'synthesis', 'formats', 'spec/checks', 'spec/lowering'];
const ROOTS = LAYERS.map((layer) => join('server/src', layer));

test('no files of the engine, the formats or the lowering of specs import each other in a circle', () => {
  const files = ROOTS.flatMap((root) =>
    readdirSync(root, { recursive: true, encoding: 'utf8' }).map((file) => join(root, file)),
  );
  const sources = files.filter((file) => file.endsWith('.ts'));
  expect(circlesAmong(new Map(sources.map((file) => [file, readFileSync(file, 'utf8')])))).toEqual([]);
});
