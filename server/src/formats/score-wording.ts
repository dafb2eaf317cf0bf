import { plural } from '../support/plural.js';
import { countUnknown, partOf } from '../synthesis/evidence.js';
import type { Counts, Curve, Estimate, InstanceResult, Result, RuleUse, Score } from '../synthesis/result.js';

// What the command, the lenses and the report say about new tasks. None of it counts an overlapping instance.

const SIGNIFICANT = 0.05;
/** Work within this factor of the base DSL's is about the same. */
const SAME_WORK = 1.15;

/** A score on instances that its DSL was not fitted to. */
export interface Trial {
  readonly kind: 'holdout' | 'folds';
  readonly title: string;
  readonly score: Score;
}

export function trialsOf(result: Result): Trial[] {
  const folds = result.kind === 'synthesize' ? result.folds : undefined;
  return [
    ...(result.holdout ? [{ kind: 'holdout', title: 'Fresh holdout', score: result.holdout } as const] : []),
    ...(folds ? [{ kind: 'folds', title: `${folds.count} folds`, score: folds } as const] : []),
  ];
}

export function estimateOf(result: Result): Estimate | undefined {
  return result.kind === 'synthesize' && result.estimate?.total ? result.estimate : undefined;
}

/** If no status is known there is no score, which is not a score of 0. */
export function hasScore(results: readonly InstanceResult[]): boolean {
  return countUnknown(results) < results.length;
}

/** `solves 3 of 8 seen instances, with 2 unknown`, of the task's own instances. */
export function solvesPhrase(result: Result): string {
  const { solved, total, instances } = result;
  const isFitted = result.kind === 'synthesize' && (result.holdout || result.folds || result.require === 'gain');
  const all = plural(total, isFitted ? 'seen instance' : 'instance');
  const unknown = countUnknown(instances);
  if (unknown > 0 && unknown === total) return `has no known status on ${total > 1 ? 'any of ' : ''}its ${all}`;
  return `solves ${solved} of ${all}${withUnknown(unknown)}`;
}

/** `11 of 16 (base DSL 9)`. Where statuses are unknown, either might have solved more. */
export function besideBase(
  { solved, baseSolved }: Omit<Counts, 'total'>,
  { instances, baseInstances }: Pick<Score, 'instances' | 'baseInstances'>,
): string {
  const count = (text: string, results: readonly InstanceResult[]): string =>
    hasScore(results) ? text + withUnknown(countUnknown(results)) : 'unknown';
  const base = baseInstances.length > 0 ? ` (base DSL ${count(`${baseSolved}`, baseInstances)})` : '';
  return count(`${solved} of ${instances.length}`, instances) + base;
}

/** `Fresh holdout: 11 of 16 (base DSL 9)`, or that there is no such score. */
export function trialPhrase({ kind, title, score }: Trial): string {
  if (score.fresh.total > 0) return `${title}: ${besideBase(score.fresh, partOf(score, 'fresh'))}`;
  const where = kind === 'holdout' ? 'of the holdout' : 'in the folds';
  const all = score.total === 1 ? `the instance ${where} overlaps` : `all ${score.total} instances ${where} overlap`;
  return `No fresh score: ${all}`;
}

export function estimatePhrase({ solved, total, unknown, baseSolved, baseUnknown }: Estimate): string {
  const own = `${solved} of ${total}${withUnknown(unknown)}`;
  return `Estimate for new tasks: ${own} (base DSL ${baseSolved}${withUnknown(baseUnknown)})`;
}

function withUnknown(count = 0): string {
  return count > 0 ? `, with ${count} unknown` : '';
}

/** All that a result says about new tasks, the estimate first. */
export function transferPhrases(result: Result): string[] {
  const estimate = estimateOf(result);
  return [...(estimate ? [estimatePhrase(estimate)] : []), ...trialsOf(result).map(trialPhrase)];
}

/** Sentences on how far the fresh score can be trusted, and on what else the DSL changes. */
export function evidenceOf(score: Score): string[] {
  const { instances, baseInstances } = partOf(score, 'fresh');
  if (!hasScore(instances)) return [];
  const { won, lost, pValue, right, baseRight, fresh, workRatio } = score;
  const chance = pValue < SIGNIFICANT ? 'is unlikely to be chance' : 'could be chance';
  const p = pValue < 0.001 ? 'p < 0.001' : `p = ${Number(pValue.toPrecision(2))}`;
  const compared = hasScore(baseInstances);
  return [
    compared &&
      won + lost > 0 &&
      `It wins ${won} and loses ${lost} against the base DSL, which ${chance} (sign test, ${p}).`,
    `The answer of learn passes the test on ${right} of ${plural(fresh.total, 'instance')}` +
      (compared || baseRight > 0 ? ` (base DSL ${baseRight}).` : '.'),
    workRatio !== undefined && `The learner does ${workPhrase(workRatio)} with the base DSL (geometric mean).`,
  ].filter((sentence) => sentence !== false);
}

function workPhrase(ratio: number): string {
  const factor = Math.max(ratio, 1 / ratio);
  if (factor < SAME_WORK) return 'about as much work as';
  return `${Number(factor.toPrecision(2)).toLocaleString('en-US')} times ${ratio < 1 ? 'less' : 'more'} work than`;
}

/** The most examples that the DSL saves between two points. The base DSL's `unknown` instances count in its favour. */
export function savingOf({ points }: Curve): string | undefined {
  const savings = points.flatMap(({ examples: few, own, base: same }, at) => {
    const matches = ({ base }: (typeof points)[number]): boolean => base.solved + base.unknown <= own.solved;
    const unmatched = points.findIndex((point, index) => index >= at && !matches(point));
    const last = unmatched < 0 ? points.length - 1 : unmatched - 1;
    const isAhead = own.solved > same.solved + same.unknown;
    return isAhead && last > at ? [{ few, many: points[last].examples, solved: own.solved }] : [];
  });
  const best = savings.sort((a, b) => b.many - b.few - (a.many - a.few) || b.solved - a.solved).at(0);
  return (
    best && `From ${plural(best.few, 'example')} this DSL solves at least as many as the base DSL from ${best.many}.`
  );
}

/** As the search counted them, or else from the solutions of the task's instances. */
export function ruleUsesOf(result: Result): readonly RuleUse[] {
  if (result.kind === 'synthesize' && result.ruleUses) return result.ruleUses;
  const solved = result.instances.filter(({ solution }) => solution !== null);
  return (result.dsl?.rules ?? []).map((_, index) => {
    const users = solved.filter(({ rules }) => rules.includes(index));
    return { solutions: users.length, example: users[0]?.solution ?? undefined, notation: users[0]?.solutionNotation };
  });
}
