import type { Example, Instance, LanguageDefinition } from '../languages/language.js';
import type { Expression } from '../languages/user/expression.js';
import type { Problem } from '../synthesis/problem.js';
import type { Dsl } from '../trees/grammar.js';
import type { MetaGrammar } from '../trees/meta-grammar.js';
import type { Code, Severity } from './codes.js';

/** A stretch of a file. Lines and columns count from 1, and the end is exclusive. */
export interface SourcePlace {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface SpecDiagnostic extends SourcePlace {
  readonly severity: Severity;
  readonly code: Code;
  readonly message: string;
  /** The text of `line`. */
  readonly sourceLine: string;
}

export interface InstanceSource {
  readonly name: string;
  /** Its name in a spec, or its first line in a data file. */
  readonly place: SourcePlace;
  /** For an instance from a data file, the `from` line that brought it. */
  readonly from?: SourcePlace;
  /** One for each example. */
  readonly train: readonly SourcePlace[];
  readonly test: readonly SourcePlace[];
}

export interface TaskHead {
  readonly name: string;
  readonly kind: Problem['kind'];
  /** Of its name. */
  readonly place: SourcePlace;
  /** Of the whole task. */
  readonly block: SourcePlace;
}

export interface LoweredTask {
  readonly problem: Problem;
  readonly names: {
    readonly language: string;
    readonly instances: string;
    readonly holdout?: string;
    readonly meta?: string;
    readonly dsl?: string;
    /** The names of all blocks that the spec can see. */
    readonly taken: readonly string[];
  };
  /** Of its name. */
  readonly place: SourcePlace;
  /** In the order of the problem's. */
  readonly instances: readonly InstanceSource[];
  readonly holdout: readonly InstanceSource[];
}

export interface LoadedDsl {
  readonly name: string;
  /** Of its name. */
  readonly place: SourcePlace;
  readonly language: LanguageDefinition;
  readonly dsl: Dsl;
}

export interface LoadedLanguage {
  readonly definition: LanguageDefinition;
  /** All that the spec declares for it. */
  readonly instances: readonly Instance[];
  /** The language with its built-in configured for further instances as well. Throws `InputError`. */
  withInstances(further: readonly Instance[]): LanguageDefinition;
  /** Reads `input => output` as it would in the spec. Throws `InputError`. */
  readExample(input: Expression, output: Expression): Example;
}

export interface LoadedMeta {
  readonly name: string;
  /** Of its name. */
  readonly place: SourcePlace;
  readonly language: LanguageDefinition;
  readonly meta: MetaGrammar;
  /** How many candidate rules it has, and its bound on macro nesting, in a few words. */
  summary(): string;
}

export interface LoadedSpec {
  /** The file's own, and then the errors of the files that it imports. */
  readonly diagnostics: readonly SpecDiagnostic[];
  /** The file's own tasks. With an error there are none. */
  readonly tasks: readonly LoweredTask[];
  /** The file's own tasks, even with an error. */
  readonly taskHeads: readonly TaskHead[];
  /** The file's own DSLs. With an error there are none. */
  readonly dsls: readonly LoadedDsl[];
  /** The file's own meta-grammars that have no error themselves. */
  readonly metas: readonly LoadedMeta[];
  /** Imported ones too, the file's own first. With an error there are none. */
  readonly languages: readonly LoadedLanguage[];
}
