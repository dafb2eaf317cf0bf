import { isSolved, type Goal } from '../learner/outcome.js';
import { plural } from '../support/plural.js';
import type { InstanceResult, Score } from './result.js';

/** With at most this many different solutions, each used twice on average, the instances repeat a few concepts. */
const FEW_SOLUTIONS = 12;
const FEWEST_TO_TELL = 6;

export function countSolved(results: readonly InstanceResult[], goal: Goal): number {
  return results.filter(({ status }) => isSolved(status, goal)).length;
}

export function countUnknown(results: readonly InstanceResult[]): number {
  return results.filter(({ status }) => status === 'unknown').length;
}

/** Whether any check came to an end or to its limit on steps. If none did, there is no score, not one of 0. */
export function wasScored(results: readonly InstanceResult[]): boolean {
  return results.some(({ status, steps }) => status !== 'unknown' || steps !== undefined);
}

/** `overlaps` says for each instance whether it is related to one that its DSL was fitted to. */
export function scoreOf(
  instances: readonly InstanceResult[],
  baseInstances: readonly InstanceResult[],
  overlaps: readonly boolean[],
  goal: Goal,
): Score {
  const [own, base] = [instances, baseInstances].map((results) => results.filter((_, index) => !overlaps[index]));
  const onlyBy = (one: readonly InstanceResult[], other: readonly InstanceResult[]): number =>
    one.filter(({ status }, index) => isSolved(status, goal) && !isSolved(other[index].status, goal)).length;
  const [won, lost] = [onlyBy(own, base), onlyBy(base, own)];
  const workRatio = workRatioOf(own, base);
  return {
    total: instances.length,
    solved: countSolved(instances, goal),
    baseSolved: countSolved(baseInstances, goal),
    overlapping: instances.filter((_, index) => overlaps[index]).map(({ name }) => name),
    fresh: { total: own.length, solved: countSolved(own, goal), baseSolved: countSolved(base, goal) },
    right: own.filter(({ right }) => right).length,
    baseRight: base.filter(({ right }) => right).length,
    won,
    lost,
    pValue: signTest(won, lost),
    ...(workRatio !== undefined && { workRatio }),
    instances: [...instances],
    baseInstances: [...baseInstances],
  };
}

/** The results of the instances that overlap, or of the others. */
export function partOf(score: Score, part: 'fresh' | 'overlapping'): Pick<Score, 'instances' | 'baseInstances'> {
  const overlapping = new Set(score.overlapping);
  const isIn = ({ name }: InstanceResult): boolean => overlapping.has(name) === (part === 'overlapping');
  return { instances: score.instances.filter(isIn), baseInstances: score.baseInstances.filter(isIn) };
}

/** The exact two-sided sign test: how often a fair coin splits `won + lost` tosses at least this unevenly. */
export function signTest(won: number, lost: number): number {
  const tosses = won + lost;
  let logChance = -tosses * Math.LN2;
  let tail = 0;
  for (let heads = 0; heads <= Math.min(won, lost); heads++) {
    tail += Math.exp(logChance);
    logChance += Math.log((tosses - heads) / (heads + 1));
  }
  return Math.min(1, Number((2 * tail).toPrecision(10)));
}

/** A quick proof that nothing fits saves no work, and two checks that both met the limit say nothing. */
function workRatioOf(own: readonly InstanceResult[], base: readonly InstanceResult[]): number | undefined {
  const logs = own.flatMap(({ status, steps }, index) => {
    const other = base[index];
    const tells =
      status !== 'unsolved' && other.status !== 'unsolved' && (status !== 'unknown' || other.status !== 'unknown');
    return tells && steps && other.steps ? [Math.log(steps / other.steps)] : [];
  });
  if (logs.length === 0) return undefined;
  return Number(Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length).toPrecision(3));
}

/** Says so plainly when instances overlap, when a DSL is no gain, or when `unknown` could change the comparison. */
export function comparisonNotes(score: Score, where: string, what: string): string[] {
  const { total, solved, baseSolved } = score.fresh;
  const overlapping = score.overlapping.length;
  if (total === 0) {
    return [
      `${where} every instance overlaps one that the search saw, so nothing shows whether ${what} helps on new tasks. ` +
        'An instance overlaps if it shares its training examples, or half of its examples, with a seen one.',
    ];
  }
  const { instances, baseInstances } = partOf(score, 'fresh');
  const [unknown, baseUnknown] = [countUnknown(instances), countUnknown(baseInstances)];
  const notes: string[] = [];
  if (overlapping > 0) {
    notes.push(
      `${where} the fresh score leaves out ${plural(overlapping, 'overlapping instance')} of ${score.total}: ` +
        'each shares its training examples, or half of its examples, with one that the search saw.',
    );
  }
  if (solved <= baseSolved && unknown < total) {
    notes.push(
      `${where} ${what} does ${solved < baseSolved ? 'worse' : 'no better'} than the base DSL: ` +
        `it solves ${solved} of ${total}, and the base DSL solves ${baseSolved}.`,
    );
  }
  if (unknown + baseUnknown > 0) {
    notes.push(
      `${where} a limit left ${plural(unknown, 'instance')} unknown under ${what} and ` +
        `${baseUnknown} under the base DSL. They count as not solved. A longer timeout gives each more steps.`,
    );
  }
  return notes;
}

/** Warns if a DSL was fitted to repeats of a few concepts. */
export function varietyNotes(instances: readonly InstanceResult[]): string[] {
  const solutions = instances.flatMap(({ solution }) => solution ?? []);
  const { size } = new Set(solutions);
  if (solutions.length < FEWEST_TO_TELL || size > FEW_SOLUTIONS || 2 * size > solutions.length) return [];
  return [
    `The ${solutions.length} seen instances that have a solution have only ${plural(size, 'different solution')}, ` +
      'so the gain may hold for those alone.',
  ];
}
