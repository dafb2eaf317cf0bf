import { unlessLimited, type Budget } from '../support/budget.js';
import { dslSize, printRuleWithCost, type Dsl } from '../trees/grammar.js';
import type { Bound, Find } from './exact/bound.js';
import { Deepening } from './exact/deepening.js';
import type { Candidate, Setting } from './setting.js';

/**
 * The `count` smallest DSLs that solve as many instances as `best`, leaving out those that only add rules to another.
 * `complete` says that they are proved to be the smallest, or all that there are. It never throws `LimitReached`.
 */
export function listSolutions(
  setting: Setting,
  best: Candidate,
  count: number,
  budget: Budget,
): { dsls: Dsl[]; complete: boolean } {
  const list = new SolutionList(best.solved, count);
  const search = new Deepening(setting, list, 'every', budget.remaining);
  unlessLimited(() => {
    while (!search.isStuck) {
      search.advance(budget);
      list.settleUpTo(search.cleared);
    }
  });
  const dsls = minimalDsls(
    [best, ...list.listed].map(({ dsl }) => dsl),
    count,
  );
  return { dsls, complete: search.isComplete };
}

class SolutionList implements Bound {
  readonly mostSolved: number;
  /** No DSL found so far is included in another here. One is dropped if a later find is included in it. */
  listed: Find[] = [];
  size = Infinity;
  private cleared = 0;

  constructor(
    readonly solved: number,
    private readonly count: number,
  ) {
    this.mostSolved = solved;
  }

  accept(find: Find): void {
    const includesFind = ({ start, rules }: Find): boolean =>
      start === find.start && find.rules.every((rule) => rules.includes(rule));
    this.listed = [...this.listed.filter((other) => !includesFind(other)), find];
    this.settleUpTo(this.cleared);
  }

  /** A find stays for good once all smaller sizes are cleared. When there are enough such, nothing else matters. */
  settleUpTo(cleared: number): void {
    this.cleared = cleared;
    if (this.listed.filter(({ size }) => size <= cleared + 1).length >= this.count) this.size = 0;
  }
}

/** The first `count` by size. Of two with one size, the earlier goes first. */
function minimalDsls(dsls: readonly Dsl[], count: number): Dsl[] {
  const kept: Dsl[] = [];
  for (const { dsl } of dsls.map((each) => ({ dsl: each, size: dslSize(each) })).sort((a, b) => a.size - b.size)) {
    if (kept.length === count) break;
    const own = new Set(dsl.rules.map(printRuleWithCost));
    const addsTo = ({ rules }: Dsl): boolean =>
      rules[0].lhs === dsl.rules[0].lhs && rules.every((rule) => own.has(printRuleWithCost(rule)));
    if (!kept.some(addsTo)) kept.push(dsl);
  }
  return kept;
}
