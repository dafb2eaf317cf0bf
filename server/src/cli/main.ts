import { EXIT } from './exit-status.js';
import { runProgram } from './program.js';
import { printFailure } from './show-diagnostics.js';

// When the reader of a pipe goes away, as `head` does, the work and its files still matter, and so does the status.
process.stderr.on('error', () => undefined);
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE' || error.code === 'ERR_STREAM_DESTROYED') return;
  process.stderr.write(`dslsmith: error: The output could not be written: ${error.message}.\n`);
  process.exit(EXIT.badInput);
});
process.on('uncaughtException', (error) => process.exit(printFailure(error, false, [])));

// Any sooner, `process.exit` would cut off output that a pipe has not taken yet. Now it saves tearing down the heap.
process.once('beforeExit', () => process.exit());
void runProgram(process.argv.slice(2)).then((status) => (process.exitCode = status));
