import { Budget } from '../../support/budget.js';
import type { Setting } from '../setting.js';
import { EXACT } from '../thresholds.js';
import { BaseCores } from './base-cores.js';
import { sizeAllowed, solvedNeeded, type Bound } from './bound.js';
import { Choice } from './choice.js';
import { closeByDisjointCores } from './disjoint-cores.js';
import { TaskOracle } from './task-oracle.js';
import { Oracle, LOST, NO_CEILING } from './oracle.js';
import { NogoodLearner } from './nogood-learner.js';
import { Propagator, type Node } from './propagator.js';
import type { Pool, PoolRule } from './pool.js';
import { RuleMasks } from './rule-masks.js';
import { has, intersection, next, remove, removeRange, ruleSetOf, wordsFor, type RuleSet } from './rule-set.js';
import { Listing } from './listing.js';

type Inheritance = Pick<Node, 'open' | 'ceilings' | 'lost' | 'live' | 'seen'>;

const STEPS_FOR_A_NODE = 40;
const STEPS_FOR_A_LEAF = 8;

/**
 * Searches the DSLs with one start, over the rules that the pool has now.
 *
 * A node picks an instance that the chosen rules fail, and a core: open rules of which that instance needs one.
 * It tries each and then closes it. What is left are the supersets that lose the instance.
 */
export class BranchAndBound {
  private undecided: (readonly PoolRule[])[] = [];
  private readonly total: number;
  private readonly startIndex: number;
  private readonly rules: readonly PoolRule[];
  private readonly masks: RuleMasks;
  private readonly learned: NogoodLearner;
  private readonly baseCores: BaseCores;
  private readonly taskOracle: TaskOracle;
  private readonly choice: Choice;
  private readonly propagator: Propagator;
  private root?: Listing;
  private limit = 0;
  private checkSteps = 0;
  private budget = new Budget();
  /** Added to the budget's steps, it gives those of all runs so far. */
  private earlierSteps = 0;

  constructor(
    private readonly setting: Setting,
    private readonly pool: Pool,
    private readonly start: string,
    private readonly bound: Bound,
  ) {
    const term = pool.terms.of({ symbol: start, args: [] });
    const oracle = new Oracle(setting, pool, term);
    this.total = setting.instances.length;
    this.startIndex = term.symbol;
    this.rules = [...pool.rules];
    this.masks = new RuleMasks(this.rules);
    this.learned = new NogoodLearner(setting, pool, oracle, term);
    this.baseCores = new BaseCores(setting.space, start, this.rules);
    this.taskOracle = new TaskOracle(setting, pool, oracle, start);
    this.choice = new Choice(setting.space.nonterminals.length, this.rules.length);
    this.propagator = new Propagator(this.choice, this.learned);
  }

  /**
   * Offers the bound what clears it among the DSLs of a size up to `limit`. One check may take `checkSteps` steps.
   * Returns the DSLs that may clear the bound, but had a check that did not end.
   */
  run(limit: number, checkSteps: number, budget: Budget): (readonly PoolRule[])[] {
    this.begin(checkSteps, budget);
    this.limit = limit;
    this.undecided = [];
    this.choice.reset([]);
    this.root ??= Listing.empty(this.setting.space, this.start, budget);
    const open = ruleSetOf(this.rules, this.rules.length);
    this.visit(this.root, { open, ceilings: this.noCeilings(), lost: 0, live: [], seen: 0 }, []);
    return this.undecided;
  }

  /** Checks an undecided DSL again. False if it is still undecided. */
  retry(rules: readonly PoolRule[], checkSteps: number, budget: Budget): boolean {
    this.begin(checkSteps, budget);
    this.choice.reset(rules);
    if (this.isListed()) return true;
    const ceilings = this.noCeilings();
    this.taskOracle.boundedCheck(this.choice, [], ceilings, this.slack(0, 0), budget);
    return this.settle(ceilings, 0);
  }

