import { Worker } from 'node:worker_threads';
import { failureOf } from './failure.js';
import { threadResources } from './limits.js';
import type { Assignment, Failure } from './protocol.js';

/** `onFailure` hears of every end of the thread, even one that its owner asked for, and may hear of it twice. */
export function startThread<Message>(
  file: URL,
  assignment: Assignment,
  onMessage: (message: Message) => void,
  onFailure: (failure: Failure) => void,
): Worker {
  // The host's own Node options, such as a debugger's port or a loader, are not meant for this bundle.
  const options = { workerData: assignment, resourceLimits: threadResources(assignment.limits), execArgv: [] };
  return new Worker(file, options)
    .on('message', onMessage)
    .on('error', (error) => onFailure(failureOf(error)))
    .on('messageerror', (error) => onFailure(failureOf(error)))
    .on('exit', (code) => onFailure({ cause: 'crash', message: `a thread ended early, with exit code ${code}` }));
}
