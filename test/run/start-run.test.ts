import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { RunCrashed } from '../../server/src/run/failure.js';
import { Standby } from '../../server/src/run/standby.js';
import { startRun } from '../../server/src/run/start-run.js';
import { InputError } from '../../server/src/support/input-error.js';
import { term } from '../../server/src/trees/term.js';
import { scratchFolder } from '../support/scratch.js';

const folder = scratchFolder({ 'package.json': '{"type": "module"}' });
const entryPoints = { worker: 'test/run/fake-engine.ts', measured: 'test/run/measured-run.ts' };
buildSync({ entryPoints, outdir: folder, bundle: true, platform: 'node', format: 'esm' });
const workerFile = pathToFileURL(join(folder, 'worker.js'));

function start(task, options = {}, fields = {}) {
  const problem = { kind: 'synthesize', task, instances: [{ name: 'one' }], timeout: 120, ...fields };
  return startRun(problem, { workerFile, workers: 2, ...options });
}

function cancelledAtFirstProgress(task) {
  const run = start(task, { onProgress: () => run.cancel() });
  return run.result;
}

function measured(task, options) {
  const args = [join(folder, 'measured.js'), task, JSON.stringify({ workers: 2, ...options })];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}

describe('time and cancelling', () => {
  test('work that listens ends by itself', async () => {
    expect(await cancelledAtFirstProgress('polite')).toMatchObject({ stopped: 'cancelled', notes: [] });
    expect(await start('polite', { timeout: 1 }).result).toMatchObject({ stopped: 'time', notes: [] });
  });

  test('a share of the time ends before the whole', async () => {
    expect((await start('halfTime', { timeout: 5 }).result).notes).toEqual(['time', undefined]);
  });

  test.each(['deaf', 'deafJobs'])('%s work is killed, and its checkpoint is kept', async (task) => {
    const kept = { verdict: 'found', notes: ['checkpoint'] };
    expect(await cancelledAtFirstProgress(task)).toMatchObject({ ...kept, stopped: 'cancelled' });
    expect(await start(task, {}, { timeout: 1 }).result).toMatchObject({ ...kept, stopped: 'time' });
  });

  test('without a checkpoint the verdict is unknown', async () => {
    const synthesis = await start('deafAtOnce', { timeout: 0.01 }).result;
    expect(synthesis).toMatchObject({ verdict: 'unknown', optimal: false, stopped: 'time', total: 1, instances: [] });
    const dsl = { nonterminals: [], rules: [{ lhs: 'S', rhs: term('f', term('a')) }] };
    expect(await start('deafAtOnce', { timeout: 0.01 }, { kind: 'check', dsl }).result).toMatchObject({
      verdict: 'unknown',
      dsl: { start: 'S', size: 2, rules: [{ lhs: 'S', rhs: 'f(a)' }] },
      instances: [{ name: 'one', status: 'unknown' }],
    });
  });

  test('the engine is told the timeout that applies', async () => {
    expect((await start('timeout', { timeout: 500 }).result).notes).toEqual([500]);
  });

  test('a timeout too long for a timer does not end the run at once', async () => {
    expect((await start('slowJobs', { timeout: 1e9 }).result).stopped).toBeUndefined();
  });
});

describe('memory', () => {
  test.each(['table', 'tableJobs'])('%s: doubling stays under the limit, and there is room afterwards', (task) => {
    const result = measured(task, { memory: 400, wholeProcess: true });
    expect(result).toMatchObject({ stopped: 'memory', notes: [null] });
    expect(result.peak).toBeGreaterThan(150);
    expect(result.peak).toBeLessThan(400);
  });

  test.each(['deafArrays', 'deafObjects'])('%s is killed at the limit, and its checkpoint is kept', (task) => {
    const result = measured(task, { memory: 600, wholeProcess: true });
    expect(result).toMatchObject({ stopped: 'memory', notes: ['checkpoint'] });
    expect(result.peak).toBeLessThan(600);
  });

  test('garbage does not count, nor does what the host held before the run', () => {
    const result = measured('garbage', { memory: 250, ballast: 300 });
    expect(result.stopped).toBeUndefined();
    expect(result.notes).toEqual(Array(60).fill(null));
  });

  test('a value too large for the runtime is a lack of memory, not a crash', async () => {
    expect(await start('hugeString').result).toMatchObject({ stopped: 'memory', notes: ['checkpoint'] });
  });
});

describe('failures', () => {
  test.each([
    ['throws', /^The run crashed: Cannot read properties of null.*\.$/],
    ['exits', /^The run crashed: a thread ended early, with exit code 7\.$/],
    ['crashingJob', /exit code 9/],
  ])('%s gives a sentence', async (task, sentence) => {
    const error = await start(task).result.catch((reason) => reason);
    expect(error).toBeInstanceOf(RunCrashed);
    expect(error.message).toMatch(sentence);
  });

  test('a missing bundle gives a sentence', async () => {
    const { result } = start('polite', { workerFile: pathToFileURL(join(folder, 'missing.js')) });
    await expect(result).rejects.toThrow(RunCrashed);
  });

  test('an input error stays one, from any thread', async () => {
    const error = await start('badInput').result.catch((reason) => reason);
    expect(error).toBeInstanceOf(InputError);
    expect(error).toMatchObject({ message: 'Too many rules.', place: { file: 'a.dsls', line: 3 } });
    await expect(start('badInputJob').result).rejects.toThrow(InputError);
  });
});

describe('jobs', () => {
  test('quick ones start no thread', async () => {
    const { notes, leader } = await start('quickJobs').result;
    expect(notes).toEqual([0, 1, 2].map((id) => ({ id, threadId: leader })));
  });

  test('slow ones are spread over the threads, and none is cut short', async () => {
    const { notes, leader } = await start('slowJobs', { workers: 3 }).result;
    expect(notes.map(({ id }) => id)).toEqual([0, 1, 2, 3, 4, 5]);
    const threads = new Set(notes.map(({ threadId }) => threadId));
    expect(threads.size).toBe(3);
    expect(threads).not.toContain(leader);
  });

  test('one worker, or memory for only one, means no pool', async () => {
    expect((await start('executor', { workers: 1 }).result).notes).toEqual([false]);
    expect((await start('executor', { workers: 8, memory: 200 }).result).notes).toEqual([false]);
    expect((await start('executor', { workers: 8 }).result).notes).toEqual([true]);
  });
});

describe('a thread on standby', () => {
  const leaderOf = async (standby) => (await start('leader', { standby }).result).leader;

  test('serves one run after another, also after a cancel', async () => {
    const standby = new Standby();
    const first = await leaderOf(standby);
    const run = start('polite', { standby, onProgress: () => run.cancel() });
    expect(await run.result).toMatchObject({ stopped: 'cancelled' });
    expect(await leaderOf(standby)).toBe(first);
  });

  test('is not shared by two runs at once', async () => {
    const standby = new Standby();
    await leaderOf(standby);
    expect(new Set(await Promise.all([leaderOf(standby), leaderOf(standby)])).size).toBe(2);
  });

  test.each(['deaf', 'exits'])('is replaced after a run that is %s', async (task) => {
    const standby = new Standby();
    const first = await leaderOf(standby);
    await start(task, { standby, timeout: 0.01 }).result.catch(() => undefined);
    expect(await leaderOf(standby)).not.toBe(first);
  });
});
