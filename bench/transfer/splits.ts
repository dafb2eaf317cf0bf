import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, parse } from 'node:path';
import { nodeFiles } from '../../server/src/formats/node-files.js';
import { loadSpec } from '../../server/src/spec/load.js';
import { Random } from '../../server/src/support/random.js';
import { dealGroups } from '../../server/src/synthesis/deal.js';
import { groupsOf } from '../../server/src/synthesis/related.js';
import { ALL, Workbench } from '../../server/src/synthesis/workbench.js';
import type { BenchOptions } from '../section.js';

/** Paths of files with one task each. */
export interface Split {
  readonly seen: readonly string[];
  readonly holdout: readonly string[];
}

export function filesIn(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => !name.startsWith('LICENSE'));
  return names.sort().map((name) => join(folder, name));
}

export function shuffled<T>(items: readonly T[], seed: number): T[] {
  const random = new Random(seed);
  const keys = new Map(items.map((item) => [item, random.next()]));
  return items.toSorted((a, b) => keys.get(a)! - keys.get(b)!);
}

/** The spec that `init` writes for the files, with `require gain` and no meta-grammar even where they are few. */
export function initSpec({ command, scratch }: BenchOptions, split: Split, train: number): string {
  const folder = mkdtempSync(join(scratch, 'split-'));
  for (const part of ['seen', 'holdout'] as const) {
    if (split[part].length > 0) mkdirSync(join(folder, 'data', part), { recursive: true });
    for (const file of split[part]) copyFileSync(file, join(folder, 'data', part, basename(file)));
  }
  const spec = join(folder, 'split.dsls');
  const args = [command, 'init', join(folder, 'data'), '--train', String(train), '--out', spec];
  execFileSync(process.execPath, args, { stdio: 'pipe' });
  writeFileSync(spec, readFileSync(spec, 'utf8').replace('meta Space;', '').replace('require most;', 'require gain;'));
  return spec;
}

/** Gives each file that is a task the number of its group of related instances. */
export async function relatedFiles(
  options: BenchOptions,
  files: readonly string[],
  train: number,
): Promise<Map<string, number>> {
  const [{ problem }] = (await loadSpec(initSpec(options, { seen: files, holdout: [] }, train), nodeFiles)).tasks;
  const whole = { ...problem, instances: [...problem.instances, ...(problem.holdout ?? [])] };
  const { instances } = new Workbench(whole).task(ALL);
  const paths = new Map(files.map((file) => [parse(file).name, file]));
  return new Map(groupsOf(instances).map((group, index) => [paths.get(instances[index].name)!, group]));
}

/** Up to `count` splits that hold out each file once. Files with the same key stay together. */
export function foldsOf(keys: ReadonlyMap<string, unknown>, count: number, seed: number): Split[] {
  const files = shuffled([...keys.keys()], seed);
  const groups = files.map((file) => files.findIndex((other) => keys.get(other) === keys.get(file)));
  const folds = Math.min(count, new Set(groups).size);
  const foldOf = dealGroups(groups, folds);
  return Array.from({ length: folds }, (_, fold) => ({
    seen: files.filter((_, index) => foldOf[index] !== fold),
    holdout: files.filter((_, index) => foldOf[index] === fold),
  }));
}
