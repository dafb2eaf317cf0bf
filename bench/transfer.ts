import { join } from 'node:path';
import type { Score, SynthesisResult } from '../server/src/synthesis/result.js';
import { costCells, measureCommand, measureSpec, type Measured } from './run-command.js';
import type { BenchOptions, Table } from './section.js';

/** A spec in parts. `seen` and `unseen` are the insides of `from` lines. */
interface Experiment {
  readonly label: string;
  readonly language: string;
  readonly seen: string;
  readonly unseen?: string;
  readonly meta: string;
  readonly order?: 'size' | 'depth';
}

const COLUMNS = [
  'Data and meta-grammar',
  'Seen solved',
  'Held out',
  'DSL',
  'Base DSL',
  'Ratio',
  'Rules',
  'Seconds',
  'Peak MB',
];

const TWO_NONTERMINALS = `nonterminal S: formula; nonterminal A: formula;
  rules S 1..10 from @any size 8; rules A 0..6 from @any size 8;`;

const MACROS = `nonterminal S: formula; nonterminal A: formula;
  nonterminal M(formula): formula; nonterminal N(formula, formula): formula;
  rules S 1..5 from M(Argument) | N(Argument, Argument); rules A 0..3 from @any size 4;
  rules M 0..4 from @any size 5; rules N 0..3 from @any size 6;
  Argument -> Prop | A | S;`;

export const STRINGS_META = `nonterminal S: string; nonterminal N: int;
  rules S 1..10 from @any size 6; rules N 0..6 from @any size 6;`;

function oneNonterminal(sort: string): string {
  return `nonterminal S: ${sort}; rules S 1..10 from @any size 8;`;
}

function specOf({ language, seen, unseen, meta, order = 'size' }: Experiment): string {
  return `language L = ${language};
instances Seen for L { from ${seen}; }
${unseen ? `instances Unseen for L { from ${unseen}; }` : ''}
meta Space for L { ${meta} }
synthesize Main { instances Seen; ${unseen ? 'holdout Unseen;' : ''} meta Space; goal strict; order ${order}; require most; }`;
}

function rowOf(label: string, measured: Measured): (string | number)[] {
  const result = measured.results[0] as SynthesisResult;
  const score = result.folds ?? result.holdout;
  const unknown = (results: Score['instances']): string => {
    const count = results.filter(({ status }) => status === 'unknown').length;
    return count > 0 ? ` (${count} unknown)` : '';
  };
  const comparison = score
    ? [
        score.total,
        score.solved + unknown(score.instances),
        score.baseSolved + unknown(score.baseInstances),
        score.baseSolved > 0 ? (score.solved / score.baseSolved).toFixed(2) : '-',
      ]
    : ['-', '-', '-', '-'];
  return [
    label,
    `${result.solved} of ${result.total}`,
    ...comparison,
    result.dsl?.rules.length ?? 0,
    ...costCells(measured),
  ];
}

function measureAll(
  options: BenchOptions,
  experiments: readonly Experiment[],
  args: readonly string[] = [],
): (string | number)[][] {
  return experiments.map((experiment) => rowOf(experiment.label, measureSpec(options, specOf(experiment), args)));
}

function source({ data }: BenchOptions, pattern: string, split: string): string {
  return `${JSON.stringify(join(data, pattern))} ${split}`;
}

export async function patterns(options: BenchOptions): Promise<Table[]> {
  const seen = source(options, 'ltl-finite/seen/*.trace', 'train 6');
  const unseen = source(options, 'ltl-finite/holdout/*.trace', 'train 6');
  const given = measureCommand(options, ['synthesize', join(options.data, 'ltl-finite/patterns.dsls')]);
  const others = measureAll(options, [
    {
      label: 'named propositions, two nonterminals',
      language: 'ltl(p, q, r, s)',
      seen,
      unseen,
      meta: TWO_NONTERMINALS,
    },
    { label: 'two nonterminals and two macros', language: 'ltl', seen, unseen, meta: MACROS },
    { label: 'the same under `order depth`', language: 'ltl', seen, unseen, meta: MACROS, order: 'depth' },
  ]);
  return [
    { title: 'Temporal patterns (`ltl-finite`)', columns: COLUMNS, rows: [rowOf('`patterns.dsls`', given), ...others] },
  ];
}

export async function halves(options: BenchOptions): Promise<Table[]> {
  const inHalves = (label: string, language: string, pattern: string, meta: string): Experiment => ({
    label,
    language,
    meta,
    seen: source(options, pattern, 'train 6 part 1 of 2'),
    unseen: source(options, pattern, 'train 6 part 2 of 2'),
  });
  const rows = measureAll(options, [
    inHalves('`ltl-lasso`', 'ltl', 'ltl-lasso/*.trace', oneNonterminal('formula')),
    inHalves('`ltl-lasso`, named propositions', 'ltl(x0, x1)', 'ltl-lasso/*.trace', oneNonterminal('formula')),
    inHalves('`ctl`', 'ctl', 'ctl/*.sp', oneNonterminal('formula')),
    inHalves('`ctl`, named propositions', 'ctl(p, q)', 'ctl/*.sp', oneNonterminal('formula')),
    inHalves('`regex`', 'regex', 'regex/no*', oneNonterminal('regex')),
  ]);
  return [{ title: 'Data sets in halves, 6 training examples', columns: COLUMNS, rows }];
}

export async function stringFolds(options: BenchOptions): Promise<Table[]> {
  const seen = source(options, 'sygus-strings/*-long.sl', 'train 2');
  const rows = measureAll(
    options,
    [{ label: '`sygus-strings`', language: 'sygus(0, 1)', seen, meta: STRINGS_META }],
    ['--folds', '5'],
  );
  return [{ title: 'String tasks in 5 folds, 2 training examples', columns: COLUMNS, rows }];
}
