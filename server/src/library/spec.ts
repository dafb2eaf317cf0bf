import type { Order } from '../learner/outcome.js';
import type { LearnedResult } from '../run/run-learning.js';
import { startLearning } from '../run/start-learning.js';
import type { RunOptions } from '../run/supervise.js';
import type { Json } from '../support/json.js';
import type * as Engine from '../synthesis/result.js';
import type { Dsl } from '../trees/grammar.js';
import { applyLearned } from './apply-learned.js';
import { filledTable, type FilledTable } from './filled-table.js';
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
  /**
   * What the expression gives on each input, or `null` where it is undefined. An input is a value, an array with one
   * for each column, or a trace or structure in a string, as a spec would write it. Throws `InputError`.
   */
  apply(inputs: readonly Json[]): Json[];
}

export interface Learning {
  readonly results: readonly LearnResult[];
  /** With `fill`, each table for which an expression was found. */
  readonly tables?: readonly FilledTable[];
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
  const requests = { ...runOptions(options), solutions, solutionSet, folds, plot: options.curve };
  const { result, ...files } = await performTask(task, requests, destination);
  return publicSynthesis(result as Engine.SynthesisResult, task.names.language, files);
}

async function check(spec: OpenSpec, options: CheckOptions): Promise<CheckResult> {
  const { result } = await performTask(chooseTask(spec, 'check', options.task), {
    ...runOptions(options),
    plot: options.curve,
  });
  return publicCheck(result as Engine.CheckResult);
}

async function learn(spec: OpenSpec, paths: readonly string[], options: LearnOptions): Promise<Learning> {
  const limits = runOptions(options);
  const plan = planLearning(spec, paths, options);
  const results: LearnResult[] = [];
  for (const { file, problem } of plan.problems) {
    const learned = await startLearning(problem, limits).result;
    const apply: LearnResult['apply'] = (inputs) => applyLearned(problem, learned.expression, inputs);
    // It is not enumerable, so that a result can be cloned and compared as plain data.
    results.push(Object.defineProperty({ ...learned, order: plan.order, file, apply }, 'apply', { enumerable: false }));
  }
  const tables = [...plan.tables.keys()].flatMap((file) => filledTable(plan, results, file) ?? []);
  return { results, ...(options.fill && { tables }), warnings: plan.warnings };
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
