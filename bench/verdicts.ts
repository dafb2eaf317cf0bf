import { groupBy } from '../server/src/support/maps.js';
import { whyOpen } from '../server/src/synthesis/decide/decidability.js';
import type { SynthesisResult } from '../server/src/synthesis/result.js';
import { runTask } from '../server/src/synthesis/run-task.js';
import { ALL, Workbench } from '../server/src/synthesis/workbench.js';
import { macroSpec } from './macro-specs.js';
import { problemOf } from './pool-specs.js';
import type { Table } from './section.js';

const SPECS = 200;
/** No shortcut was developed on the specs from this seed on. */
const FIRST_FRESH_SEED = 10_001;
const FRESH_SPECS = 600;
const SECONDS = 2;
const VERDICTS = ['found', 'none', 'unknown'] as const;

interface Trial {
  readonly seed: number;
  /** Why no verdict is promised, if none is. */
  readonly open?: string;
  readonly verdict: SynthesisResult['verdict'];
}

/** Runs in this thread, and ends at the verdict: a smaller DSL, or the reason for a `none`, would not change it. */
async function trial(seed: number): Promise<Trial> {
  const problem = { ...(await problemOf(macroSpec(seed))), timeout: SECONDS };
  const start = performance.now();
  let isSettled = false;
  const result = await runTask(problem, {
    onProgress: ({ phase, solved, total }) => (isSettled ||= solved === total || phase === 'explaining'),
    interruption: (share) =>
      isSettled ? 'cancelled' : performance.now() - start > share * SECONDS * 1000 ? 'time' : undefined,
  });
  return { seed, open: whyOpen(new Workbench(problem).setting(ALL)), verdict: (result as SynthesisResult).verdict };
}

export async function verdicts(): Promise<Table[]> {
  return [await tableOf(1, SPECS), await tableOf(FIRST_FRESH_SEED, FRESH_SPECS)];
}

async function tableOf(first: number, count: number): Promise<Table> {
  const trials: Trial[] = [];
  for (let seed = first; seed < first + count; seed++) trials.push(await trial(seed));
  const seedsOf = (among: readonly Trial[], wanted: Trial['verdict']): number[] =>
    among.filter(({ verdict }) => verdict === wanted).map(({ seed }) => seed);
  const promised = trials.filter(({ open }) => !open);
  const percent = (100 * seedsOf(promised, 'unknown').length) / promised.length;
  return {
    title: `Verdicts after ${SECONDS} s on ${count} random specs with macros and infinitely many rules, from seed ${first}`,
    columns: ['Case', 'Specs', ...VERDICTS, 'Seeds of the unknown'],
    rows: Array.from(
      groupBy(trials, ({ open }) => (open ? `open: ${open}` : 'promised')),
      ([name, own]) => [
        name,
        own.length,
        ...VERDICTS.map((each) => seedsOf(own, each).length),
        seedsOf(own, 'unknown').join(', '),
      ],
    ),
    summary: [`Of the promised verdicts, ${percent.toFixed(1)}% are unknown.`],
  };
}
