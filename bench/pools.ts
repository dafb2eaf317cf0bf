import { join } from 'node:path';
import { Budget } from '../server/src/support/budget.js';
import type { SynthesisProblem } from '../server/src/synthesis/problem.js';
import { prove } from '../server/src/synthesis/prove.js';
import { runTask } from '../server/src/synthesis/run-task.js';
import type { Candidate } from '../server/src/synthesis/setting.js';
import { ALL, Workbench } from '../server/src/synthesis/workbench.js';
import { countRules } from '../server/src/trees/enumerate-rules.js';
import { dslSize } from '../server/src/trees/grammar.js';
import { generateAndTest } from './generate-and-test.js';
import { plantedSpec, poolSpec, problemOf, type PlantedRecipe, type PoolRecipe } from './pool-specs.js';
import { geometricMean, type BenchOptions, type Table } from './section.js';

const RANDOM: Omit<PoolRecipe, 'lines'> = {
  seed: 1,
  features: 4,
  instances: 8,
  train: 4,
  test: 3,
  planted: false,
  goal: 'strict',
  order: 'depth',
  require: 'all',
};
const CONJUNCTIONS: PlantedRecipe = {
  features: 5,
  negations: false,
  parts: 3,
  most: 4,
  instances: 10,
  train: 6,
  test: 10,
  goal: 'strict',
  order: 'depth',
  require: 'all',
};

type Line = PoolRecipe['lines'][number];

const line = (lhs: Line[0], offered: number, most: number): Line => [lhs, offered, most];
const random = (lines: readonly Line[], recipe: Partial<PoolRecipe>) => () => poolSpec({ ...RANDOM, lines, ...recipe });

/** A pool of patterns: an operator on formulas from `parts`. */
const patterns =
  (language: string, files: string, unary: readonly string[], parts: string) =>
  (data: string) => `language L = ${language};
instances Seen for L { from ${JSON.stringify(join(data, files))} train 6; }
meta Space for L {
  nonterminal S: formula;
  rules S 1..2 from Part | ${unary.map((operator) => `${operator}(Part)`).join(' | ')} | and(Part, Part) | or(Part, Part);
  Part -> Prop | not(Prop) | ${parts};
}
synthesize Main { instances Seen; meta Space; goal strict; order size; require most; }`;

/** Their sizes are set so that generate-and-test takes 10 to 60 s. They include the kinds on which we gain least. */
export const POOLS: readonly (readonly [name: string, spec: (data: string) => string | Promise<string>])[] = [
  ['random', random([line('S', 37, 5)], { instances: 12 })],
  ['random, planted', random([line('S', 32, 4), line('A', 11, 2)], { planted: true, instances: 12 })],
  ['random, by size', random([line('S', 46, 4)], { goal: 'generalizing', order: 'size', instances: 12 })],
  ['random, adequate', random([line('S', 130, 3)], { goal: 'adequate', features: 6, train: 6, test: 4 })],
  ['random, most', random([line('S', 23, 4), line('A', 8, 2)], { require: 'most' })],
  ['random, most, many unsolved', random([line('S', 18, 4), line('A', 6, 2)], { require: 'most', instances: 20 })],
  [
    'random, most, half unsolved',
    random([line('S', 18, 4), line('A', 6, 2)], { require: 'most', instances: 20, seed: 4 }),
  ],
  ['macros', random([line('S', 22, 4), line('M', 8, 1), line('A', 8, 1)], {})],
  ['macros, most', random([line('S', 24, 4), line('M', 8, 1)], { order: 'size', require: 'most' })],
  ['conjunctions', () => plantedSpec(1, { ...CONJUNCTIONS, features: 6 })],
  ['conjunctions, too few rules', () => plantedSpec(1, { ...CONJUNCTIONS, parts: 5, order: 'size' })],
  [
    '`ltl-finite`',
    patterns(
      'ltl',
      'ltl-finite/seen/*.trace',
      ['F', 'G', 'X'],
      'F(Prop) | G(Prop) | X(Prop) | F(not(Prop)) | G(not(Prop))',
    ),
  ],
  ['`ctl`', patterns('ctl', 'ctl/*.sp', ['AF', 'AG', 'EF', 'EG'], 'AF(Prop) | AG(Prop) | EF(Prop) | EG(Prop)')],
];
const WARM_UP = random([line('S', 16, 4), line('A', 6, 1), line('M', 4, 1)], { seed: 2 });
const WANTED_RATIO = 100;
const PROOF_STEPS = 2e9;

export async function pools({ data }: BenchOptions): Promise<Table[]> {
  await compare(await problemOf(await WARM_UP()));
  const rows: Table['rows'][number][] = [];
  const ratios: number[] = [];
  for (const [name, spec] of POOLS) {
    const problem = await problemOf(await spec(data));
    const { rules, answer, tried, plain, search, task } = await compare(problem);
    ratios.push(plain / search);
    const seconds = [plain.toFixed(1), search.toFixed(3), task.toFixed(2)];
    rows.push([
      name,
      `${problem.goal}, ${problem.order}`,
      rules,
      tried,
      answer,
      ...seconds,
      Math.round(plain / search),
    ]);
  }
  const short = ratios.filter((ratio) => ratio < WANTED_RATIO).length;
  const table: Table = {
    title: 'Finite pools: the complete search against generate-and-test, on one thread',
    columns: [
      'Pool',
      'Task',
      'Rules',
      'DSLs tried',
      'Answer',
      'Generate-and-test (s)',
      'Search (s)',
      'Whole task (s)',
      'Ratio',
    ],
    rows,
    summary: [
      `The search is ${Math.round(geometricMean(ratios))} times faster in geometric mean, ` +
        `from ${Math.round(Math.min(...ratios))} to ${Math.round(Math.max(...ratios))}. ` +
        `It is under ${WANTED_RATIO} times on ${short} of ${ratios.length} pools.`,
      'Both give the same answer, proved, after a warm-up on another pool. The whole task also scores the DSL ' +
        'beside the base DSL, or finds a minimal conflict and its reason.',
    ],
  };
  return [table];
}

async function compare(
  problem: SynthesisProblem,
): Promise<{ rules: string; answer: string; tried: number; plain: number; search: number; task: number }> {
  const setting = new Workbench(problem).setting(ALL);
  const [{ best, tried }, plain] = await timed(() => generateAndTest(setting, new Budget()));
  const [proof, search] = await timed(() =>
    prove(new Workbench(problem).setting(ALL), undefined, new Budget(PROOF_STEPS)),
  );
  const [, task] = await timed(() => runTask(problem, { interruption: () => undefined }));
  const answer = answerOf(best);
  if (!proof.complete || answerOf(proof.best) !== answer) {
    throw new Error(`the search gives ${answerOf(proof.best)}, not ${answer}`);
  }
  return { rules: String(countRules(setting.space)), answer, tried, plain, search, task };
}

function answerOf(best: Candidate | undefined): string {
  return best ? `${best.solved} solved, size ${dslSize(best.dsl)}` : 'none';
}

async function timed<T>(work: () => T): Promise<[result: Awaited<T>, seconds: number]> {
  const start = performance.now();
  const result = await work();
  return [result, (performance.now() - start) / 1000];
}
