import { bindInstance, type JointAlgebra } from '../../learner/joint-algebra.js';
import type { Goal } from '../../learner/outcome.js';
import type { Budget } from '../../support/budget.js';
import { entryOf } from '../../support/maps.js';
import { TermsBySize } from '../../trees/enumerate-rules.js';
import type { Rule } from '../../trees/grammar.js';
import { hasRoomFor } from '../../trees/membership.js';
import { hasCosts, startsOf, type RuleSpace } from '../../trees/meta-grammar.js';
import { ruleKindsOf } from '../../trees/rule-kinds.js';
import { parameterIndex, subterms, term, type Term } from '../../trees/term.js';
import { costsMatter, type Setting } from '../setting.js';
import { DECIDING } from '../thresholds.js';
import { Allowance } from './allowance.js';
import { Derivations, type Helpers } from './derivations.js';
import { mostRulesOf } from './listing-size.js';
import { LoneRules, type RightSides } from './lone-rules.js';
import { solvingMember } from './member-check.js';
import { usesBase } from './relaxations.js';
import type { Finding } from './subset-search.js';

const { mostInstances, mostHelperRules, rulesForAGroup, firstSteps, growth } = DECIDING.fixedHelpers;

/** Indexes of instances, as the bits of a number. */
type Group = number;

/**
 * Whether one DSL solves all the instances, or `undefined` if it cannot tell. It is for spaces in which only the start
 * has more than a few rules to choose from. With the others fixed, and unless the start calls itself, each instance
 * is solved by one rule of the start on its own. So the instances must fall into groups that one rule each solves.
 */
export function searchWithFixedHelpers(setting: Setting, budget: Budget): Finding | undefined {
  const { space, instances } = setting;
  const [start, ...otherStarts] = startsOf(space);
  if (otherStarts.length > 0 || instances.length > mostInstances || usesBase(setting)) return undefined;
  const pool = helperRulesOf(space, start, budget);
  if (!pool) return undefined;
  const choices = subsetsWithRoom(space, start, pool, budget);
  const isMaximal = (rules: readonly Rule[]): boolean =>
    !choices.some((other) => other.length > rules.length && rules.every((rule) => other.includes(rule)));
  let open = choices
    .filter((rules) => costsMatter(setting) || isMaximal(rules))
    .map((rules) => new Case(setting, start, rules))
    .reverse();

  let isProof = true;
  for (let steps = firstSteps; open.length > 0; steps *= growth) {
    const later: Case[] = [];
    for (const each of open) {
      const { shortages } = budget;
      const rules = each.find(steps, budget);
      if (rules) return { verdict: 'found', rules };
      if (each.isRefuted(budget)) continue;
      if (budget.shortages > shortages) later.push(each);
      else isProof = false;
    }
    open = later;
  }
  return isProof ? { verdict: 'none' } : undefined;
}

/** `undefined` if there are none, or too many. */
function helperRulesOf(space: RuleSpace, start: string, budget: Budget): Rule[] | undefined {
  const table = new TermsBySize(space.terms);
  const rules: Rule[] = [];
  for (const { name: lhs } of space.nonterminals.filter(({ name }) => name !== start)) {
    const bodies = bodiesOf(space, lhs);
    if (table.largest(bodies) === Infinity) return undefined;
    for (let size = 1; size <= table.largest(bodies); size++) {
      for (const rhs of table.terms(bodies, size, budget)) if (rules.push({ lhs, rhs }) > mostHelperRules) return undefined;
    }
  }
  return rules.length > 0 ? rules : undefined;
}

function bodiesOf(space: RuleSpace, name: string): number[] {
  return [...new Set(ruleKindsOf(space).slots.flatMap(({ lhs, body }) => (lhs === name ? body : [])))];
}

function subsetsWithRoom(space: RuleSpace, start: string, pool: readonly Rule[], budget: Budget): Rule[][] {
  const subsets: Rule[][] = [[]];
  for (const rule of pool) {
    const larger = subsets.map((rules) => [...rules, rule]);
    subsets.push(...larger.filter((rules) => hasCosts(space) || hasRoomFor(space, start, rules, budget)));
  }
  return subsets;
}

/** The DSLs whose helpers have just these rules. */
class Case {
  private readonly helpers: Helpers;
  private readonly sides: RightSides;
  private readonly mostRules: number;
  /** Some right sides that solve a group. An empty list is a proof that none does. */
  private readonly settled = new Map<string, Term[]>();
  private readonly tried = new Set<string>();
  private isRecursive?: boolean;

  constructor(
    private readonly setting: Setting,
    private readonly start: string,
    private readonly rules: readonly Rule[],
  ) {
    const { space } = setting;
    this.helpers = new Map(space.nonterminals.map(({ name }) => [name, rules.filter(({ lhs }) => lhs === name)]));
    this.sides = { terms: space.terms, bodies: bodiesOf(space, start) };
    this.mostRules = mostRulesOf(space, start);
  }

