import { Budget } from '../../support/budget.js';
import { term } from '../../trees/term.js';
import type { Setting } from '../setting.js';
import { sizeAllowed, solvedNeeded, type Bar } from './bar.js';
import { Choice } from './choice.js';
import { closeCrowdedRules } from './crowding.js';
import { Examiner } from './examiner.js';
import { Judge, LOST, NO_CEILING } from './judge.js';
import { Lessons } from './lessons.js';
import { Outlook, type Node } from './outlook.js';
import type { Pool, PoolRule } from './pool.js';
import { RuleMasks } from './rule-masks.js';
import { has, intersection, next, remove, ruleSetOf, truncate, wordsFor, type RuleSet } from './rule-set.js';
import { Shape } from './shape.js';

/** Where few rules are useful to each instance, a node looks for more failures than it needs, to find a small need. */
const SPARE_FAILURES = 16;
const STEPS_FOR_A_NODE = 40;
const STEPS_FOR_A_LEAF = 8;

/**
 * Searches the DSLs with one start, over the rules that the pool has now.
 *
 * A node picks an instance that the chosen rules fail, and some open rules of which that instance needs one.
 * It tries each and then closes it. What is left are the supersets that lose the instance.
 */
export class BranchAndBound {
  private undecided: (readonly PoolRule[])[] = [];
  private readonly total: number;
  private readonly startIndex: number;
  private readonly rules: readonly PoolRule[];
  private readonly masks: RuleMasks;
  private readonly lessons: Lessons;
  private readonly examiner: Examiner;
  private readonly choice: Choice;
  private readonly outlook: Outlook;
  private root?: Shape;
  private limit = 0;
  private effort = 0;
  private budget = new Budget();
  /** Added to the budget's steps, it gives those of all runs so far. */
  private earlierSteps = 0;

  constructor(
    private readonly setting: Setting,
    private readonly pool: Pool,
    private readonly start: string,
    private readonly bar: Bar,
  ) {
    const form = pool.forms.of(term(start));
    const judge = new Judge(setting, pool, form);
    this.total = setting.instances.length;
    this.startIndex = form.symbol;
    this.rules = [...pool.rules];
    this.masks = new RuleMasks(this.rules);
    this.lessons = new Lessons(setting, pool, judge, form);
    this.examiner = new Examiner(setting, pool, judge, start);
    this.choice = new Choice(pool.lists.length, this.rules.length);
    this.outlook = new Outlook(this.choice, this.lessons);
  }

  /**
   * Offers the bar what clears it among the DSLs of a size up to `limit`. One check may take `effort` steps.
   * Returns the DSLs that may clear the bar, but had a check that did not end.
   */
  run(limit: number, effort: number, budget: Budget): (readonly PoolRule[])[] {
    this.begin(effort, budget);
    this.limit = limit;
    this.undecided = [];
    this.choice.reset([]);
    this.root ??= Shape.empty(this.setting.space, this.start, budget);
    this.visit(this.root, ruleSetOf(this.rules, this.rules.length), this.noCeilings(), 0);
    return this.undecided;
  }

  /** Checks an undecided DSL again. False if it is still undecided. */
  retry(rules: readonly PoolRule[], effort: number, budget: Budget): boolean {
    this.begin(effort, budget);
    this.choice.reset(rules);
    if (this.isListed()) return true;
    const ceilings = this.noCeilings();
    this.examiner.glance(this.choice, ceilings, this.slack(0, 0), budget);
    return this.settle(ceilings, 0);
  }

  private begin(effort: number, budget: Budget): void {
    this.earlierSteps += this.budget.spent - budget.spent;
    this.effort = effort;
    this.budget = budget;
  }

  private noCeilings(): number[] {
    return this.setting.instances.map(() => NO_CEILING);
  }

  /** The other arguments are the parent's. */
  private visit(shape: Shape, candidates: RuleSet, ceilings: readonly number[], lost: number): void {
    if (this.isListed()) return;
    const { choice, masks, outlook, budget } = this;
    budget.spend(STEPS_FOR_A_NODE + (this.total >> 2));
    const smallEnough = candidates.slice(0, wordsFor(masks.countUpTo(this.room(lost))));
    const node: Node = {
      open: intersection(smallEnough, masks.admitted(shape, budget)),
      ceilings: ceilings.slice(),
      lost,
      checked: [],
      highest: masks.of(choice.reachable(this.startIndex), budget),
      lowest: masks.over(choice.productive(), budget),
    };
    outlook.read(node, budget);
    const spare = this.lessons.isSelective || choice.size === 0 ? SPARE_FAILURES : 0;
    if (outlook.failing.length <= this.slack(lost, 0) + spare) {
      node.checked = this.examine(shape, node.ceilings, lost, spare, outlook.failing);
      for (const instance of node.checked) if (node.ceilings[instance] === LOST) node.lost++;
      if (this.isListed()) return;
      outlook.read(node, budget);
    }
    while (this.hasOpenRules(node) && this.tryLastRules(shape, node) && this.branch(shape, node)) {
      outlook.read(node, budget);
    }
  }

