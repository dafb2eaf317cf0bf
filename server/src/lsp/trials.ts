import type { Markup } from '../formats/report/markup.js';
import { trialHint, trialView } from '../formats/report/try-view.js';
import type { LearningProblem } from '../run/protocol.js';
import { Standby } from '../run/standby.js';
import { startLearning } from '../run/start-learning.js';
import { InputError } from '../support/input-error.js';
import { answerOf } from './answers.js';
import type { Client } from './client.js';
import type { Trial, TrialAnswer } from './protocol.js';
import { isFresh, type ResultStore } from './result-store.js';
import { taskNamed, type SpecDocuments } from './spec-documents.js';
import { sampleOf } from './try-sample.js';
import { readTypedRows } from './typed-examples.js';

/** Nobody waits longer at a keyboard. **Learn from data** has the whole timeout. */
const SECONDS_FOR_A_TRIAL = 5;
const SECONDS_IN_A_HURRY = 0.18;

/** Answers the Try it box. One search runs at a time, in a thread that is kept, and each trial drops the one before. */
export class Trials {
  private readonly standby = new Standby();
  private latest?: AbortController;
  private idle: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly client: Client,
    private readonly specs: SpecDocuments,
    private readonly store: ResultStore,
  ) {}

  /** Null if a later trial has dropped this one. */
  answer(trial: Trial): Promise<TrialAnswer | null> {
    this.latest?.abort();
    const { signal } = (this.latest = new AbortController());
    const answered = this.idle.then(async () => {
      if (signal.aborted) return null;
      const answer = await this.search(trial, signal).catch((error: Error) => final(hintFor(error, trial)));
      return signal.aborted ? null : answer;
    });
    return (this.idle = answered);
  }

  private async search(trial: Trial, signal: AbortSignal): Promise<TrialAnswer> {
    const { problem, lines } = this.read(trial);
    const hurried = trial.hurried === true && !isEmpty(trial);
    const timeout = hurried ? SECONDS_IN_A_HURRY : SECONDS_FOR_A_TRIAL;
    const options = { ...(await this.client.limits(trial.uri)), timeout, signal, standby: this.standby };
    const start = performance.now();
    const learned = await startLearning(problem, options).result;
    if (isEmpty(trial) || signal.aborted) return final(undefined);
    // Each stage of learning has a share of the time, and the first is more than half.
    const partial = hurried && performance.now() - start > (timeout * 1000) / 2;
    return { html: trialView(trial.grammar, answerOf(problem, learned, lines), partial).source, partial };
  }

  /** An empty box stands for its sample, which gets the thread ready. Throws `InputError`. */
  private read(trial: Trial): { problem: LearningProblem; lines: number[] } {
    const spec = this.specs.get(trial.uri);
    const [stored, task] = [this.store.get(spec.uri, trial.task), taskNamed(spec, trial.task)];
    const sample = stored && task && isFresh(stored, task.problem) && sampleOf(task.problem, stored.result);
    if (!sample) throw new InputError('The result is stale. Run the task again.');
    const language = spec.loaded.languages.find(({ definition }) => definition.name === task.names.language)!;
    const rows = readTypedRows(isEmpty(trial) ? sample.text : trial.text, language, sample.example);
    const train = rows.filter(({ blank }) => !blank).map(({ example }) => example);
    if (train.length === 0) throw new InputError('Give at least one line an output, after =>.');
    const blanks = rows.filter(({ blank }) => blank);
    const instance = { name: 'Try it', train, test: [] };
    const problem: LearningProblem = {
      kind: 'learn',
      language: language.withInstances([instance]),
      instance,
      dsl: trial.grammar === 'dsl' ? stored.result.dsl!.grammar : undefined,
      order: stored.result.order,
      blanks: blanks.map(({ example }) => example.input),
    };
    return { problem, lines: blanks.map(({ line }) => line) };
  }
}

function final(view: Markup | undefined): TrialAnswer {
  return { html: view?.source ?? '', partial: false };
}

function isEmpty({ text }: Trial): boolean {
  return text.trim() === '';
}

/** A fault of the text is the same under both grammars, and is said once. */
function hintFor(error: Error, trial: Trial): Markup | undefined {
  if (!(error instanceof InputError)) return trialHint(error.message);
  return trial.grammar === 'dsl' && !isEmpty(trial) ? trialHint(error.message, error.place.line) : undefined;
}