  /** Each group gets so many steps. */
  find(steps: number, budget: Budget): Rule[] | undefined {
    const { setting, start } = this;
    const attempts = new Map<string, Term[] | undefined>();
    const solvers = (group: Group, goal: Goal): Term[] | undefined => {
      const key = `${group} ${goal}`;
      if (!this.settled.has(key) && !attempts.has(key)) attempts.set(key, this.solvers(group, goal, steps, budget));
      if (attempts.get(key)) this.settled.set(key, attempts.get(key)!);
      return this.settled.get(key);
    };
    for (const groups of this.partitions(budget)) {
      const goals: Goal[] = costsMatter(setting) ? ['adequate', setting.goal] : ['adequate'];
      const parts = groups.flatMap(partsOf).sort((a, b) => sizeOf(a) - sizeOf(b));
      if (goals.some((goal) => parts.some((part) => solvers(part, goal)?.length === 0))) continue;
      const lists = groups.map((group) => solvers(group, goals.at(-1)!) ?? []);
      if (lists.some(({ length }) => length === 0) || this.tried.size === this.tried.add(`${groups}`).size) continue;
      for (let turn = 0; turn < Math.max(...lists.map(({ length }) => length)); turn++) {
        const own = lists.map((list) => ({ lhs: start, rhs: list[turn % list.length] }));
        const rules = solvingMember(setting, [...own, ...this.rules], budget);
        if (rules) return rules;
      }
    }
    return undefined;
  }

  isRefuted(budget: Budget): boolean {
    for (const _ of this.partitions(budget)) return false;
    return !(this.isRecursive ??= this.mayRecur(budget));
  }

  /** Of the instances, into few enough groups of which none is known to be beyond one rule. */
  private *partitions(budget: Budget, groups: readonly Group[] = [], next = 0): Generator<readonly Group[]> {
    const { instances, goal, space } = this.setting;
    const goals: Goal[] = hasCosts(space) ? ['adequate'] : ['adequate', goal];
    budget.spend(20 * next);
    const isBeyond = (part: Group): boolean => goals.some((each) => this.settled.get(`${part} ${each}`)?.length === 0);
    if (groups.flatMap(partsOf).some(isBeyond)) return;
    if (next === instances.length) return yield groups;
    for (let at = Math.min(groups.length, this.mostRules - 1); at >= 0; at--) {
      yield* this.partitions(budget, groups.toSpliced(at, 1, (groups[at] ?? 0) | (1 << next)), next + 1);
    }
  }

  /** `undefined` if it cannot tell whether there are any. */
  private solvers(group: Group, goal: Goal, steps: number, budget: Budget): Term[] | undefined {
    const { language, instances, order } = this.setting;
    const wanted = goal === 'adequate' || group === 2 ** instances.length - 1 ? 1 : rulesForAGroup;
    const found: Term[] = [];
    const isWhole = budget.attempt(steps, (part) => {
      const allowance = new Allowance(part);
      const derivations = instances
        .filter((_, index) => group & (1 << index))
        .map((instance) => new Derivations(bindInstance(language, instance, goal), this.helpers, goal, order, allowance));
      const pruning = goal !== 'adequate' ? 'none' : this.rules.some(copies) ? 'subsets' : 'tuples';
      for (const rhs of new LoneRules(this.sides, derivations, pruning, allowance).solvingAll()) {
        if (found.push(rhs) === wanted) break;
      }
      return !allowance.cut;
    });
    return isWhole || found.length > 0 ? found : undefined;
  }

  /**
   * Whether a rule of the start can derive anything through the start. A single rule must also derive something without
   * it. The same search tells, over two values that say whether an expression came through the start.
   */
  private mayRecur(budget: Budget): boolean {
    const allowance = new Allowance(budget);
    const marks: JointAlgebra = {
      kernel: (symbol) => (...args) => Number(symbol === THROUGH_START || args.includes(1)),
      fits: () => true,
      solves: () => true,
      weight: 1,
      bytes: () => 0,
    };
    const helpers = new Map([...this.helpers, [this.start, [{ lhs: this.start, rhs: term(THROUGH_START) }]]]);
    const derivations = new Derivations(marks, helpers, 'adequate', 'depth', allowance);
    const { sets } = derivations;
    const recurs = (set: number): boolean =>
      sets.valuesOf(set).includes(1) && (this.mostRules > 1 || sets.valuesOf(set).includes(0));
    const instance = { sets, operation: derivations.operation.bind(derivations), solves: recurs };
    return !new LoneRules(this.sides, [instance], 'none', allowance).solvingAll().next().done || allowance.cut;
  }
}

const THROUGH_START = '@start';

function copies({ rhs }: Rule): boolean {
  const parameters = subterms(rhs).flatMap(({ symbol }) => (parameterIndex(symbol) < 0 ? [] : symbol));
  return new Set(parameters).size < parameters.length;
}

/** The group, and those within it. */
function partsOf(group: Group): Group[] {
  const parts: Group[] = [];
  for (let part = group; part > 0; part = (part - 1) & group) parts.push(part);
  return parts;
}

function sizeOf(group: Group): number {
  return group.toString(2).replaceAll('0', '').length;
}
