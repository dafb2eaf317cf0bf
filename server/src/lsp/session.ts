import { join } from 'node:path';
import type { Client } from './client.js';
import { FilledCopies } from './filled-copies.js';
import type { SpecDocuments } from './spec-documents.js';
import { defaultStorage, ResultStore } from './result-store.js';
import { TaskRunner } from './task-runner.js';
import { Trials } from './trials.js';

/** What lenses and commands work on, from the client's `initialize` to the end of the process. */
export interface Session {
  readonly client: Client;
  readonly specs: SpecDocuments;
  readonly store: ResultStore;
  readonly runner: TaskRunner;
  readonly trials: Trials;
  readonly copies: FilledCopies;
  /** A folder of the server's own, outside the user's project. */
  readonly storage: string;
}

export function createSession(client: Client, specs: SpecDocuments): Session {
  const storage = client.options.storage ?? defaultStorage();
  const store = new ResultStore(join(storage, 'results'), (message) => client.tell('Warning', message));
  const [runner, trials] = [new TaskRunner(client, specs, store), new Trials(client, specs, store)];
  return { client, specs, store, runner, trials, copies: new FilledCopies(client), storage };
}
