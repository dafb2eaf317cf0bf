import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { nodeFiles } from '../../server/src/formats/node-files.js';
import { loadSpec } from '../../server/src/spec/load.js';
import { runTask } from '../../server/src/synthesis/run-task.js';
import { codeBlocks, PAGES } from './pages.js';

const SPECS = PAGES.flatMap(codeBlocks).filter(({ kind }) => kind === 'dsls');
/** Blocks may read the examples by a path from the root. */
const PATH = resolve('block.dsls');
/** A search that has not ended after so many polls is stopped, and must have found something by then. */
const MOST_POLLS = 20_000;

function loadBlock(code: string) {
  const read = (path: string) => (resolve(path) === PATH ? Buffer.from(code) : nodeFiles.read(path));
  return loadSpec(PATH, { ...nodeFiles, read });
}

test.each(SPECS)('the spec at $page:$line is valid, and its tasks reach a verdict', async ({ code }) => {
  const { diagnostics, tasks } = await loadBlock(code);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  for (const { problem } of tasks) {
    let polls = 0;
    const interruption = (share: number) => (++polls > share * MOST_POLLS ? ('time' as const) : undefined);
    expect((await runTask(problem, { interruption })).verdict, problem.task).not.toBe('unknown');
  }
});

test("the README's spec has the answer that it gives", async () => {
  const { code } = SPECS.find(({ page }) => page === 'README.md')!;
  const { tasks } = await loadBlock(code);
  expect(await runTask(tasks[0].problem, { interruption: () => undefined })).toMatchObject({
    optimal: true,
    dsl: { rules: [{ lhs: 'S', rhs: 'and(left, low)' }] },
  });
});
