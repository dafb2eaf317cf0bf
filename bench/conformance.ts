import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { SynthesisResult } from '../server/src/synthesis/result.js';
import { plantedSpec } from './pool-specs.js';
import { costCells, measureCommand, measureSpec, type Measured } from './run-command.js';
import type { BenchOptions, Table } from './section.js';

const CASES = 'test/conformance/cases';
const FRESH_SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];
const COLUMNS = ['Case', 'Verdicts', 'Seconds', 'Peak MB'];

function rowOf(label: string, measured: Measured): (string | number)[] {
  const verdicts = (measured.results as SynthesisResult[]).map(({ verdict, optimal }) =>
    optimal ? 'optimal' : verdict,
  );
  return [label, verdicts.join(', '), ...costCells(measured)];
}

function casesNamed(options: BenchOptions, prefix: string): (string | number)[][] {
  return readdirSync(CASES)
    .filter((name) => name.startsWith(prefix) && name.endsWith('.dsls'))
    .sort()
    .map((name) => rowOf(name.replace('.dsls', ''), measureCommand(options, ['synthesize', join(CASES, name)])));
}

export async function openCases(options: BenchOptions): Promise<Table[]> {
  const memorized = measureCommand(options, [
    'synthesize',
    join(CASES, 'paper-rectangles.dsls'),
    '--task',
    'Memorized',
  ]);
  return [
    {
      title: 'Rules of any size',
      columns: COLUMNS,
      rows: [...casesNamed(options, 'open-'), rowOf('Memorized', memorized)],
    },
  ];
}

export async function plantedCases(options: BenchOptions): Promise<Table[]> {
  const rows = casesNamed(options, 'planted-');
  for (const seed of FRESH_SEEDS)
    rows.push(rowOf(`fresh, seed ${seed}`, measureSpec(options, await plantedSpec(seed))));
  return [{ title: 'Planted DSLs: 20 instances, 6 rules among 1,201', columns: COLUMNS, rows }];
}
