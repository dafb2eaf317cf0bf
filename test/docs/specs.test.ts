import { existsSync, readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { nodeFiles } from '../../server/src/formats/node-files.js';
import { loadSpec } from '../../server/src/spec/load.js';
import { runTask } from '../../server/src/synthesis/run-task.js';
import { codeBlocks } from './code-blocks.js';

const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const SPECS = PAGES.filter((page) => existsSync(page))
  .flatMap(codeBlocks)
  .filter(({ kind }) => kind === 'dsls');
/** Blocks may read the examples by a path from the root. */
const PATH = resolve('block.dsls');
/** A search that has not ended after so many polls is stopped, and must have found something by then. */
const MOST_POLLS = 20_000;

test.each(SPECS)('the spec at $page:$line is valid, and its tasks reach a verdict', async ({ code }) => {
  const files = {
    ...nodeFiles,
    read: (path: string) => (resolve(path) === PATH ? Buffer.from(code) : nodeFiles.read(path)),
  };
  const { diagnostics, tasks } = await loadSpec(PATH, files);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  for (const { problem } of tasks) {
    let polls = 0;
    const interruption = (share: number) => (++polls > share * MOST_POLLS ? ('time' as const) : undefined);
    expect((await runTask(problem, { interruption })).verdict, problem.task).not.toBe('unknown');
  }
});
