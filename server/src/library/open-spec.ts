import { existsSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { nodeFiles } from '../formats/node-files.js';
import { hasDataExtension } from '../formats/read-data.js';
import { loadSpec } from '../spec/load.js';
import type { LoadedSpec, LoweredTask } from '../spec/loaded-spec.js';
import { InputError } from '../support/input-error.js';
import type { Problem } from '../synthesis/problem.js';
import { InvalidFileError, isError, type Diagnostic } from './diagnostic.js';

/** A spec without errors. */
export interface OpenSpec extends LoadedSpec {
  /** Its absolute path. */
  readonly file: string;
}

/** The diagnostics that the editor shows for a spec. */
export async function validateSpec(path: string): Promise<readonly Diagnostic[]> {
  return (await loadSpec(resolve(path), nodeFiles)).diagnostics;
}

/** Throws `InvalidFileError`. */
export async function openSpec(path: string): Promise<OpenSpec> {
  const file = resolve(path);
  const loaded = await loadSpec(file, nodeFiles);
  if (!loaded.diagnostics.some(isError)) return { ...loaded, file };
  if (!isData(file)) throw new InvalidFileError(loaded.diagnostics);
  const message = `${basename(file)} is not a spec. To get one for data, run dslsmith init on it.`;
  throw new InvalidFileError([{ file, severity: 'error', code: 'bad-input', message }]);
}

function isData(path: string): boolean {
  return existsSync(path) && (statSync(path).isDirectory() || hasDataExtension(path));
}

/** The one with this name or, without a name, the only one. Throws `InputError`, which lists what there is. */
export function choose<T>(spec: OpenSpec, noun: string, choices: readonly (readonly [string, T])[], name?: string): T {
  const chosen = choices.filter(([candidate]) => name === undefined || candidate === name);
  if (chosen.length === 1) return chosen[0][1];
  const names = choices.map(([candidate]) => candidate).join(', ');
  const fault = chosen.length > 1 ? `more than one ${noun}` : `no ${noun}${name === undefined ? '' : ` named ${name}`}`;
  const advice = names === '' ? '' : ` Name one of these: ${names}.`;
  throw new InputError(`${basename(spec.file)} has ${fault}.${advice}`, { file: spec.file });
}

export function tasksOf(spec: OpenSpec, kind: Problem['kind']): LoweredTask[] {
  return spec.tasks.filter(({ problem }) => problem.kind === kind);
}

/** Without a kind, among all tasks. */
export function chooseTask(spec: OpenSpec, kind: Problem['kind'] | undefined, name?: string): LoweredTask {
  const tasks = kind ? tasksOf(spec, kind) : spec.tasks;
  const other = spec.tasks.find(({ problem }) => (name === undefined ? tasks.length === 0 : problem.task === name));
  if (kind && other && !tasks.includes(other)) {
    const { task, kind: otherKind } = other.problem;
    const fault = name === undefined ? `${basename(spec.file)} has no ${kind} task. ` : '';
    throw new InputError(`${fault}${task} is a ${otherKind} task, which dslsmith ${otherKind} runs.`, other.place);
  }
  return choose(
    spec,
    kind ? `${kind} task` : 'task',
    tasks.map((task) => [task.problem.task, task]),
    name,
  );
}
