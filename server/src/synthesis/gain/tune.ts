import type { Order } from '../../learner/outcome.js';
import type { Budget } from '../../support/budget.js';
import type { Signature } from '../../trees/grammar.js';
import { TUNING } from '../thresholds.js';
import { compact, type Corpus } from './corpus.js';
import type { Fit } from './model.js';
import { Parser, type Parse } from './parses.js';

/**
 * Moves the rules' bits so that solutions beat the known overfits: a log-linear ranking model, with a Gaussian prior
 * around the bits that the counts gave, fitted by diagonal Newton steps.
 */
export function tune(
  signature: Signature,
  order: Order,
  corpus: Corpus,
  { draft, bits }: Fit,
  budget: Budget,
): number[] {
  const { spreadInBits, robustness } = TUNING;
  const { shapes, entries } = compact(corpus.shapes, corpus.entries);
  const parser = new Parser(signature, shapes, order, budget);
  const tuned = [...bits];
  for (let round = 0; round < TUNING.rounds && parser.parse(draft, tuned); round++) {
    const slopes = tuned.map((own, rule) => (own - bits[rule]) / spreadInBits ** 2);
    const curvatures = tuned.map(() => 1 / spreadInBits ** 2);
    for (const { weight, solutions, overfits } of entries) {
      const solution = parser.cheapest(solutions);
      for (const split of solution ? overfits : []) {
        const rivals = split.flatMap((shape) => parser.cheapest([shape]) ?? []);
        const odds = rivals.map(({ cost }) => 2 ** Math.min(40, solution!.cost - cost));
        const total = odds.reduce((sum, each) => sum + each, 1);
        // A solution far behind is out of reach, and must not pull at the costs: this is the slope of its chance.
        const share = (weight / overfits.length) * (1 / total) ** robustness;
        rivals.forEach((rival, index) => {
          const pull = (share * odds[index]) / total;
          budget.spend(16);
          for (const [rule, more] of difference(solution!, rival, order)) {
            slopes[rule] += pull * more;
            curvatures[rule] += pull * more * more;
          }
        });
      }
    }
    tuned.forEach(
      (own, rule) =>
        (tuned[rule] = Math.max(
          Math.min(TUNING.leastBits, bits[rule]),
          own - (TUNING.damping * slopes[rule]) / curvatures[rule],
        )),
    );
  }
  return tuned;
}

/** How many more times each rule counts in the cost of one parse than in that of the other. */
function difference(first: Parse, second: Parse, order: Order): Map<number, number> {
  const counts = new Map<number, number>();
  const count = ({ rule, children }: Parse, sign: number): void => {
    counts.set(rule, (counts.get(rule) ?? 0) + sign);
    const counting = order === 'size' ? children : children.toSorted((a, b) => b.cost - a.cost).slice(0, 1);
    for (const child of counting) count(child, sign);
  };
  count(first, 1);
  count(second, -1);
  return counts;
}
