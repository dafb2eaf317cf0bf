import { partOf } from '../../server/src/synthesis/evidence.js';
import type { InstanceResult, Score, SynthesisResult } from '../../server/src/synthesis/result.js';
import type { Measured } from '../run-command.js';

export const COLUMNS = [
  'Data',
  'Fresh',
  'Solved: DSL',
  'Base DSL',
  'Right: DSL',
  'Base DSL',
  'Unknown: DSL',
  'Base DSL',
  'Unsolved',
  'Steps against base',
  'Most rules',
  'Most seconds',
  'Peak MB',
];

/** Adds up the fresh scores of some syntheses. Counts are means over the `shuffles`, each of which holds out every task. */
export function rowOf(label: string, runs: readonly Measured[], shuffles = 1): (string | number)[] {
  const results = runs.map((run) => run.results[0] as SynthesisResult);
  const scores = results.map(({ holdout }) => holdout!);
  const mean = (count: (score: Score) => number): number =>
    Number((scores.reduce((sum, score) => sum + count(score), 0) / shuffles).toFixed(1));
  const having = (side: 'instances' | 'baseInstances', status: InstanceResult['status']): number =>
    mean((score) => partOf(score, 'fresh')[side].filter((each) => each.status === status).length);
  const stopped = results.filter((result) => result.stopped).length;
  return [
    label,
    mean(({ fresh }) => fresh.total),
    mean(({ fresh }) => fresh.solved),
    mean(({ fresh }) => fresh.baseSolved),
    mean(({ right }) => right),
    mean(({ baseRight }) => baseRight),
    having('instances', 'unknown'),
    having('baseInstances', 'unknown'),
    having('instances', 'unsolved'),
    workRatioOf(scores),
    Math.max(...results.map(({ dsl }) => dsl?.rules.length ?? 0)),
    Math.max(...runs.map(({ seconds }) => seconds)).toFixed(1) + (stopped > 0 ? ` (${stopped} stopped)` : ''),
    Math.round(Math.max(...runs.map(({ megabytes }) => megabytes))),
  ];
}

/** The geometric mean of the scores' own, each weighted by its fresh instances. */
function workRatioOf(scores: readonly Score[]): string {
  const known = scores.filter(({ workRatio }) => workRatio !== undefined);
  const logs = known.reduce((sum, { workRatio, fresh }) => sum + fresh.total * Math.log(workRatio!), 0);
  const total = known.reduce((sum, { fresh }) => sum + fresh.total, 0);
  return total === 0 ? '-' : Math.exp(logs / total).toFixed(2);
}
