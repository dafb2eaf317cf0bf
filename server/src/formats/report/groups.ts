import type { Instance } from '../../languages/language.js';
import type { InstanceSource, LoweredTask } from '../../spec/loaded-spec.js';
import { partOf } from '../../synthesis/evidence.js';
import type { InstanceResult, Result } from '../../synthesis/result.js';
import { trialsOf } from '../score-wording.js';
import type { Comparison } from './chart.js';

/** The instances of one table of the report. */
export interface Group extends Comparison {
  /** Such instances are listed, but give no score. */
  readonly overlaps?: boolean;
  readonly data?: readonly Instance[];
  readonly sources?: readonly InstanceSource[];
  /** Empty if the last run did not score them. */
  readonly earlier: readonly InstanceResult[];
}

/** The task's own instances come last. */
export function groupsOf(result: Result, task: LoweredTask | undefined, earlier: Result | undefined): Group[] {
  const own = { data: task?.problem.instances, sources: task?.instances };
  const trials = trialsOf(result).flatMap(({ kind, title, score }): Group[] => {
    const from = kind === 'holdout' ? { data: task?.problem.holdout, sources: task?.holdout } : own;
    const before = earlier && trialsOf(earlier).find((trial) => trial.kind === kind)?.score;
    const group = (part: 'fresh' | 'overlapping', heading: string): Group => ({
      ...from,
      ...partOf(score, part),
      title: heading,
      overlaps: part === 'overlapping',
      earlier: before ? partOf(before, part).instances : [],
    });
    return [
      group('fresh', kind === 'holdout' ? title : `Cross-validation over ${title}`),
      group('overlapping', 'Overlapping: these say nothing about new tasks'),
    ];
  });
  const { instances, base } = result;
  const title = trials.length > 0 ? 'Seen instances' : 'Instances';
  return [
    ...trials,
    { ...own, title, instances, baseInstances: base?.instances ?? [], earlier: earlier?.instances ?? [] },
  ];
}
