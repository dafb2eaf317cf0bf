import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { CancellationToken, ErrorCodes, ResponseError } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { LoweredTask } from '../spec/loaded-spec.js';
import { InputError } from '../support/input-error.js';
import { exportCommand, firstError } from './dsl-commands.js';
import { lastResult } from './follow-renames.js';
import { learnCommand } from './learn-command.js';
import { newSpec } from './new-spec.js';
import { taskNamed, type SpecDocument } from './spec-documents.js';
import { COMMANDS, type LearnTarget, type NewSpecOptions, type Target } from './protocol.js';
import { openInBrowser, reportPage } from './report-page.js';
import { isFresh } from './result-store.js';
import type { Session } from './session.js';

type TaskCommand = (
  session: Session,
  spec: SpecDocument,
  target: Target & { task: string },
  token: CancellationToken,
) => Promise<void>;

function runnableTask(spec: SpecDocument, name: string): LoweredTask {
  const task = taskNamed(spec, name);
  if (task) return task;
  const error = firstError(spec);
  throw new InputError(
    error ? `${name} cannot run while the spec has errors. ${error}` : `${basename(spec.path)} has no task ${name}.`,
  );
}

const run: TaskCommand = async ({ runner }, spec, { task }, token) => {
  token.onCancellationRequested(() => runner.cancel(spec.uri, task));
  await runner.run(spec, runnableTask(spec, task));
};

const score: TaskCommand = async (session, spec, { task: name }, token) => {
  const [stored, task] = [lastResult(session, spec, name), runnableTask(spec, name)];
  if (!stored?.unscored || stored.result.kind !== 'synthesize' || !isFresh(stored, task.problem)) {
    throw new InputError(`${name} has no DSL that waits for its scores.`);
  }
  token.onCancellationRequested(() => session.runner.cancel(spec.uri, name));
  await session.runner.score(spec, task, stored.result);
};

const openGrammar: TaskCommand = async (session, spec, { task: name }) => {
  const { client, runner, store } = session;
  const [stored, task] = [lastResult(session, spec, name), taskNamed(spec, name)];
  const deleted = stored?.file !== undefined && !existsSync(stored.file);
  if (deleted && task && isFresh(stored, task.problem)) {
    store.set(spec.uri, name, { ...stored, file: runner.generate(spec, task, stored.result) });
  }
  const file = store.get(spec.uri, name)?.file;
  if (!file || !existsSync(file)) throw new InputError(`${name} has no generated grammar. Run the task first.`);
  await client.open(file, 'editor');
};

const showReport: TaskCommand = async (session, spec, target) => {
  const { client, storage } = session;
  if (!lastResult(session, spec, target.task))
    throw new InputError(`${target.task} has no result. Run the task first.`);
  if (client.options.reportView) client.showReport(target);
  else await openInBrowser(session, 'report', reportPage(session, target, storage)!);
};

const TASK_COMMANDS = new Map<string, TaskCommand>([
  [COMMANDS.run, run],
  [COMMANDS.score, score],
  [COMMANDS.openGrammar, openGrammar],
  [COMMANDS.showReport, showReport],
]);

/** The name of the task that a target means. Absent if the user was asked, and chose none. */
async function chooseTask(
  { client }: Session,
  { path, loaded }: SpecDocument,
  { task, line = -1 }: Target,
): Promise<string | undefined> {
  if (task !== undefined) return task;
  const heads = loaded.taskHeads;
  if (heads.length === 0) throw new InputError(`${basename(path)} has no synthesize or check task.`);
  const atCursor = heads.find(({ block }) => block.line <= line + 1 && line < block.endLine);
  const head = heads.length === 1 ? heads[0] : atCursor;
  return (
    head?.name ??
    client.choose(
      'Which task?',
      heads.map(({ name }) => name),
    )
  );
}

function invalid(message: string): ResponseError {
  return new ResponseError(ErrorCodes.InvalidParams, message);
}

function targetOf(argument: unknown): Target {
  if (typeof (argument as Partial<Target> | undefined)?.uri === 'string') return argument as Target;
  throw invalid('The argument must be an object with the `uri` of a spec.');
}

function learnTargetOf(argument: unknown): LearnTarget {
  const target: LearnTarget = targetOf(argument);
  const { data = [] } = target;
  if (Array.isArray(data) && data.every((uri) => typeof uri === 'string')) return target;
  throw invalid('`data` must be a list of URIs.');
}

function newSpecOptionsOf(argument: unknown): NewSpecOptions {
  const train = (argument as NewSpecOptions | undefined)?.train ?? undefined;
  if (train === undefined || (Number.isSafeInteger(train) && train > 0)) return { train };
  throw invalid('`train` must be a whole number from 1.');
}

async function dispatch(session: Session, command: string, args: unknown[], token: CancellationToken): Promise<void> {
  const [argument, options] = args;
  const taskCommand = TASK_COMMANDS.get(command);
  if (taskCommand) {
    const target = targetOf(argument);
    const spec = session.specs.get(target.uri);
    const task = await chooseTask(session, spec, target);
    if (task !== undefined) await taskCommand(session, spec, { uri: spec.uri, task, instance: target.instance }, token);
  } else if (command === COMMANDS.cancel) {
    const target = argument === undefined ? undefined : targetOf(argument);
    session.runner.cancel(target && URI.parse(target.uri).toString(), target?.task);
  } else if (command === COMMANDS.newSpec) {
    if (typeof argument !== 'string') throw invalid('The argument must be the URI of a folder.');
    await newSpec(session.client, URI.parse(argument).fsPath, newSpecOptionsOf(options));
  } else if (command === COMMANDS.learn) {
    await learnCommand(session, learnTargetOf(argument), token);
  } else if (command === COMMANDS.export) {
    await exportCommand(session, targetOf(argument));
  } else if (command !== '') {
    throw invalid(`There is no command ${command}.`);
  }
}

/** What the user can put right comes as a message. The empty command is that of a lens that is only text. */
export async function executeCommand(
  session: Session,
  command: string,
  args: unknown[],
  token = CancellationToken.None,
): Promise<null> {
  try {
    await dispatch(session, command, args, token);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    session.client.tell('Error', error.message);
  }
  return null;
}
