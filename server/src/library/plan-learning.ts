import type { Blanks } from '../formats/data-file.js';
import { nodeFiles } from '../formats/node-files.js';
import type { Order } from '../learner/outcome.js';
import type { LearningProblem } from '../run/protocol.js';
import type { LoweredTask } from '../spec/loaded-spec.js';
import { InputError } from '../support/input-error.js';
import { entryOf } from '../support/maps.js';
import type { Dsl } from '../trees/grammar.js';
import { chooseDsl, chooseLanguage } from './choose-dsl.js';
import type { Diagnostic } from './diagnostic.js';
import { chooseTask, type OpenSpec } from './open-spec.js';
import type { LearningChoices } from './options.js';
import { readInstances } from './read-instances.js';

export interface PlannedProblem {
  readonly file: string;
  readonly problem: LearningProblem;
  /** Where the problem's blanks are in the file. */
  readonly blanks?: Blanks;
}

export interface LearningPlan {
  /** Absent if the spec has no DSL. */
  readonly dsl?: string;
  readonly order: Order;
  readonly problems: readonly PlannedProblem[];
  /** The files to fill in, each with the bytes that were read. */
  readonly tables: ReadonlyMap<string, Uint8Array>;
  readonly warnings: readonly Diagnostic[];
}

interface Source {
  readonly name?: string;
  readonly dsl?: Dsl;
  readonly language?: string;
  /** The task that says how expressions are ordered. */
  readonly task?: LoweredTask;
}

function chooseSource(spec: OpenSpec, choices: LearningChoices): Source {
  const named = choices.task === undefined ? undefined : chooseTask(spec, undefined, choices.task);
  if (choices.dsl === undefined && (named || spec.dsls.length === 0)) {
    const task = named ?? spec.tasks.at(0);
    const dsl = named?.problem.kind === 'check' ? named.problem.dsl : undefined;
    return { name: dsl && named?.names.dsl, dsl, language: task?.names.language, task };
  }
  const { name, dsl, language } = chooseDsl(spec, choices.dsl);
  return { name, dsl, language: language.name, task: named ?? spec.tasks.find(({ names }) => names.dsl === name) };
}

function hintAtGeneratedFile({ file }: OpenSpec): Diagnostic {
  const message =
    'This spec has no DSL. To learn with a synthesized one, name the file that dslsmith synthesize wrote.';
  return { file, severity: 'warning', code: 'no-dsl', message };
}

/** One problem for each instance of the data. Throws `InputError`. */
export function planLearning(spec: OpenSpec, paths: readonly string[], choices: LearningChoices): LearningPlan {
  const plan = planForAnyData(spec, paths, choices);
  const other = choices.fill && plan.problems.find(({ blanks }) => !blanks);
  if (other) throw new InputError('Only a table can be filled in: CSV, TSV or JSON.', { file: other.file });
  return plan;
}

/** With `fill`, data that is no table is only learned from. Throws `InputError`. */
export function planForAnyData(spec: OpenSpec, paths: readonly string[], choices: LearningChoices): LearningPlan {
  const { name, dsl, language: languageName, task } = chooseSource(spec, choices);
  // A DSL is made for an order, by default depth. With no DSL, people expect the smallest expression.
  const order = choices.order ?? task?.problem.order ?? (dsl ? 'depth' : 'size');
  // The places of the blanks hold for these bytes, even if the file is saved again meanwhile.
  const contents = new Map<string, Uint8Array>();
  const read = (path: string): Uint8Array => entryOf(contents, path, () => nodeFiles.read(path));
  const files = choices.fill ? { ...nodeFiles, read } : nodeFiles;
  const { instances, warnings } = readInstances(paths, choices, chooseLanguage(spec, languageName), dsl, files);
  const forgotten = !dsl && choices.task === undefined && task?.problem.kind === 'synthesize';
  const hint = forgotten ? [hintAtGeneratedFile(spec)] : [];
  const problems = instances.map(({ file, definition, instance, blanks }): PlannedProblem => {
    const inputs = blanks && { blanks: blanks.rows.map(({ input }) => input) };
    return { file, blanks, problem: { kind: 'learn', language: definition, instance, dsl, order, ...inputs } };
  });
  const tables = new Map(problems.flatMap(({ file, blanks }) => (blanks ? [[file, read(file)]] : [])));
  return { dsl: name, order, problems, tables, warnings: [...hint, ...warnings] };
}
