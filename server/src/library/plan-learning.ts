import type { Order } from '../learner/outcome.js';
import type { LearningProblem } from '../run/protocol.js';
import type { LoweredTask } from '../spec/loaded-spec.js';
import type { Dsl } from '../trees/grammar.js';
import { chooseDsl, chooseLanguage } from './choose-dsl.js';
import type { Diagnostic } from './diagnostic.js';
import { chooseTask, type OpenSpec } from './open-spec.js';
import type { LearningChoices } from './options.js';
import { readInstances } from './read-instances.js';

export interface LearningPlan {
  /** Absent if the spec has no DSL. */
  readonly dsl?: string;
  readonly order: Order;
  readonly problems: readonly { readonly file: string; readonly problem: LearningProblem }[];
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
  const { name, dsl, language: languageName, task } = chooseSource(spec, choices);
  // A DSL is made for an order, by default depth. With no DSL, people expect the smallest expression.
  const order = choices.order ?? task?.problem.order ?? (dsl ? 'depth' : 'size');
  const { instances, warnings } = readInstances(paths, choices.by, chooseLanguage(spec, languageName), dsl);
  const forgotten = !dsl && choices.task === undefined && task?.problem.kind === 'synthesize';
  const hint = forgotten ? [hintAtGeneratedFile(spec)] : [];
  const problems = instances.map(({ file, definition, instance }) => ({
    file,
    problem: { kind: 'learn', language: definition, instance, dsl, order } as const,
  }));
  return { dsl: name, order, problems, warnings: [...hint, ...warnings] };
}
