import { dirname, resolve } from 'node:path';
import { chooseTask, openSpec, tasksOf } from '../library/open-spec.js';
import type { SynthesisRequests } from '../library/options.js';
import { performTask, type Performed } from '../library/perform-task.js';
import { publicCheck, publicSynthesis } from '../library/task-result.js';
import type { LoweredTask } from '../spec/loaded-spec.js';
import type { Problem } from '../synthesis/problem.js';
import type { Result } from '../synthesis/result.js';
import { Batch, type Answer, type BatchOptions } from './batch.js';
import { VERDICT_STATUS, type ExitStatus } from './exit-status.js';
import { writeFile } from './output-file.js';
import { showResult } from './show-result.js';
import { shownPath } from './shown-path.js';

interface TaskOptions extends BatchOptions, SynthesisRequests {
  readonly task?: string;
  readonly out?: string;
  readonly curve?: boolean;
  readonly report?: string;
}

interface Entry {
  readonly task: LoweredTask;
  readonly result: Result;
}

function answerOf(task: LoweredTask, performed: Performed, seconds: number, paths: readonly string[]): Answer {
  const { result } = performed;
  const [file, solutionSetFile] = [performed.file, performed.solutionSetFile].map(
    (path) => path && shownPath(path, paths),
  );
  return {
    status: VERDICT_STATUS[result.verdict],
    json:
      result.kind === 'check'
        ? publicCheck(result)
        : publicSynthesis(result, task.names.language, { file, solutionSetFile }),
    lines: showResult(result, { seconds, files: [file, solutionSetFile].filter((path) => path !== undefined) }),
  };
}

async function writeReport(file: string, spec: string, entries: readonly Entry[]): Promise<void> {
  const { renderReport } = await import('../formats/report/render-report.js');
  writeFile(file, renderReport(entries, { spec, folder: dirname(resolve(file)) }));
}

export async function runTasks(kind: Problem['kind'], file: string, options: TaskOptions): Promise<ExitStatus> {
  const { solutions, solutionSet, folds, out, report } = options;
  const spec = await openSpec(file);
  const all = tasksOf(spec, kind);
  const tasks = options.task === undefined && all.length > 0 ? all : [chooseTask(spec, kind, options.task)];
  const paths = out === undefined ? [file] : [out, file];
  const batch = new Batch(options, paths);
  batch.report(spec.diagnostics);

  const entries: Entry[] = [];
  for (const task of tasks) {
    await batch.run(
      task.problem.task,
      task.problem.timeout,
      (limits) =>
        performTask(
          task,
          { ...limits, solutions, solutionSet, folds, plot: options.curve ?? report !== undefined },
          { spec: spec.file, folder: out },
        ),
      (performed, seconds) => {
        entries.push({ task, result: performed.result });
        return answerOf(task, performed, seconds, paths);
      },
    );
  }
  if (report !== undefined && entries.length > 0) {
    await writeReport(report, spec.file, entries).catch((error: unknown) => batch.fail(error));
  }
  return batch.finish();
}
