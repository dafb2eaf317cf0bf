import type { Order } from '../learner/outcome.js';
import type { LearnedResult } from '../run/run-learning.js';
import { startLearning } from '../run/start-learning.js';
import type { RunOptions } from '../run/supervise.js';
import type * as Engine from '../synthesis/result.js';
import type { Dsl } from '../trees/grammar.js';
import { analyzeMeta, type MetaAnalysis } from './analyze-meta.js';
import { chooseDsl } from './choose-dsl.js';
import type { Diagnostic } from './diagnostic.js';
import { exportText } from './export-text.js';
import { choose, chooseTask, openSpec, type OpenSpec } from './open-spec.js';
import {
  checkValues,
  type CheckOptions,
  type ExportOptions,
  type LearnOptions,
  type SynthesizeOptions,
} from './options.js';
import { performTask } from './perform-task.js';
import { planLearning } from './plan-learning.js';
import { publicCheck, publicSynthesis, type CheckResult, type SynthesisResult } from './task-result.js';

export interface LearnResult extends LearnedResult {
  readonly order: Order;
  /** The data file. */
  readonly file: string;
}

export interface Learning {
  readonly results: readonly LearnResult[];
  /** On the data, such as a file that was passed over. */
  readonly warnings: readonly Diagnostic[];
}

/**
 * A spec without errors, with its imports and data as they were when it was loaded.
 * A name may be left out where the spec has only one block of that kind. Bad input throws `InputError`.
 */
export interface Spec {
  /** Its absolute path. */
  readonly file: string;
  readonly warnings: readonly Diagnostic[];
  readonly tasks: readonly { readonly name: string; readonly kind: 'synthesize' | 'check' }[];
  synthesize(options?: SynthesizeOptions): Promise<SynthesisResult>;
  check(options?: CheckOptions): Promise<CheckResult>;
  /** The cheapest expression for each instance of the data. A path is a file, a folder or a pattern. */
  learn(paths: readonly string[], options?: LearnOptions): Promise<Learning>;
  export(format: 'sygus' | 'langium' | 'json', options?: ExportOptions): string;
  /** A `dsl` block as trees. */
  dsl(name?: string): Dsl;
  analyzeMeta(name?: string): MetaAnalysis;
}

/** Names each field, so that no internal option can be reached from outside. */
function runOptions(options: CheckOptions): RunOptions {
  checkValues(options);
  const { timeout, memory, workers, signal, onProgress } = options;
  return { timeout, memory, workers, signal, onProgress };
}

async function synthesize(spec: OpenSpec, options: SynthesizeOptions): Promise<SynthesisResult> {
  const { solutions, solutionSet, folds, out } = options;
  const task = chooseTask(spec, 'synthesize', options.task);
  const destination = out === undefined ? undefined : { spec: spec.file, folder: out };
  const requests = { ...runOptions(options), solutions, solutionSet, folds };
  const { result, ...files } = await performTask(task, requests, destination);
  return publicSynthesis(result as Engine.SynthesisResult, task.names.language, files);
}

async function check(spec: OpenSpec, options: CheckOptions): Promise<CheckResult> {
  const { result } = await performTask(chooseTask(spec, 'check', options.task), runOptions(options));
  return publicCheck(result as Engine.CheckResult);
}

async function learn(spec: OpenSpec, paths: readonly string[], options: LearnOptions): Promise<Learning> {
  const limits = runOptions(options);
  const { problems, warnings } = planLearning(spec, paths, options);
  const results: LearnResult[] = [];
  for (const { file, problem } of problems) {
    results.push({ ...(await startLearning(problem, limits).result), order: problem.order, file });
  }
  return { results, warnings };
}

/** Reads a spec with its imports and data. It rejects with `InvalidFileError` if any of them has an error. */
export async function loadSpec(path: string): Promise<Spec> {
  const spec = await openSpec(path);
  return {
    file: spec.file,
    warnings: spec.diagnostics,
    tasks: spec.taskHeads.map(({ name, kind }) => ({ name, kind })),
    synthesize: (options = {}) => synthesize(spec, options),
    check: (options = {}) => check(spec, options),
    learn: (paths, options = {}) => learn(spec, paths, options),
    export: (format, options = {}) => exportText(spec, format, options).text,
    dsl: (name) => structuredClone(chooseDsl(spec, name).dsl),
    analyzeMeta: (name) =>
      analyzeMeta(
        choose(
          spec,
          'meta-grammar',
          spec.metas.map((meta) => [meta.name, meta]),
          name,
        ),
      ),
  };
}
