import { countStatuses, STATUS_SIGNS, STOP_LABELS, VERDICT_LABELS } from '../formats/report/wording.js';
import { besideBase, estimateOf, hasScore, transferPhrases } from '../formats/score-wording.js';
import { plural } from '../support/plural.js';
import { countUnknown, partOf } from '../synthesis/evidence.js';
import type { Progress } from '../synthesis/host.js';
import type { InstanceResult, Result, Score } from '../synthesis/result.js';

type Compared = Pick<Score, 'instances' | 'baseInstances'>;

const LONGEST_QUOTE = 80;
const MOST_NAMES = 3;

const PHASES: Readonly<Record<Progress['phase'], string>> = {
  searching: 'Searching',
  proving: 'Proving',
  checking: 'Checking',
  scoring: 'Scoring',
  explaining: 'Explaining',
};

/** The user's text on one short line. VS Code would draw `$(name)` as an icon, so a word joiner breaks that up. */
function quote(text: string): string {
  const characters = [...text.replace(/\p{Cc}/gu, ' ').replaceAll('$(', '$\u2060(')];
  return (characters.length > LONGEST_QUOTE ? [...characters.slice(0, LONGEST_QUOTE - 1), '…'] : characters).join('');
}

export function progressTitle(progress: Progress | undefined, seconds: number, timeout: number): string {
  const time = `${progress ? PHASES[progress.phase] : 'Starting'}: ${Math.floor(seconds)} s of ${timeout}`;
  if (progress?.solved === undefined || progress.phase === 'checking') return time;
  const size = progress.size === undefined ? '' : `, size ${progress.size}`;
  return `${time}, best so far solves ${progress.solved} of ${progress.total}${size}`;
}

function verdictDetails(result: Result): (string | false | undefined)[] {
  const stop = result.stopped && STOP_LABELS[result.stopped];
  if (result.kind === 'check') return [result.inMeta === false && 'not in the meta-grammar', stop];
  if (result.verdict === 'none') {
    const conflict = result.conflict ?? [];
    const names = conflict.length > MOST_NAMES ? plural(conflict.length, 'instance') : quote(conflict.join(', '));
    if (conflict.length === 0) return ['proved'];
    return [conflict.length === 1 ? `none solves ${names}` : `none solves ${names} together`];
  }
  // Beside a score on new tasks, the size matters least.
  const size = result.verdict === 'found' && !result.holdout && !estimateOf(result) && `size ${result.dsl?.size}`;
  return [size, result.optimal ? 'optimal' : stop || (result.stalled && 'stalled')];
}

export function verdictTitle(result: Result): string {
  const details = verdictDetails(result).filter(Boolean).join(', ');
  return VERDICT_LABELS[result.verdict] + (details && `: ${details}`);
}

/** A count that `unknown` instances could raise is marked as the least. */
function atLeast(solved: number, unknown = 0): string {
  return `${unknown > 0 ? '≥' : ''}${solved}`;
}

function shortCount(solved: number, results: readonly InstanceResult[]): string {
  return hasScore(results) ? atLeast(solved, countUnknown(results)) : 'unknown';
}

function shortScore(solved: number, baseSolved: number, { instances, baseInstances }: Compared): string {
  const base = baseInstances.length > 0 ? ` (base ${shortCount(baseSolved, baseInstances)})` : '';
  return `${shortCount(solved, instances)}${hasScore(instances) ? ` of ${instances.length}` : ''}${base}`;
}

/** The one score that says most about new tasks, short enough for half a window. Absent without a DSL to score. */
export function scoreTitle(result: Result): string | undefined {
  const { kind, verdict, dsl, solved, instances, base, holdout } = result;
  if (!dsl) return undefined;
  if (holdout?.fresh.total) {
    const { fresh, overlapping } = holdout;
    const subject = overlapping.length > 0 ? 'Fresh holdout' : 'Holdout';
    return `${subject} ${shortScore(fresh.solved, fresh.baseSolved, partOf(holdout, 'fresh'))}`;
  }
  const estimate = estimateOf(result);
  if (estimate) {
    const { solved: own, total, unknown, baseSolved, baseUnknown } = estimate;
    return `Estimate ${atLeast(own, unknown)} of ${total} (base ${atLeast(baseSolved, baseUnknown)})`;
  }
  if (holdout) return 'No fresh score';
  if (!hasScore(instances)) return 'No status is known';
  const subject = kind === 'synthesize' && verdict === 'unknown' ? 'Best so far' : 'Solves';
  return `${subject} ${shortScore(solved, base?.solved ?? 0, { instances, baseInstances: base?.instances ?? [] })}`;
}

/** All the scores. What is known about new tasks comes first. */
export function scoreSummary(result: Result): string | undefined {
  const { kind, verdict, dsl, solved, instances, base } = result;
  if (!dsl) return undefined;
  const transfer = transferPhrases(result);
  const counts = { solved, baseSolved: base?.solved ?? 0 };
  const own = besideBase(counts, { instances, baseInstances: base?.instances ?? [] });
  const subject =
    kind === 'synthesize' && verdict === 'unknown' ? 'Best so far solves' : transfer.length > 0 ? 'Seen:' : 'Solves';
  return [...transfer, hasScore(instances) ? `${subject} ${own}` : 'No status is known'].join('. ');
}

export function instanceTitle(instance: InstanceResult): string {
  const { status, cost } = instance;
  const solution = instance.solutionNotation ?? instance.solution;
  const overfit = instance.overfitNotation ?? instance.overfit;
  const witnesses =
    solution !== null && overfit !== null
      ? `: ${quote(solution)} with the overfit ${quote(overfit)}`
      : [solution, overfit].map((witness) => (witness === null ? '' : `: ${quote(witness)}`)).join('');
  return `${STATUS_SIGNS[status]} ${status}${cost === null ? '' : ` at cost ${cost}`}${witnesses}`;
}

export function missTitle({ overfit, overfitNotation }: InstanceResult, example: string): string {
  return `✗ The overfit ${quote(overfitNotation ?? overfit ?? '')} gets ${quote(example)} wrong`;
}

/** For the instances of one `from` line. */
export function summaryTitle(instances: readonly InstanceResult[]): string {
  const counts = countStatuses(instances).map(({ status, count }) => `${STATUS_SIGNS[status]} ${status} ${count}`);
  return `${plural(instances.length, 'instance')}: ${counts.join(', ')}`;
}

export function conflictTitle(names: readonly string[]): string {
  return `✗ In the conflict: ${quote(names.join(', '))}`;
}
