import { InputError } from '../support/input-error.js';
import type { Failure } from './protocol.js';

/** A run ended through a fault of dslsmith or of the machine, not of the input. Its message is a sentence. */
export class RunCrashed extends Error {
  constructor(detail: string) {
    super(`The run crashed: ${detail.replace(/\.$/, '')}.`);
    this.name = 'RunCrashed';
  }
}

/** How V8 says that an array, a map or a string cannot grow any more. */
const CANNOT_GROW = /allocation failed|Invalid (typed array|array buffer|string) length|maximum size exceeded/;

export function failureOf(error: unknown): Failure {
  if (error instanceof InputError) return { cause: 'input', message: error.message, place: error.place };
  if (!(error instanceof Error)) return { cause: 'crash', message: String(error) };
  const heapIsFull = 'code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY';
  if (heapIsFull || (error instanceof RangeError && CANNOT_GROW.test(error.message))) return { cause: 'memory' };
  return { cause: 'crash', message: error.message.split('\n')[0] };
}