  private begin(checkSteps: number, budget: Budget): void {
    this.earlierSteps += this.budget.spent - budget.spent;
    this.checkSteps = checkSteps;
    this.budget = budget;
  }

  private noCeilings(): number[] {
    return this.setting.instances.map(() => NO_CEILING);
  }

  /** `checked` are instances that the chosen rules are known to fail. */
  private visit(listing: Listing, parent: Inheritance, checked: readonly number[]): void {
    if (this.isListed()) return;
    const { lost, live, seen } = parent;
    const { choice, masks, propagator, budget } = this;
    budget.spend(STEPS_FOR_A_NODE + (this.total >> 2));
    const smallEnough = parent.open.slice(0, wordsFor(masks.countUpTo(this.room(lost))));
    const node: Node = {
      open: intersection(smallEnough, masks.admitted(listing, budget)),
      ceilings: parent.ceilings.slice(),
      lost,
      live,
      seen,
      checked,
      highest: masks.of(choice.reachable(this.startIndex), budget),
      lowest: masks.over(choice.productive(), budget),
      unmet: this.baseCores.unmetBy(choice.rules, budget),
    };
    // A DSL has a rule at one cost only.
    const latest = choice.rules.at(-1);
    if (latest) removeRange(node.open, latest.first, latest.end);
    propagator.read(node, budget);
    const spare = this.learned.isSelective || choice.size === 0 ? EXACT.spareFailures : 0;
    if (propagator.failing.length <= this.slack(lost, 0) + spare) {
      const isMember = listing.isMember && node.unmet.length === 0;
      node.checked = this.examine(isMember, node.ceilings, lost, spare, propagator.failing);
      for (const instance of node.checked) if (node.ceilings[instance] === LOST) node.lost++;
      if (this.isListed()) return;
      propagator.read(node, budget);
    }
    while (this.hasOpenRules(node) && this.tryLastRules(listing, node) && this.branch(listing, node)) {
      propagator.read(node, budget);
    }
  }

  /** Tries and closes the rules beside which no other has room. Returns whether any rule is still open. */
  private tryLastRules(listing: Listing, node: Node): boolean {
    const {
      choice,
      rules,
      masks,
      propagator,
      budget,
      learned: { nogoods },
    } = this;
    const { open, lost } = node;
    const closing = masks.closing(listing, budget);
    const firstTooLarge = masks.countUpTo(this.room(lost) - rules[next(open)].size);
    let candidates: [number, RuleSet][] | undefined;
    for (let index = next(open); index >= 0; index = next(open, index + 1)) {
      if (index < firstTooLarge && !has(closing, index)) continue;
      candidates ??= [...propagator.candidates(node, budget)];
      remove(open, index);
      let slack = this.slack(lost, rules[index].size);
      for (let i = 0; i < candidates.length && slack >= 0; i++) if (!has(candidates[i][1], index)) slack--;
      if (slack < 0 || node.unmet.some((core) => !has(core, index))) continue;

      const after = listing.with(rules[index].kind, budget)!;
      const ceilings = node.ceilings.slice();
      let failed = lost;
      for (const [instance, among] of candidates)
        if (!has(among, index)) [ceilings[instance], failed] = [LOST, failed + 1];
      const known = nogoods.length;
      choice.push(rules[index]);
      const isMember = after.isMember && this.baseCores.unmetBy(choice.rules, budget).length === 0;
      if (isMember && !this.isListed()) this.examine(true, ceilings, failed, 0, []);
      choice.pop();
      if (nogoods.length === known) continue;
      propagator.read(node, budget);
      candidates = undefined;
    }
    return this.hasOpenRules(node);
  }

