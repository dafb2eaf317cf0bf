import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Random } from '../../server/src/support/random.js';
import { measureCommand, type Measured } from '../run-command.js';
import type { BenchOptions, Section, Table } from '../section.js';
import { sampleRequirement } from './sampled-requirements.js';
import { filesIn, foldsOf, initSpec, relatedFiles, shuffled, type Split } from './splits.js';
import { COLUMNS, rowOf } from './tally.js';

type Row = Table['rows'][number];

const SHUFFLES = [1, 2, 3];

function synthesize(options: BenchOptions, split: Split, train: number): Measured {
  return measureCommand(options, ['synthesize', initSpec(options, split, train)]);
}

/** Folds that keep related instances together, for each shuffle. */
async function inFolds(options: BenchOptions, folder: string, train: number, folds: number): Promise<Row> {
  const groups = await relatedFiles(options, filesIn(join(options.data, folder)), train);
  const runs = SHUFFLES.flatMap((seed) => foldsOf(groups, folds, seed)).map((split) =>
    synthesize(options, split, train),
  );
  return rowOf(`\`${folder}\`, \`train ${train}\`, ${runs.length / SHUFFLES.length} folds`, runs, SHUFFLES.length);
}

function inHalves(options: BenchOptions, folder: string, train: number): Row {
  const run = synthesize(options, { seen: filesIn(join(options.data, folder)), holdout: [] }, train);
  return rowOf(`\`${folder}\`, \`train ${train}\`, the halves of \`init\``, [run]);
}

function section(title: string, rows: (options: BenchOptions) => Promise<Row[]>): Section {
  return async (options) => [{ title, columns: COLUMNS, rows: await rows(options) }];
}

function foldsSection(title: string, sets: readonly (readonly [string, number, number])[]): Section {
  return section(title, async (options) => {
    const rows: Row[] = [];
    for (const [folder, train, folds] of sets) rows.push(await inFolds(options, folder, train, folds));
    return rows;
  });
}

const formulaInName = (file: string): string => /^f-\d+/.exec(basename(file))![0];
const formulaAtEnd = (file: string): string => readFileSync(file, 'utf8').trim().split('\n').at(-1)!;

/** The target formulas only deal the files. The search does not read them. */
async function wholeFormulas(options: BenchOptions): Promise<Row[]> {
  const sets = { 'ltl-finite/seen': formulaInName, ctl: formulaAtEnd, 'ltl-lasso': formulaAtEnd };
  return Object.entries(sets).map(([folder, formulaOf]) => {
    const formulas = new Map(filesIn(join(options.data, folder)).map((file) => [file, formulaOf(file)]));
    // With a formula to each fold, shuffles would only repeat one another.
    const seeds = new Set(formulas.values()).size > 4 ? SHUFFLES : [1];
    const runs = seeds.flatMap((seed) => foldsOf(formulas, 4, seed)).map((split) => synthesize(options, split, 6));
    return rowOf(`\`${folder}\`, \`train 6\`, 4 folds`, runs, seeds.length);
  });
}

async function newSamples(options: BenchOptions): Promise<Row[]> {
  const given = measureCommand(options, ['synthesize', join(options.data, 'ltl-finite/new-samples.dsls')]);
  const rows: Row[] = [rowOf('`ltl-finite/new-samples.dsls`, `require most`', [given])];
  rows.push(inHalves(options, 'ltl-lasso', 6));
  for (const folder of ['ltl-lasso', 'ctl']) {
    const groups = await relatedFiles(options, filesIn(join(options.data, folder)), 6);
    const runs = SHUFFLES.map((seed) => synthesize(options, foldsOf(groups, 2, seed)[1], 6));
    rows.push(rowOf(`\`${folder}\`, \`train 6\`, halves`, runs, SHUFFLES.length));
  }
  return rows;
}

function textSplit({ data }: BenchOptions): Split {
  return { seen: filesIn(join(data, 'text/seen')), holdout: filesIn(join(data, 'text/holdout')) };
}

async function text(options: BenchOptions): Promise<Row[]> {
  return [1, 2].map((train) => rowOf(`\`text\`, \`train ${train}\``, [synthesize(options, textSplit(options), train)]));
}

/** Each shuffle has one holdout, and each of its sets of seen tasks includes the smaller ones. */
async function seenTasks(options: BenchOptions): Promise<Row[]> {
  const requirements = (seed: number): Split => {
    const files = shuffled(filesIn(join(options.data, 'ltl-requirements')), seed);
    return { seen: files.slice(40), holdout: files.slice(0, 40) };
  };
  const texts = (seed: number): Split => ({ ...textSplit(options), seen: shuffled(textSplit(options).seen, seed) });
  const curve = (label: string, splitOf: (seed: number) => Split, train: number): Row[] =>
    [5, 10, 20, 40, 80].map((count) => {
      const splits = SHUFFLES.map(splitOf).map(({ seen, holdout }) => ({ seen: seen.slice(0, count), holdout }));
      const runs = splits.map((split) => synthesize(options, split, train));
      return rowOf(`\`${label}\`, \`train ${train}\`, ${count} seen`, runs, SHUFFLES.length);
    });
  return [...curve('ltl-requirements', requirements, 16), ...curve('text', texts, 1)];
}

async function manyInstances(options: BenchOptions): Promise<Row[]> {
  const random = new Random(1);
  const files = Array.from({ length: 1400 }, (_, index) => join(options.scratch, `${index}.trace`));
  for (const file of files) writeFileSync(file, sampleRequirement(random));
  return [100, 1000].map((count) =>
    rowOf(`${count} seen`, [synthesize(options, { seen: files.slice(0, count), holdout: files.slice(1000) }, 16)]),
  );
}

/** Held-out scores under `require gain`, each by `init` and then `synthesize`. */
export const TRANSFER_SECTIONS: readonly (readonly [string, Section])[] = [
  ['requirements', foldsSection('Requirements: new concepts', [['ltl-requirements', 16, 5]])],
  ['text', section('Text: new concepts', text)],
  [
    'everyday',
    foldsSection('Validators and lists: new concepts', [
      ['regex-validators', 6, 3],
      ['lists', 2, 3],
    ]),
  ],
  [
    'halves',
    section('Validators and lists, on the half that no design choice has seen: new concepts', async (options) => [
      inHalves(options, 'regex-validators', 6),
      inHalves(options, 'lists', 2),
    ]),
  ],
  [
    'exercises',
    foldsSection('Small sets with little in common: new concepts', [
      ['regex', 6, 3],
      ['sygus-strings', 2, 3],
      ['sygus-bitvectors', 2, 3],
    ]),
  ],
  ['formulas', section('Few concepts, in folds of whole formulas: new concepts', wholeFormulas)],
  ['samples', section('Few concepts: new samples of seen concepts', newSamples)],
  ['seen', section('The score against the number of seen tasks: new concepts', seenTasks)],
  ['many', section('Many sampled requirements: new samples, of seen and new concepts', manyInstances)],
];