  /** Tries and closes the rules beside which no other has room. Returns whether any rule is still open. */
  private tryLastRules(shape: Shape, node: Node): boolean {
    const {
      choice,
      rules,
      masks,
      outlook,
      budget,
      lessons: { constraints },
    } = this;
    const { open, lost } = node;
    for (const rule of outlook.fatalRules(node)) if (this.slack(lost, rules[rule].size) < 1) remove(open, rule);
    if (next(open) < 0) return false;
    const closing = masks.closing(shape, budget);
    const firstTooLarge = masks.countUpTo(this.room(lost) - rules[next(open)].size);
    let hopes: [number, RuleSet][] | undefined;
    for (let index = next(open); index >= 0; index = next(open, index + 1)) {
      if (index < firstTooLarge && !has(closing, index)) continue;
      hopes ??= [...outlook.hopes(node, budget)];
      remove(open, index);
      let slack = this.slack(lost, rules[index].size);
      for (let i = 0; i < hopes.length && slack >= 0; i++) if (!has(hopes[i][1], index)) slack--;
      if (slack < 0) continue;

      const after = shape.with(rules[index].kind, budget)!;
      const ceilings = node.ceilings.slice();
      let failed = lost;
      for (const [instance, hope] of hopes) if (!has(hope, index)) [ceilings[instance], failed] = [LOST, failed + 1];
      const known = constraints.count;
      choice.push(rules[index]);
      if (after.isMember && !this.isListed()) this.examine(after, ceilings, failed, 0, []);
      choice.pop();
      if (constraints.count === known) continue;
      outlook.read(node, budget);
      hopes = undefined;
    }
    return this.hasOpenRules(node);
  }

  /** Tries the rules of the smallest need, until one teaches something new. Returns whether the node must go on. */
  private branch(shape: Shape, node: Node): boolean {
    const {
      choice,
      rules,
      budget,
      lessons: { constraints },
    } = this;
    const { open, highest } = node;
    const needs = this.outlook.needs(node, budget);
    const allAreNeeded = this.room(node.lost + 1) <= 0 && !this.setting.disabled.includes('disjointNeeds');
    if (allAreNeeded && closeCrowdedRules(open, needs, rules, this.room(node.lost))) return true;
    const need = needs.at(0);
    // With no failure known, rules are added to change an undecided instance or to please the meta-grammar.
    const helping = need ? [] : this.masks.helping(shape, budget);
    const wanted = need?.rules ?? open.map((bits, word) => bits & (highest[word] | helping[word]));
    const known = constraints.count;
    for (let index = next(wanted); index >= 0; index = next(wanted, index + 1)) {
      if (constraints.count > known) return true;
      remove(open, index);
      if (rules[index].size > this.room(node.lost)) continue;
      choice.push(rules[index]);
      this.visit(shape.with(rules[index].kind, budget)!, open, node.ceilings, node.lost);
      choice.pop();
    }
    if (!need) return false;
    node.ceilings[need.instance] = LOST;
    node.lost++;
    return this.room(node.lost) > 0;
  }

  /** Checks the chosen rules, offers them to the bar or learns from a failure not `known`, and returns all failures. */
  private examine(shape: Shape, ceilings: number[], lost: number, spare: number, known: number[]): number[] {
    const { choice, examiner, budget } = this;
    budget.spend(STEPS_FOR_A_LEAF + (this.total >> 2));
    examiner.glance(choice, ceilings, this.slack(lost, 0) + spare, budget);
    if (shape.isMember && !this.settle(ceilings, lost)) this.undecided.push([...choice.rules]);
    const { failures } = examiner;
    const news = failures.filter((instance) => !known.includes(instance));
    if (news.length > 0) this.lessons.learn(choice.rules, news, this.earlierSteps + budget.spent, budget);
    return failures;
  }

  /** After a glance: offers the chosen rules to the bar if they clear it. False if unended checks leave a doubt. */
  private settle(ceilings: number[], lost: number): boolean {
    const { bar, choice, examiner } = this;
    const slack = this.slack(lost, 0);
    examiner.study(choice, ceilings, slack, this.effort, this.budget);
    if (examiner.failures.length > slack) return true;
    const unsolved = examiner.failures.length + examiner.undecided.length;
    const solved = this.total - lost - unsolved;
    if (unsolved <= slack) {
      const rules = [...choice.rules];
      bar.accept({ dsl: this.pool.dslOf(this.start, rules), start: this.start, rules, size: choice.size, solved });
    }
    return examiner.undecided.length === 0 || solved >= bar.mostSolved;
  }

  private hasOpenRules({ open, lost }: Node): boolean {
    truncate(open, this.masks.countUpTo(this.room(lost)));
    return next(open) >= 0;
  }

  /** By how much the size may still grow. */
  private room(lost: number): number {
    return Math.min(this.limit, sizeAllowed(this.bar, this.total - lost)) - this.choice.size;
  }

  /** How many more instances may fail once the size has grown by `growth`. Below zero, the bar is out of reach. */
  private slack(lost: number, growth: number): number {
    const needed = solvedNeeded(this.bar, this.choice.size + growth);
    return needed > this.bar.mostSolved ? -1 : this.total - lost - needed;
  }

  private isListed(): boolean {
    for (const { start, rules } of this.bar.listed) {
      if (start === this.start && rules.every(({ index }) => has(this.choice.set, index))) return true;
    }
    return false;
  }
}
