import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SynthesisResult } from '../server/src/synthesis/result.js';
import { plantedSpec } from './pool-specs.js';
import { costCells, measureCommand } from './run-command.js';
import type { BenchOptions, Table } from './section.js';

const CASES = 'test/conformance/cases';
const FRESH_SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];

export interface Case {
  readonly name: string;
  /** Those of `dslsmith synthesize`. */
  readonly args: readonly string[];
}

/** The conformance cases of one kind, and a few more like them. New specs are written into `scratch`. */
export async function casesOf(kind: 'open' | 'planted', scratch: string): Promise<Case[]> {
  const cases = readdirSync(CASES)
    .filter((file) => file.startsWith(`${kind}-`) && file.endsWith('.dsls'))
    .sort()
    .map((file) => ({ name: file.replace('.dsls', ''), args: [join(CASES, file)] }));
  if (kind === 'open') {
    return [...cases, { name: 'Memorized', args: [join(CASES, 'paper-rectangles.dsls'), '--task', 'Memorized'] }];
  }
  for (const seed of FRESH_SEEDS) {
    const file = join(scratch, `planted-${seed}.dsls`);
    writeFileSync(file, await plantedSpec(seed));
    cases.push({ name: `fresh, seed ${seed}`, args: [file] });
  }
  return cases;
}

async function tableOf(title: string, kind: 'open' | 'planted', options: BenchOptions): Promise<Table[]> {
  const rows = (await casesOf(kind, options.scratch)).map(({ name, args }) => {
    const measured = measureCommand(options, ['synthesize', ...args]);
    const verdicts = (measured.results as SynthesisResult[]).map(({ verdict, optimal }) =>
      optimal ? 'optimal' : verdict,
    );
    return [name, verdicts.join(', '), ...costCells(measured)];
  });
  return [{ title, columns: ['Case', 'Verdicts', 'Seconds', 'Peak MB'], rows }];
}

export function openCases(options: BenchOptions): Promise<Table[]> {
  return tableOf('Rules of any size', 'open', options);
}

export function plantedCases(options: BenchOptions): Promise<Table[]> {
  return tableOf('Planted DSLs: 20 instances, 6 rules among 1,201', 'planted', options);
}
