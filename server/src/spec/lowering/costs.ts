import { plural } from '../../support/plural.js';
import { cite } from '../../support/wording.js';
import { MOST_COST, readCost, type CostRange } from '../../trees/cost-range.js';
import { replacement, type Report } from '../finding.js';
import type * as ast from '../generated/ast.js';
import { spanOf, type Span } from '../syntax/span.js';

/** After a fault, which it reports, it gives 1. */
export function lowerCost(text: string, span: Span, report: Report): number {
  const cost = readCost(text);
  if (cost !== undefined) return cost;
  const message =
    Number(text) > MOST_COST
      ? `${cite(text)} is too large: a rule counts as at most ${plural(MOST_COST, 'rule application')}.`
      : `A cost is a whole number from 1 up, not ${cite(text)}.`;
  const nearest = Math.min(MOST_COST, Math.max(1, Math.round(Number(text))));
  report('bad-number', span, message, { fixes: Number.isNaN(nearest) ? [] : [replacement(span, `${nearest}`)] });
  return 1;
}

/** For each alternative of a production, the cost that is written after it, if any. */
export function costNodesOf({ alternatives, costs }: ast.Production): (ast.CostNode | undefined)[] {
  let next = 0;
  return alternatives.map((_, index) => {
    const following = alternatives.at(index + 1);
    const isOwn = next < costs.length && (!following || spanOf(costs[next]).start < spanOf(following).start);
    return isOwn ? costs[next++] : undefined;
  });
}

export function lowerRuleCost(node: ast.CostNode | undefined, report: Report): number {
  if (!node) return 1;
  if (node.max !== undefined) {
    report('bad-number', numbersOf(node), 'A rule has one cost. A range belongs on a `rules` line of a meta-grammar.', {
      fixes: [replacement(numbersOf(node), node.min)],
    });
  }
  return lowerCost(node.min, spanOf(node, 'min'), report);
}

export function lowerCostRange(node: ast.CostNode, report: Report): CostRange {
  const min = lowerCost(node.min, spanOf(node, 'min'), report);
  if (node.max === '*') report('bad-number', spanOf(node, 'max'), 'A range of costs needs an end, as in `cost 1..12`.');
  if (node.max === undefined || node.max === '*') return { min, max: min };
  const max = lowerCost(node.max, spanOf(node, 'max'), report);
  if (max < min && readCost(node.max) !== undefined) {
    report('bad-number', numbersOf(node), `No cost is at least ${min} and at most ${max}.`, {
      fixes: [replacement(numbersOf(node), `${max}..${min}`)],
    });
  }
  return { min, max: Math.max(min, max) };
}

function numbersOf(node: ast.CostNode): Span {
  return { start: spanOf(node, 'min').start, end: spanOf(node).end };
}
