import { bindInstance } from '../../learner/joint-algebra.js';
import type { Goal } from '../../learner/outcome.js';
import { bitCount } from '../../support/bit-count.js';
import type { Budget } from '../../support/budget.js';
import type { Rule } from '../../trees/grammar.js';
import { hasCosts, startsOf } from '../../trees/meta-grammar.js';
import { parameterIndex, subterms, type Term } from '../../trees/term.js';
import { costsMatter, type Setting } from '../setting.js';
import { DECIDING } from '../thresholds.js';
import { Allowance } from './allowance.js';
import { Derivations, type Helpers } from './derivations.js';
import { bodiesOf, helperChoices } from './helper-choices.js';
import { mostRulesOf } from './listing-size.js';
import { LoneRules, type RightSides } from './lone-rules.js';
import { solvingMember } from './member-check.js';
import { usesBase } from './relaxations.js';
import { mayRecur } from './start-recursion.js';
import type { Finding } from './subset-search.js';

const { mostInstances, rulesForAGroup, firstSteps, growth } = DECIDING.fixedHelpers;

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
  const choices = helperChoices(space, start, budget);
  if (choices.length === 0) return undefined;
  // Where costs do not matter, a further rule does no harm.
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

/** The DSLs whose helpers have just these rules. */
class Case {
  private readonly helpers: Helpers;
  private readonly sides: RightSides;
  /** By group and goal, some right sides that solve it. An empty list is a proof that none does. */
  private readonly settled = new Map<string, Term[]>();
  private readonly tried = new Set<string>();

  constructor(
    private readonly setting: Setting,
    private readonly start: string,
    private readonly rules: readonly Rule[],
  ) {
    const { space } = setting;
    this.helpers = new Map(space.nonterminals.map(({ name }) => [name, rules.filter(({ lhs }) => lhs === name)]));
    this.sides = { terms: space.terms, bodies: bodiesOf(space, start), mostRules: mostRulesOf(space, start) };
  }

  /** Each search for a rule gets so many steps. */
  find(steps: number, budget: Budget): Rule[] | undefined {
    const { setting, start, settled, tried } = this;
    const goals: Goal[] = costsMatter(setting) ? ['adequate', setting.goal] : ['adequate'];
    const attempted = new Set<string>();
    const solvers = (group: Group, goal: Goal): Term[] | undefined => {
      const key = `${group} ${goal}`;
      const isNew = !settled.has(key) && attempted.size < attempted.add(key).size;
      const found = isNew ? this.solvers(group, goal, steps, budget) : undefined;
      return (found ? settled.set(key, found) : settled).get(key);
    };
    for (const groups of this.partitions(budget)) {
      // Adequacy and few instances come first, since they are the quickest to refute.
      const parts = groups.flatMap(partsOf).sort((a, b) => bitCount(a) - bitCount(b));
      if (goals.some((goal) => parts.some((part) => solvers(part, goal)?.length === 0))) continue;
      const lists = groups.map((group) => solvers(group, goals.at(-1)!) ?? []);
      if (lists.some(({ length }) => length === 0) || tried.size === tried.add(`${groups}`).size) continue;
      for (let turn = 0; turn < Math.max(...lists.map(({ length }) => length)); turn++) {
        const own = lists.map((list) => ({ lhs: start, rhs: list[turn % list.length] }));
        const rules = solvingMember(setting, [...own, ...this.rules], budget);
        if (rules) return rules;
      }
    }
    return undefined;
  }

  isRefuted(budget: Budget): boolean {
    return this.partitions(budget).next().done === true && !mayRecur(this.start, this.sides, this.helpers, budget);
  }

  /** Of the instances, into few enough groups of which none is known to be beyond one rule. */
  private *partitions(budget: Budget, groups: readonly Group[] = [], next = 0): Generator<readonly Group[]> {
    const { instances, goal, space } = this.setting;
    // The helpers' rules are all taken to cost 1.
    const goals: Goal[] = hasCosts(space) ? ['adequate'] : ['adequate', goal];
    budget.spend(20 * next);
    const isBeyond = (part: Group): boolean => goals.some((each) => this.settled.get(`${part} ${each}`)?.length === 0);
    if (groups.flatMap(partsOf).some(isBeyond)) return;
    if (next === instances.length) return yield groups;
    for (let at = Math.min(groups.length, this.sides.mostRules - 1); at >= 0; at--) {
      yield* this.partitions(budget, groups.toSpliced(at, 1, (groups[at] ?? 0) | (1 << next)), next + 1);
    }
  }

  /** `undefined` if it cannot tell whether there are any. */
  private solvers(group: Group, goal: Goal, steps: number, budget: Budget): Term[] | undefined {
    const { language, instances, order } = this.setting;
    const isAlone = this.sides.mostRules === 1 || group === 2 ** instances.length - 1;
    const wanted = goal === 'adequate' || isAlone ? 1 : rulesForAGroup;
    const found: Term[] = [];
    const isWhole = budget.attempt(steps, (part) => {
      const allowance = new Allowance(part);
      const derivations = instances
        .filter((_, index) => group & (1 << index))
        .map(
          (instance) => new Derivations(bindInstance(language, instance, goal), this.helpers, goal, order, allowance),
        );
      const pruning = goal !== 'adequate' ? 'none' : this.rules.some(copies) ? 'subsets' : 'tuples';
      for (const rhs of new LoneRules(this.sides, derivations, pruning, allowance).solvingAll()) {
        if (found.push(rhs) === wanted) break;
      }
      return !allowance.cut;
    });
    return isWhole || found.length > 0 ? found : undefined;
  }
}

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
