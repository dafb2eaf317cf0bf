// The first release wrote the files of first-release/saved from the specs beside that folder. Do not write them anew.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { isUnedited } from '../../server/src/formats/generated-header.js';
import { nodeFiles } from '../../server/src/formats/node-files.js';
import { writeDsl, writeMeta } from '../../server/src/formats/write-spec.js';
import { loadSpec } from '../../server/src/spec/load.js';
import type { CheckProblem } from '../../server/src/synthesis/problem.js';
import { runTask } from '../../server/src/synthesis/run-task.js';
import { problemsOfFile } from '../support/spec.js';

const FOLDER = `${import.meta.dirname}/first-release`;
const SAVED = readdirSync(`${FOLDER}/saved`);
const textOf = (name: string) => readFileSync(`${FOLDER}/saved/${name}`, 'utf8').replaceAll('\r\n', '\n');

test.each([
  ['names.dsls', ['gain', 'cost', 'keep']],
  ['built-ins.dsls', ['Ltl', 'Regex', 'Ctl', 'Fo', 'Cfg', 'Sygus']],
])('%s, whose names have since gained a meaning, has all its tasks', async (name, tasks) => {
  const problems = await problemsOfFile(`${FOLDER}/${name}`);
  expect(problems.map(({ task }) => task)).toEqual(tasks);
  expect(problems.filter(({ meta }) => meta?.keepBase)).toEqual([]);
});

test.each(SAVED.filter((name) => !name.includes('.solutions.')))('%s has all its rules, and holds', async (name) => {
  const { diagnostics, dsls, tasks } = await loadSpec(`${FOLDER}/saved/${name}`, nodeFiles);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(isUnedited(textOf(name))).toBe(true);
  const [{ names, problem }] = tasks;
  const { dsl } = dsls.find((each) => each.name === names.dsl)!;
  expect(textOf(name)).toContain(writeDsl(names.dsl!, names.language, dsl));
  const result = await runTask(problem as CheckProblem, { interruption: () => undefined });
  expect(result).toMatchObject({ verdict: 'holds', ...(names.meta && { inMeta: true }) });
});

test.each(SAVED.filter((name) => name.includes('.solutions.')))('%s has all its productions', async (name) => {
  const { diagnostics, metas } = await loadSpec(`${FOLDER}/saved/${name}`, nodeFiles);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const [, block, language] = /^meta (\S+) for (\S+)/m.exec(textOf(name))!;
  expect(textOf(name)).toContain(writeMeta(block, language, metas.find((each) => each.name === block)!.meta));
});
