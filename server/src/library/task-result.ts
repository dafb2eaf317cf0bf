import { writeMeta } from '../formats/write-spec.js';
import type * as Engine from '../synthesis/result.js';

// The results of the library and of `--json`. They leave out what only the report needs, so that it is free to change.

export type DslResult = Omit<Engine.DslResult, 'grammar'>;
export type InstanceResult = Omit<Engine.InstanceResult, 'table'>;

/** A DSL beside the base DSL. An `unknown` instance counts as not solved. */
export interface Score extends Omit<Engine.Score, 'instances' | 'baseInstances'> {
  readonly instances: readonly InstanceResult[];
  readonly baseInstances: readonly InstanceResult[];
}

interface Scores {
  /** Empty if there is no DSL. */
  readonly instances: readonly InstanceResult[];
  /** The base DSL on the task's own instances. */
  readonly base?: { readonly solved: number; readonly instances: readonly InstanceResult[] };
  readonly holdout?: Score;
}

export interface CheckResult extends Omit<Engine.CheckResult, keyof Scores | 'dsl'>, Scores {
  readonly dsl: DslResult;
}

type Reshaped = keyof Scores | 'dsl' | 'solutions' | 'solutionSet' | 'folds';

export interface SynthesisResult extends Omit<Engine.SynthesisResult, Reshaped>, Scores {
  /** With `unknown`, the DSL that came closest, if any solved an instance. */
  readonly dsl?: DslResult;
  /** `complete` says that these are proved to be the smallest, or all that there are. */
  readonly solutions?: { readonly dsls: readonly DslResult[]; readonly complete: boolean };
  /** `text` is a `meta` block whose DSLs are exactly the solutions. */
  readonly solutionSet?:
    | { readonly complete: true; readonly text: string; readonly file?: string }
    | { readonly complete: false; readonly reason: string };
  /** Each instance scored under a DSL that was synthesized without its fold. */
  readonly folds?: Score & { readonly count: number };
  /** The generated file, if one was written. */
  readonly file?: string;
}

function without<T extends object, Key extends keyof T>(object: T, key: Key): Omit<T, Key> {
  const copy = { ...object };
  delete copy[key];
  return copy;
}

function publicDsl(dsl: Engine.DslResult): DslResult {
  return without(dsl, 'grammar');
}

function publicInstances(instances: readonly Engine.InstanceResult[]): InstanceResult[] {
  return instances.map((instance) => without(instance, 'table'));
}

function publicScore(score: Engine.Score): Score {
  const { instances, baseInstances } = score;
  return { ...score, instances: publicInstances(instances), baseInstances: publicInstances(baseInstances) };
}

function publicScores({ instances, base, holdout }: Engine.Result): Scores {
  return {
    instances: publicInstances(instances),
    base: base && { solved: base.solved, instances: publicInstances(base.instances) },
    holdout: holdout && publicScore(holdout),
  };
}

export function publicCheck(result: Engine.CheckResult): CheckResult {
  return { ...result, dsl: publicDsl(result.dsl), ...publicScores(result) };
}

export function publicSynthesis(
  result: Engine.SynthesisResult,
  language: string,
  files: { readonly file?: string; readonly solutionSetFile?: string },
): SynthesisResult {
  const { task, dsl, solutions, solutionSet, folds } = result;
  return {
    ...result,
    dsl: dsl && publicDsl(dsl),
    ...publicScores(result),
    solutions: solutions && { dsls: solutions.dsls.map(publicDsl), complete: solutions.complete },
    solutionSet: solutionSet?.complete
      ? { complete: true, text: writeMeta(`${task}Solutions`, language, solutionSet.meta), file: files.solutionSetFile }
      : solutionSet,
    folds: folds && { count: folds.count, ...publicScore(folds) },
    file: files.file,
  };
}
