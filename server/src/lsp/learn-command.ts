import { basename, dirname } from 'node:path';
import type { CancellationToken } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { renderLearned } from '../formats/report/render-learned.js';
import type { Diagnostic } from '../library/diagnostic.js';
import { filledTable } from '../library/filled-table.js';
import { planForAnyData, type LearningPlan } from '../library/plan-learning.js';
import type { LearnedResult } from '../run/run-learning.js';
import { Standby } from '../run/standby.js';
import { startLearning } from '../run/start-learning.js';
import type { RunOptions } from '../run/supervise.js';
import { InputError } from '../support/input-error.js';
import { DEFAULT_TIMEOUT } from '../synthesis/problem.js';
import { answerOf } from './answers.js';
import { chooseDsl } from './dsl-commands.js';
import type { LearnTarget } from './protocol.js';
import { openInBrowser } from './report-page.js';
import type { Session } from './session.js';
import type { SpecDocument } from './spec-documents.js';

function withPlace({ file, line, message }: Pick<Diagnostic, 'file' | 'line' | 'message'>): string {
  return file === undefined ? message : `${basename(file)}${line === undefined ? '' : `:${line}`}: ${message}`;
}

function plan(spec: SpecDocument, dsl: string, data: readonly string[]): LearningPlan {
  const paths = data.map((uri) => URI.parse(uri).fsPath);
  try {
    return planForAnyData({ ...spec.loaded, file: spec.path }, paths, { dsl, fill: true });
  } catch (error) {
    throw error instanceof InputError ? new InputError(withPlace({ ...error.place, message: error.message })) : error;
  }
}

/** One after another. After a cancel, the others are `unknown` at once. */
async function learnAll({ problems }: LearningPlan, options: RunOptions): Promise<LearnedResult[]> {
  const standby = new Standby();
  const results: LearnedResult[] = [];
  for (const { problem } of problems) results.push(await startLearning(problem, { ...options, standby }).result);
  return results;
}

/** Shows what `dslsmith learn` finds for data files, with the blank outputs of tables filled in. */
export async function learnCommand(session: Session, target: LearnTarget, token: CancellationToken): Promise<void> {
  const { client, copies, runner, specs, storage } = session;
  const spec = specs.get(target.uri);
  const dsl = await chooseDsl(session, spec, target);
  if (dsl === undefined) return;
  if (!target.data?.length) {
    throw new InputError(
      `This editor cannot ask for files. Run: dslsmith learn ${basename(spec.path)} DATA --dsl ${dsl}`,
    );
  }
  const planned = plan(spec, dsl, target.data);
  token.onCancellationRequested(() => runner.cancel(spec.uri, dsl));
  const subject = { uri: spec.uri, task: dsl };
  const results = await runner.track(subject, DEFAULT_TIMEOUT, (_, options) => learnAll(planned, options));
  if (!results) return;

  const answers = planned.problems.map(({ file, problem, blanks }, index) => {
    return { file, ...answerOf(problem, results[index], blanks?.rows.map(({ line }) => line) ?? []) };
  });
  const withRows = new Set(answers.filter(({ rows }) => rows.length > 0).map(({ file }) => file));
  const save = copies.hold([...withRows].flatMap((file) => filledTable(planned, results, file) ?? []));
  const { reportView } = client.options;
  const folder = reportView && spec.saved ? dirname(spec.path) : storage;
  const content = { dsl, spec: spec.path, answers, notes: planned.warnings.map(withPlace), folder };
  const page = { title: `Learned: ${dsl}`, html: renderLearned(content, reportView ? save : undefined), folder };
  if (reportView) return client.showPage(page);
  await openInBrowser(session, 'learned', page);
  if (save && (await client.choose('The blank outputs have been filled in.', [save]))) await copies.save();
}
