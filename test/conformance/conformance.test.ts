import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { createLanguage } from '../../server/src/languages/create-language.js';
import { runTask } from '../../server/src/synthesis/run-task.js';
import { containsDsl } from '../../server/src/trees/membership.js';
import { compileMeta } from '../../server/src/trees/rule-space.js';
import { problemsOfFile } from '../support/spec.js';

const FOLDER = join(import.meta.dirname, 'cases');
const CASES = readdirSync(FOLDER)
  .filter((file) => file.endsWith('.dsls'))
  .map((file) => file.slice(0, -'.dsls'.length));

describe('conformance', () => {
  it.each(CASES)('%s', async (name) => {
    const answers = JSON.parse(readFileSync(join(FOLDER, `${name}.json`), 'utf8'));
    const problems = await problemsOfFile(join(FOLDER, `${name}.dsls`));
    expect(problems.map(({ task }) => task).sort()).toEqual(Object.keys(answers).sort());

    for (const problem of problems) {
      // The engine has no clock, so nothing else could end a run that hangs.
      const deadline = Date.now() + 170_000;
      const result = await runTask(problem, { interruption: () => (Date.now() > deadline ? 'time' : undefined) });
      const { size, ...fields } = answers[problem.task];
      expect(result).toMatchObject({
        task: problem.task,
        ...fields,
        ...(size !== undefined && { dsl: { size }, optimal: true }),
      });
      expect(result.stopped).toBeUndefined();

      if (result.verdict === 'found') {
        const space = compileMeta(problem.meta!, createLanguage(problem.language).signature);
        expect(containsDsl(space, result.dsl!.grammar)).toBe(true);
      } else if (result.verdict === 'none') {
        expect(result.explanation).toMatchObject({ minimal: true, reason: expect.not.stringMatching('undetermined') });
      }
    }
  });
});
