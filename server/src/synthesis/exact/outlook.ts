import type { Budget } from '../../support/budget.js';
import type { Choice } from './choice.js';
import type { Constraint } from './constraints.js';
import { LOST } from './judge.js';
import type { Lessons } from './lessons.js';
import { countCommon, has, intersection, lowestIndex, type RuleSet } from './rule-set.js';

/** A node of the search: the chosen rules, and all their supersets within `open`. */
export interface Node {
  readonly open: RuleSet;
  readonly ceilings: number[];
  /** How many ceilings are `LOST`. */
  lost: number;
  /** Instances that a check showed the chosen rules to fail. */
  checked: readonly number[];
  /**
   * If added rules make a solution, they are in its parse. The highest of them there belongs to a nonterminal that the
   * start reached already, and the lowest needs only nonterminals that derived something already.
   */
  readonly highest: RuleSet;
  readonly lowest: RuleSet;
}

/** Some open rules, of which one must be added to solve the instance. */
export interface Need {
  readonly instance: number;
  readonly rules: RuleSet;
  readonly count: number;
}

const NOTHING_MISSING = -1;
const SEVERAL_MISSING = -2;

/** What the lessons say about the node that was read last. Lost instances are left out. */
export class Outlook {
  /** The instances that the chosen rules are known to fail. */
  failing: number[] = [];
  private binding: Constraint[] = [];
  /** Those that one more rule would bring into force, with that rule. */
  private looming: Constraint[] = [];
  private triggers: number[] = [];

  constructor(
    private readonly choice: Choice,
    private readonly lessons: Lessons,
  ) {}

  read({ open, ceilings, checked }: Node, budget: Budget): void {
    const { constraints } = this.lessons;
    const uncured = constraints.uncuredBy(this.choice.rules);
    budget.spend((constraints.count >> 7) + (uncured.length >> 1) + open.length);
    this.failing = checked.filter((instance) => ceilings[instance] !== LOST);
    this.binding = [];
    this.looming = [];
    this.triggers = [];
    for (const constraint of uncured) {
      const missing =
        ceilings[constraint.instance] === LOST ? SEVERAL_MISSING : onlyMissing(constraint.cause, this.choice.set);
      if (missing === NOTHING_MISSING) {
        this.binding.push(constraint);
        if (!this.failing.includes(constraint.instance)) this.failing.push(constraint.instance);
      } else if (missing >= 0 && has(open, missing)) {
        this.looming.push(constraint);
        this.triggers.push(missing);
      }
    }
  }

  /** For each instance of which something is known, the open rules that may solve it if one alone is added. */
  hopes({ open, highest, lowest }: Node, budget: Budget): Map<number, RuleSet> {
    const hopes = new Map<number, RuleSet>();
    for (const instance of this.failing) {
      const useful = this.lessons.usefulFor(instance, budget);
      hopes.set(
        instance,
        open.map((bits, word) => bits & useful[word] & highest[word] & lowest[word]),
      );
    }
    for (const { instance, cure } of this.binding) {
      const hope = hopes.get(instance)!;
      for (let word = 0; word < hope.length; word++) hope[word] &= cure[word];
    }
    this.looming.forEach(({ instance }, i) => {
      if (!hopes.has(instance)) hopes.set(instance, [...open]);
      hopes.get(instance)![this.triggers[i] >> 5] &= ~(1 << this.triggers[i]);
    });
    budget.spend((hopes.size * 4 + this.binding.length) * open.length);
    return hopes;
  }

  /** The open rules that bring in an overfit for which no cure is open. */
  fatalRules({ open }: Node): number[] {
    return this.triggers.filter((_, i) => countCommon(open, this.looming[i].cure) === 0);
  }

  /** What the failing instances need, the fewest rules first. */
  needs({ open, highest, lowest }: Node, budget: Budget): Need[] {
    const needs: Need[] = [];
    const note = (instance: number, among: RuleSet, wanted: RuleSet): void => {
      const rules = intersection(among, wanted);
      needs.push({ instance, rules, count: countCommon(rules, rules) });
    };
    for (const { instance, cure } of this.binding) note(instance, open, cure);
    for (const instance of this.failing) {
      const useful = intersection(open, this.lessons.usefulFor(instance, budget));
      note(instance, useful, highest);
      note(instance, useful, lowest);
    }
    budget.spend((this.failing.length * 3 + this.binding.length) * open.length);
    return needs.sort((a, b) => a.count - b.count);
  }
}

function onlyMissing(wanted: RuleSet, chosen: RuleSet): number {
  let missing = NOTHING_MISSING;
  for (let word = 0; word < wanted.length; word++) {
    const bits = wanted[word] & ~chosen[word];
    if (bits === 0) continue;
    if (missing !== NOTHING_MISSING || bits & (bits - 1)) return SEVERAL_MISSING;
    missing = lowestIndex(word, bits);
  }
  return missing;
}