  /** Tries the rules of the smallest core, until one teaches something new. Returns whether the node must go on. */
  private branch(listing: Listing, node: Node): boolean {
    const {
      choice,
      rules,
      budget,
      learned: { nogoods },
    } = this;
    const { open, highest, lowest } = node;
    const { failing } = this.propagator;
    const cores = this.propagator.cores(node, budget);
    const needed = this.room(node.lost + 1) <= 0 ? cores : cores.filter(({ instance }) => instance === undefined);
    const mayClose = !this.setting.disabled.includes('disjointCores');
    if (mayClose && closeByDisjointCores(open, needed, rules, this.room(node.lost))) return true;
    const core = cores.at(0);
    // With no failure known, rules are added to change an undecided instance or to please the meta-grammar.
    const helping = core ? [] : this.masks.helping(listing, budget);
    const wanted = core?.rules ?? open.map((bits, word) => bits & (highest[word] | helping[word]));
    const known = nogoods.length;
    for (let index = next(wanted); index >= 0; index = next(wanted, index + 1)) {
      if (nogoods.length > known) return true;
      remove(open, index);
      if (rules[index].size > this.room(node.lost)) continue;
      choice.push(rules[index]);
      // A rule that can be in no parse yet changes no check.
      const isIdle = !has(highest, index) || !has(lowest, index);
      this.visit(listing.with(rules[index].kind, budget)!, node, isIdle ? failing : []);
      choice.pop();
    }
    if (core?.instance === undefined) return false;
    // An empty core loses its instance at no cost.
    for (const { instance, count } of cores) {
      if (instance === undefined || node.ceilings[instance] === LOST || (count > 0 && instance !== core.instance))
        continue;
      node.ceilings[instance] = LOST;
      node.lost++;
    }
    return this.room(node.lost) > 0;
  }

  /** Checks the chosen rules, offers them to the bound or learns from a failure not `known`, and returns all failures. */
  private examine(isMember: boolean, ceilings: number[], lost: number, spare: number, known: number[]): number[] {
    const { choice, taskOracle, budget } = this;
    budget.spend(STEPS_FOR_A_LEAF + (this.total >> 2));
    taskOracle.boundedCheck(choice, known, ceilings, this.slack(lost, 0) + spare, budget);
    if (isMember && !this.settle(ceilings, lost)) this.undecided.push([...choice.rules]);
    const { failures } = taskOracle;
    const news = failures.slice(known.length);
    if (news.length > 0) this.learned.learn(choice.rules, news, this.earlierSteps + budget.spent, budget);
    return failures;
  }

  /** After a bounded check: offers the chosen rules to the bound if they clear it. False if unended checks leave a doubt. */
  private settle(ceilings: number[], lost: number): boolean {
    const { bound, choice, taskOracle } = this;
    const slack = this.slack(lost, 0);
    taskOracle.fullCheck(choice, ceilings, slack, this.checkSteps, this.budget);
    if (taskOracle.failures.length > slack) return true;
    const unsolved = taskOracle.failures.length + taskOracle.undecided.length;
    const solved = this.total - lost - unsolved;
    if (unsolved <= slack) {
      const rules = [...choice.rules];
      bound.accept({ dsl: this.pool.dslOf(this.start, rules), start: this.start, rules, size: choice.size, solved });
    }
    return taskOracle.undecided.length === 0 || solved >= bound.mostSolved;
  }

  private hasOpenRules({ open, lost }: Node): boolean {
    removeRange(open, this.masks.countUpTo(this.room(lost)));
    return next(open) >= 0;
  }

  /** By how much the size may still grow. */
  private room(lost: number): number {
    return Math.min(this.limit, sizeAllowed(this.bound, this.total - lost)) - this.choice.size;
  }

  /** How many more instances may fail once the size has grown by `growth`. Below zero, the bound is out of reach. */
  private slack(lost: number, growth: number): number {
    const needed = solvedNeeded(this.bound, this.choice.size + growth);
    return needed > this.bound.mostSolved ? -1 : this.total - lost - needed;
  }

  private isListed(): boolean {
    for (const { start, rules } of this.bound.listed) {
      if (start === this.start && rules.every((rule) => this.choice.rules.includes(rule))) return true;
    }
    return false;
  }
}
