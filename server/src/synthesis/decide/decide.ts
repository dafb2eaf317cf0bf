import type { Learner } from '../../learner/learner.js';
import { isSolved } from '../../learner/outcome.js';
import { LimitReached, type Budget } from '../../support/budget.js';
import { entryOf } from '../../support/maps.js';
import { listWith } from '../../support/wording.js';
import type { Dsl, Rule } from '../../trees/grammar.js';
import { isEmpty, isFiniteSpace } from '../../trees/meta-analysis.js';
import { hasMacros } from '../../trees/meta-grammar.js';
import { learnerFor } from '../checkers.js';
import type { Candidate, Setting } from '../setting.js';
import { DECIDING } from '../thresholds.js';
import { searchChains } from './chain-search.js';
import { contradictions } from './contradictions.js';
import { whyOpen } from './decidability.js';
import { searchWithFixedHelpers } from './fixed-helpers.js';
import { hittingSet } from './hitting-set.js';
import { drawLargeRules } from './large-rules.js';
import { SubsetSearch, type Finding } from './subset-search.js';
import { needsNoRepeats } from './listing-size.js';

type Decision =
  /** The checker confirmed it. It is small, but perhaps not the smallest. */
  | { readonly verdict: 'found'; readonly candidate: Candidate }
  /** A proof. */
  | { readonly verdict: 'none' }
  /** If `exhausted`, more budget would not help. `ruledOut` says in sentences what was proved. */
  | { readonly verdict: 'unknown'; readonly exhausted: boolean; readonly ruledOut: readonly string[] };

/** Indexes of instances, in ascending order. */
type Subset = readonly number[];

const MOST_SENTENCES = 5;

/**
 * Whether a DSL of the space, smaller than `smallerThan`, solves at least `atLeast` instances, which is 1 or more.
 * It never throws `LimitReached`. Over finitely many values it ends, given the budget, unless `whyOpen` says why not.
 */
export function decide(setting: Setting, atLeast: number, budget: Budget, smallerThan = Infinity): Decision {
  const decider = new Decider(setting, atLeast, budget, smallerThan);
  try {
    return decider.run();
  } catch (error) {
    // A rule many thousands of symbols deep overflows the stack, and more steps would not change that.
    if (!(error instanceof LimitReached || error instanceof RangeError)) throw error;
    const exhausted = !(error instanceof LimitReached) || error.limit === 'value';
    return { verdict: 'unknown', exhausted, ruledOut: decider.ruledOut() };
  }
}

/** Works on few instances at a time: always on some that none of the DSLs found so far solves together. */
class Decider {
  private readonly all: Subset;
  private readonly learners: readonly Learner[];
  private readonly searches = new Map<string, { subset: Subset; search: SubsetSearch }>();
  /** Subsets that no DSL under the limit on size solves. */
  private readonly conflicts: Subset[] = [];
  /** Subsets that were too hard for the present number of steps. */
  private postponed: Subset[] = [];
  /** For each DSL found so far, the instances that it is not known to solve. */
  private readonly misses: Subset[] = [];
  private latest: Subset = [];
  private sizeMattered = false;
  private hasDrawn = false;

  constructor(
    private readonly setting: Setting,
    private readonly atLeast: number,
    private readonly budget: Budget,
    private readonly smallerThan: number,
  ) {
    this.all = [...setting.instances.keys()];
    this.learners = setting.instances.map((instance) => learnerFor(setting, instance));
  }

  run(): Decision {
    const { setting, budget } = this;
    if (isEmpty(setting.space)) return { verdict: 'none' };
    this.conflicts.push(...contradictions(setting, budget));
    const early = this.by('fixedHelpers', searchWithFixedHelpers) ?? this.by('chains', searchChains);
    if (early) return early;
    let steps = Math.max(1, Math.min(budget.remaining * DECIDING.subset.firstShare, DECIDING.subset.mostFirstSteps));
    for (let shortages = budget.shortages; ;) {
      const target = this.avoiding([...this.conflicts, ...this.postponed]) ?? this.avoiding(this.conflicts);
      if (!target) return this.conclusion();
      const subset = this.nextSubset(target);
      if (!subset) {
        // Nothing that is postponed lacked steps.
        if (budget.shortages === shortages) throw new LimitReached('value');
        const drawn = this.byLargeRules();
        if (drawn) return drawn;
        shortages = budget.shortages;
        steps *= DECIDING.subset.growth;
        this.postponed = [];
        continue;
      }
      const finding = this.searchFor(subset).attempt(budget, steps);
      if (finding === undefined) {
        this.postponed.push(subset);
      } else if (finding.verdict !== 'found') {
        this.conflicts.push(subset);
        this.sizeMattered ||= finding.verdict === 'none-small';
      } else {
        const candidate = this.score(finding.rules, subset);
        if (!candidate) return { verdict: 'unknown', exhausted: true, ruledOut: this.ruledOut() };
        if (candidate.solved >= this.atLeast) return { verdict: 'found', candidate };
      }
    }
  }

  /** The three special searches answer only this question, and are of use only among endless rules. */
  private asksForAnyDsl(): boolean {
    const isForAll = this.atLeast === this.all.length && this.conflicts.length === 0;
    return isForAll && this.smallerThan === Infinity && !isFiniteSpace(this.setting.space);
  }

