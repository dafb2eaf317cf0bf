import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { LearnedResult } from '../server/src/run/run-learning.js';
import type { Result } from '../server/src/synthesis/result.js';
import type { BenchOptions } from './section.js';

export interface Measured<R = Result> {
  readonly results: readonly R[];
  /** Wall-clock time of the whole process, start-up included. */
  readonly seconds: number;
  readonly megabytes: number;
}

const LARGEST_OUTPUT = 1 << 28;

/** Runs the bundled command on a spec, as a user would, and measures the process. */
export function measureCommand(options: BenchOptions, args: readonly string[]): Measured {
  const out = join(options.scratch, 'generated');
  const measured = measure<Result>(options, [...args, '--out', out]);
  rmSync(out, { recursive: true, force: true });
  return measured;
}

/** `args` are a spec, data and options. */
export function measureLearning(options: BenchOptions, args: readonly string[]): Measured<LearnedResult> {
  return measure(options, ['learn', ...args]);
}

function measure<R>({ command, scratch }: BenchOptions, args: readonly string[]): Measured<R> {
  const peakFile = join(scratch, 'peak-memory');
  const hook = join(scratch, 'report-peak-memory.mjs');
  // On Linux `maxRSS` starts at what the parent held, and `VmHWM` does not.
  writeFileSync(
    hook,
    `import { existsSync, readFileSync, writeFileSync } from 'node:fs';
const status = '/proc/self/status';
const own = () => existsSync(status) && /VmHWM:\\D*(\\d+)/.exec(readFileSync(status, 'utf8'))?.[1];
process.on('exit', () => writeFileSync(${JSON.stringify(peakFile)}, String(own() || process.resourceUsage().maxRSS)));`,
  );
  const start = performance.now();
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    ['--import', pathToFileURL(hook).href, command, ...args, '--json'],
    { encoding: 'utf8', maxBuffer: LARGEST_OUTPUT },
  );
  const seconds = (performance.now() - start) / 1000;
  if (status === 2 || status === null) throw new Error(`dslsmith ${args.join(' ')} failed:\n${stderr}${stdout}`);
  const { results } = JSON.parse(stdout) as { results: R[] };
  return { results, seconds, megabytes: Number(readFileSync(peakFile, 'utf8')) / 1024 };
}

/** The cells for the columns `Seconds` and `Peak MB`. */
export function costCells({ seconds, megabytes }: Measured): [string, number] {
  return [seconds.toFixed(1), Math.round(megabytes)];
}
