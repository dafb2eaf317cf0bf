// A worker with the real run control and an engine that behaves as the task's name says.
import { threadId } from 'node:worker_threads';
import { serve } from '../../server/src/run/serve.js';
import { InputError } from '../../server/src/support/input-error.js';

const found = (fields = {}) => ({ kind: 'synthesize', verdict: 'found', solved: 1, notes: [], ...fields });
const megabytes = (count) => new Uint8Array(count * 2 ** 20).fill(1);

function spin(gauge, share = 1, step = () => {}) {
  for (;;) {
    const limit = gauge.interruption(share);
    if (limit) return limit;
    step();
  }
}

function forEver(step = () => {}): never {
  for (;;) step();
}

/** Like a table of values, it doubles and holds both copies meanwhile. */
function fillTable(gauge) {
  let table = megabytes(1);
  let used = 0;
  return spin(gauge, 1, () => {
    if (used === table.length) {
      const grown = new Uint8Array(table.length * 2);
      grown.set(table);
      table = grown;
    }
    table.fill(2, used, (used += 2 ** 16));
  });
}

function afterCheckpoint(work) {
  return (host) => {
    host.onCheckpoint(found({ notes: ['checkpoint'] }));
    host.onProgress({ phase: 'searching', total: 1, solved: 1 });
    return work(host);
  };
}

const jobs = (host, kind, count) =>
  Promise.all(Array.from({ length: count }, (_, id) => host.executor.run({ kind, id })));
const kept = [];

const TASKS = {
  polite: afterCheckpoint((host) => found({ stopped: spin(host) })),
  halfTime: (host) => found({ notes: [spin(host, 0.1), host.interruption(1)] }),
  deaf: afterCheckpoint(() => forEver()),
  deafAtOnce: () => forEver(),
  deafJobs: afterCheckpoint((host) => jobs(host, 'slow', 1).then(() => jobs(host, 'deaf', 2))),
  table: (host) => found({ stopped: fillTable(host), notes: [host.interruption(1)] }),
  tableJobs: async (host) => found({ stopped: (await jobs(host, 'table', 2))[0], notes: [host.interruption(1)] }),
  garbage: (host) => found({ notes: Array.from({ length: 60 }, () => megabytes(20) && host.interruption(1)) }),
  deafArrays: afterCheckpoint(() => forEver(() => kept.push(megabytes(1)))),
  deafObjects: afterCheckpoint(() => forEver(() => kept.push(Array.from({ length: 1000 }, (_, i) => ({ i }))))),
  hugeString: afterCheckpoint(() => 'x'.repeat(2 ** 30)),
  throws: () => JSON.parse('null').rules,
  exits: () => process.exit(7),
  badInput: () => Promise.reject(new InputError('Too many rules.', { file: 'a.dsls', line: 3 })),
  quickJobs: async (host) => found({ notes: await jobs(host, 'quick', 3), leader: threadId }),
  slowJobs: async (host) => found({ notes: await jobs(host, 'slow', 6), leader: threadId }),
  crashingJob: async (host) => jobs(host, 'slow', 1).then(() => jobs(host, 'crash', 1)),
  badInputJob: async (host) => jobs(host, 'slow', 1).then(() => jobs(host, 'badInput', 1)),
  leader: () => found({ leader: threadId }),
  timeout: (host, problem) => found({ notes: [problem.timeout] }),
  executor: (host) => found({ notes: [host.executor !== undefined] }),
};

const JOBS = {
  quick: (id) => ({ id, threadId }),
  slow: (id, gauge) => {
    const end = performance.now() + 200;
    while (performance.now() < end) if (gauge.interruption(1)) return 'cut short';
    return { id, threadId };
  },
  deaf: () => forEver(),
  table: (id, gauge) => fillTable(gauge),
  crash: () => process.exit(9),
  badInput: () => {
    throw new InputError('A value is too large.');
  },
};

serve(
  {
    runTask: async (problem, host) => TASKS[problem.task](host, problem),
    createJobRunner:
      (problem, gauge) =>
      ({ kind, id }) =>
        JOBS[kind](id, gauge),
  },
  new URL(import.meta.url),
);
