import { filledTable } from '../library/filled-table.js';
import { openSpec } from '../library/open-spec.js';
import type { LearningChoices } from '../library/options.js';
import { planLearning } from '../library/plan-learning.js';
import type { LearnedResult } from '../run/run-learning.js';
import { startLearning } from '../run/start-learning.js';
import { DEFAULT_TIMEOUT } from '../synthesis/problem.js';
import { Batch, type BatchOptions } from './batch.js';
import { VERDICT_STATUS, type ExitStatus } from './exit-status.js';
import { writeFile, type OutputOptions } from './output-file.js';
import { showLearned } from './show-learned.js';
import { shownPath } from './shown-path.js';
import { destinationsOf, printTable } from './table-output.js';

export async function learn(
  file: string,
  data: readonly string[],
  options: BatchOptions & LearningChoices & OutputOptions,
): Promise<ExitStatus> {
  const plan = planLearning(await openSpec(file), data, options);
  const destinations = destinationsOf([...plan.tables.keys()], options);
  const printsTable = options.fill && options.out === undefined && !options.json;
  const batch = new Batch(options, data, printsTable ? process.stderr : process.stdout);
  batch.report(plan.warnings);
  const results: (LearnedResult | undefined)[] = [];
  for (const [index, { file: dataFile, problem, blanks }] of plan.problems.entries()) {
    await batch.run(
      problem.instance.name,
      DEFAULT_TIMEOUT,
      async (limits) => (results[index] = await startLearning(problem, limits).result),
      (learned) => ({
        status: VERDICT_STATUS[learned.verdict],
        json: { ...learned, order: plan.order, file: shownPath(dataFile, data) },
        lines: showLearned(learned, plan, blanks),
      }),
    );
  }
  for (const table of printsTable || destinations.size > 0 ? plan.tables.keys() : []) {
    try {
      const filled = filledTable(plan, results, table);
      if (!filled) continue;
      batch.report(filled.warnings);
      if (printsTable) printTable(filled.bytes);
      else writeFile(destinations.get(table)!, filled.bytes, options.force ?? false);
    } catch (error) {
      batch.fail(error);
    }
  }
  return batch.finish();
}
