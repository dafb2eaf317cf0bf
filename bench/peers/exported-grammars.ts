import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { nodeFiles } from '../../server/src/formats/node-files.js';
import type { LanguageDefinition } from '../../server/src/languages/language.js';
import { loadSpec } from '../../server/src/spec/load.js';
import { InputError } from '../../server/src/support/input-error.js';
import { dealGroups } from '../../server/src/synthesis/deal.js';
import type { CheckProblem } from '../../server/src/synthesis/problem.js';
import { groupsOf } from '../../server/src/synthesis/related.js';
import type { Dsl } from '../../server/src/trees/grammar.js';
import { geometricMean, type BenchOptions, type Table } from '../section.js';
import { CVC5, isInstalled, SolverRunner } from './solvers.js';
import { StringTask, stringTasks } from './string-tasks.js';

const FOLDS = 5;
const TRAINING_EXAMPLES = 2;
const TITLE = "cvc5 on held-out string tasks, with a synthesized grammar and with the task's own";

interface Synthesized {
  readonly dsl: Dsl;
  readonly definition: LanguageDefinition;
}

interface Attempt {
  readonly milliseconds: number;
  /** On the test examples. Absent if cvc5 found nothing. */
  readonly accuracy?: number;
}

function specFor(files: readonly string[]): string {
  return `language Strings = sygus(0, 1);
instances Seen for Strings {
${files.map((file) => `  from ${JSON.stringify(file)} train ${TRAINING_EXAMPLES};`).join('\n')}
}
meta Programs for Strings {
  nonterminal S: string; nonterminal N: int;
  rules S 1..10 from @any size 6; rules N 0..6 from @any size 6;
}
synthesize Best { instances Seen; meta Programs; goal strict; order size; require most; timeout 30; }
`;
}

/** For each fold, synthesizes a DSL from the other tasks and hands it to cvc5 with a task's two training examples. */
export async function exportedGrammars(options: BenchOptions): Promise<Table[]> {
  if (!isInstalled(CVC5)) return [{ title: TITLE, columns: [], rows: [], summary: ['cvc5 is not installed.'] }];
  const runner = new SolverRunner(CVC5, options.scratch);
  const attempt = (task: StringTask, problem: string | undefined): Attempt => {
    if (problem === undefined) return { milliseconds: 0 };
    const { expression, milliseconds } = runner.solve(problem, task.inputs);
    return { milliseconds, accuracy: expression && task.accuracy(expression, task.instance.test) };
  };
  const tasks = stringTasks(options.data);
  const longTasks = tasks.map(({ long }) => new StringTask(long, TRAINING_EXAMPLES));
  const foldOf = dealGroups(groupsOf(longTasks.map(({ instance }) => instance)), FOLDS);
  const rows: { name: string; own: Attempt; exported: Attempt }[] = [];
  for (let fold = 0; fold < FOLDS; fold++) {
    const found = await synthesize(
      options,
      tasks.filter((_, index) => foldOf[index] !== fold).map(({ long }) => long),
    );
    for (const [index, task] of longTasks.entries()) {
      if (foldOf[index] !== fold) continue;
      const exported = attempt(task, found && problemIfAny(task, found));
      rows[index] = { name: tasks[index].name, own: attempt(task, task.problem()), exported };
    }
  }
  const ratios = rows
    .filter(({ own, exported }) => own.accuracy !== undefined && exported.accuracy !== undefined)
    .map(({ own, exported }) => exported.milliseconds / own.milliseconds);
  return [
    {
      title: TITLE,
      columns: ['Task', 'Own grammar, ms', 'Test accuracy', 'Synthesized grammar, ms', 'Test accuracy'],
      rows: rows.map(({ name, own, exported }) => [name, ...cells(own), ...cells(exported)]),
      summary: [
        `Own grammar: ${totals(rows.map(({ own }) => own))}`,
        `Synthesized grammar: ${totals(rows.map(({ exported }) => exported))}`,
        `On the ${ratios.length} tasks solved with both, the synthesized grammar takes ` +
          `${geometricMean(ratios).toFixed(2)} times as long in geometric mean, start-up left out.`,
      ],
    },
  ];
}

/** Runs the command, and reads the DSL back from the file that it writes. */
async function synthesize(
  { command, scratch }: BenchOptions,
  files: readonly string[],
): Promise<Synthesized | undefined> {
  const spec = join(scratch, 'strings.dsls');
  writeFileSync(spec, specFor(files));
  const { status, stderr } = spawnSync(process.execPath, [command, 'synthesize', spec, '--out', scratch], {
    encoding: 'utf8',
  });
  if (status === 2 || status === null) throw new Error(`dslsmith synthesize failed:\n${stderr}`);
  if (status !== 0) return undefined;
  const { problem } = (await loadSpec(join(scratch, 'strings.Best.dsls'), nodeFiles)).tasks[0];
  return { dsl: (problem as CheckProblem).dsl, definition: problem.language };
}

/** A DSL derives nothing on a task that lacks the inputs that it needs. */
function problemIfAny(task: StringTask, { dsl, definition }: Synthesized): string | undefined {
  try {
    return task.problem(dsl, definition);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function cells({ milliseconds, accuracy }: Attempt): string[] {
  return accuracy === undefined ? ['-', '-'] : [milliseconds.toFixed(0), `${(100 * accuracy).toFixed(0)}%`];
}

function totals(attempts: readonly Attempt[]): string {
  const mean = attempts.reduce((sum, { accuracy = 0 }) => sum + accuracy, 0) / attempts.length;
  return (
    `cvc5 fits ${attempts.filter(({ accuracy }) => accuracy !== undefined).length} of ${attempts.length} tasks, ` +
    `${attempts.filter(({ accuracy }) => accuracy === 1).length} of them right on the whole test. ` +
    `Mean test accuracy is ${(100 * mean).toFixed(0)}%, with 0 for a task that it does not fit.`
  );
}
