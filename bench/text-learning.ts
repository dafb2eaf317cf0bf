import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { nodeFiles } from '../server/src/formats/node-files.js';
import { createLanguage } from '../server/src/languages/create-language.js';
import type { Instance, Language } from '../server/src/languages/language.js';
import { baseDsl } from '../server/src/learner/base-dsl.js';
import { learn } from '../server/src/learner/learn.js';
import { loadSpec } from '../server/src/spec/load.js';
import { Budget } from '../server/src/support/budget.js';
import type { Dsl } from '../server/src/trees/grammar.js';
import { percentile, type Section } from './section.js';

const EXAMPLE_COUNTS = [1, 2, 4];
const STEPS = 3_000_000;

/** The time of `learn` in a warm process, on tasks that the DSL was not fitted to. */
export const textLearning: Section = async ({ command, data, scratch }) => {
  const file = join(scratch, 'text.dsls');
  const files = JSON.stringify(join(data, 'text/seen/*.json'));
  writeFileSync(
    file,
    `language Text = text;
instances Seen for Text { from ${files} train 2 part 1 of 2; }
instances Unseen for Text { from ${files} train 2 part 2 of 2; }
synthesize Main { instances Seen; holdout Unseen; require gain; goal strict; order size; }`,
  );
  const { status, stderr } = spawnSync(process.execPath, [command, 'synthesize', file], { encoding: 'utf8' });
  if (status !== 0) throw new Error(`dslsmith synthesize failed:\n${stderr}`);
  const [{ problem }] = (await loadSpec(file, nodeFiles)).tasks;
  const [{ dsl }] = (await loadSpec(join(scratch, 'generated/text.Main.dsls'), nodeFiles)).dsls;
  const language = createLanguage(problem.language);
  const plain: Language = {
    ...language,
    bind: (instance, examples) => Object.assign(language.bind(instance, examples), { inverses: undefined }),
  };

  const tasks = problem.holdout!;
  const measure = (label: string, count: number, using: Language, grammar?: Dsl): (string | number)[] => {
    const runs = tasks.map((task) => timeLearning(using, task, count, grammar));
    const microseconds = runs.map(({ milliseconds }) => milliseconds * 1000);
    const times = [0.5, 0.9].map((share) => (percentile(microseconds, share) / 1000).toFixed(1));
    return [count, label, runs.filter(({ isProved }) => isProved).length, ...times];
  };
  measure('warming up', 2, language, dsl);
  return [
    {
      title: `\`learn\` on ${tasks.length} tasks of text, in a warm process`,
      columns: ['Examples', 'Grammar and search', 'Proved cheapest', 'Median ms', '90% ms'],
      rows: EXAMPLE_COUNTS.flatMap((count) => [
        measure('synthesized DSL', count, language, dsl),
        measure('base DSL', count, language),
        ...(count === 2 ? [measure('synthesized DSL, without inverses', count, plain, dsl)] : []),
      ]),
      summary: [`A time includes finding the ties. Each task gets ${STEPS.toLocaleString('en')} steps.`],
    },
  ];
};

function timeLearning(
  language: Language,
  task: Instance,
  count: number,
  dsl: Dsl | undefined,
): { milliseconds: number; isProved: boolean } {
  const instance = { ...task, train: [...task.train, ...task.test].slice(0, count), test: [] };
  const start = performance.now();
  const { cheapest } = learn(language, instance, dsl ?? baseDsl(language, instance), 'size', new Budget(STEPS));
  return { milliseconds: performance.now() - start, isProved: cheapest };
}
