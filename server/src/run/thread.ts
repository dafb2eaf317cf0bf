import { Worker, type ResourceLimits } from 'node:worker_threads';
import { failureOf } from './failure.js';
import { MEGABYTE, type Limits } from './limits.js';
import type { Assignment, Failure } from './protocol.js';

/**
 * The heap limit is only a backstop, set above the room: V8 may abort the whole process, not just the thread,
 * when one large allocation crosses it.
 */
function threadResources({ room, workers }: Limits): ResourceLimits {
  const megabytes = room / MEGABYTE;
  return {
    maxOldGenerationSizeMb: Math.ceil(2 * megabytes),
    maxYoungGenerationSizeMb: Math.ceil(Math.min(48, megabytes / workers / 8)),
    stackSizeMb: 16,
  };
}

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