  private by(
    name: 'fixedHelpers' | 'chains',
    search: (setting: Setting, budget: Budget) => Finding | undefined,
  ): Decision | undefined {
    const { setting, budget } = this;
    if (!this.asksForAnyDsl() || setting.disabled.includes(name)) return undefined;
    const steps = Math.min(budget.remaining * DECIDING[name].share, DECIDING[name].mostSteps);
    const finding = budget.attempt(steps, (part) => search(setting, part));
    return finding && (finding.verdict === 'found' ? this.solvingAll(finding.rules) : { verdict: 'none' });
  }

  /** Once, when the first round has settled nothing. */
  private byLargeRules(): Decision | undefined {
    const { setting, budget } = this;
    const { share, mostSteps, mostInstances } = DECIDING.largeRules;
    const suits = hasMacros(setting.space) && this.all.length <= mostInstances;
    if (this.hasDrawn || !suits || !this.asksForAnyDsl()) return undefined;
    this.hasDrawn = true;
    const steps = Math.min(budget.remaining * share, mostSteps);
    const rules = budget.attempt(steps, (part) => drawLargeRules(setting, part));
    return rules && this.solvingAll(rules);
  }

  private solvingAll(rules: readonly Rule[]): Decision {
    const dsl = { nonterminals: this.setting.space.nonterminals, rules };
    return { verdict: 'found', candidate: { dsl, solved: this.all.length } };
  }

  /** At least `atLeast` instances among which is none of these subsets. */
  private avoiding(subsets: readonly Subset[]): Subset | undefined {
    const spared = hittingSet(subsets, this.all.length - this.atLeast, () => true, this.budget);
    return spared && this.all.filter((index) => !spared.includes(index)).slice(0, this.atLeast);
  }

  /** Instances of the target that no DSL found so far solves together, unless all such are too hard for now. */
  private nextSubset(target: Subset): Subset | undefined {
    const misses = [target, ...this.misses.map((missed) => missed.filter((index) => target.includes(index)))];
    const allows = (chosen: Subset): boolean =>
      !this.postponed.some((hard) => hard.every((index) => chosen.includes(index)));
    for (let size = 1; size <= DECIDING.small.size && this.misses.length < DECIDING.small.mostDsls; size++) {
      const small = hittingSet(misses, size, allows, this.budget);
      if (small) return small;
    }
    const kept = this.latest.filter((index) => target.includes(index)).map((index) => [index]);
    return hittingSet([...kept, ...misses], Infinity, allows, this.budget);
  }

  private searchFor(subset: Subset): SubsetSearch {
    const instances = subset.map((index) => this.setting.instances[index]);
    const create = (): SubsetSearch => new SubsetSearch({ ...this.setting, instances }, this.smallerThan - 1);
    return entryOf(this.searches, subset.join(), () => ({ subset, search: create() })).search;
  }

  /** `undefined` if the checker meets a limit of the language, such as on a string's length, that the search did not. */
  private score(rules: readonly Rule[], subset: Subset): Candidate | undefined {
    const { budget } = this;
    const { space, goal } = this.setting;
    const dsl: Dsl = { nonterminals: space.nonterminals, rules };
    const statuses = this.learners.map((learner, index) => {
      const steps = subset.includes(index) ? Infinity : DECIDING.boundedCheckSteps;
      return learner.attempt(dsl, budget, steps, { verdictOnly: true }).status;
    });
    if (subset.some((index) => statuses[index] === 'unknown')) return undefined;
    const missed = this.all.filter((index) => !isSolved(statuses[index], goal));
    if (missed.some((index) => subset.includes(index))) {
      throw new Error('The checker rejects a DSL that was proved to pass it.');
    }
    this.misses.push(missed);
    this.latest = subset;
    return { dsl, solved: this.all.length - missed.length };
  }

  private conclusion(): Decision {
    // A listing's size counts each repeat of a rule, and a DSL's does not.
    if (this.sizeMattered && !needsNoRepeats(this.setting.space)) {
      return { verdict: 'unknown', exhausted: true, ruledOut: [] };
    }
    return { verdict: 'none' };
  }

  ruledOut(): string[] {
    const { setting, smallerThan } = this;
    const named = (subset: Subset): string => {
      const names = subset.map((index) => setting.instances[index].name);
      return names.length === 1 ? names[0] : `${listWith('and', names)} together`;
    };
    const sizesHold = needsNoRepeats(setting.space);
    const limited = smallerThan === Infinity ? '' : ` smaller than ${smallerThan}`;
    const sentences = (this.sizeMattered && !sizesHold ? [] : this.conflicts.slice(0, MOST_SENTENCES)).map(
      (subset) => `No DSL of the meta-grammar${limited} solves ${named(subset)}.`,
    );
    const [furthest] = [...this.searches.values()]
      .filter(
        ({ subset, search }) => search.searchedUpTo > 0 && !this.conflicts.some((each) => `${each}` === `${subset}`),
      )
      .sort((a, b) => b.search.searchedUpTo - a.search.searchedUpTo);
    if (furthest && sizesHold) {
      const { subset, search } = furthest;
      sentences.push(`No DSL of the meta-grammar up to size ${search.searchedUpTo} solves ${named(subset)}.`);
    }
    const open = whyOpen(setting);
    if (open) sentences.push(`No procedure is known that always ends for ${open}, so more time may not help.`);
    return sentences;
  }
}
