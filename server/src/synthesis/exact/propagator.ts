import type { Budget } from '../../support/budget.js';
import type { Choice } from './choice.js';
import type { Nogood, NogoodLearner } from './nogood-learner.js';
import { LOST } from './oracle.js';
import { countCommon, has, intersection, type RuleSet } from './rule-set.js';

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
  /** See `BaseCores`. */
  readonly unmet: readonly RuleSet[];
  /** Of the first `seen` nogoods, those that a superset may still violate. A node starts with its parent's. */
  live: readonly Nogood[];
  seen: number;
}

/** Some open rules, of which one must be added to solve the instance or, with none, to keep the base. */
export interface Core {
  readonly instance: number | undefined;
  readonly rules: RuleSet;
  readonly count: number;
}

/** What the nogoods and the useful rules say about the node that was read last. Lost instances are left out. */
export class Propagator {
  /** The instances that the chosen rules are known to fail. */
  failing: number[] = [];
  private violated: Nogood[] = [];
  /** The unit clauses: those that one more rule would violate, with that rule. */
  private units: Nogood[] = [];
  private triggers: number[] = [];

  constructor(
    private readonly choice: Choice,
    private readonly learned: NogoodLearner,
  ) {}

  read(node: Node, budget: Budget): void {
    const { nogoods } = this.learned;
    const { open, ceilings, checked } = node;
    budget.spend(((node.live.length + nogoods.length - node.seen) >> 1) + open.length);
    this.failing = checked.filter((instance) => ceilings[instance] !== LOST);
    this.violated = [];
    this.units = [];
    this.triggers = [];
    const live: Nogood[] = [];
    for (const nogood of node.live) if (this.note(nogood, node)) live.push(nogood);
    for (; node.seen < nogoods.length; node.seen++)
      if (this.note(nogoods[node.seen], node)) live.push(nogoods[node.seen]);
    node.live = live;
  }

  /** Returns whether the nogood is live. */
  private note(nogood: Nogood, { open, ceilings }: Node): boolean {
    const { instance, antecedent, consequent } = nogood;
    const { rules, implied } = this.choice;
    if (ceilings[instance] === LOST) return false;
    for (let i = rules.length - 1; i >= 0; i--) if (has(consequent, rules[i].index)) return false;
    let missing = 0;
    let trigger = 0;
    for (const { index } of antecedent) {
      if (has(implied, index)) continue;
      if (!has(open, index)) return false;
      missing++;
      trigger = index;
    }
    if (missing === 0) {
      this.violated.push(nogood);
      if (!this.failing.includes(instance)) this.failing.push(instance);
    } else if (missing === 1) {
      this.units.push(nogood);
      this.triggers.push(trigger);
    }
    return true;
  }

  /** For each instance of which something is known, the open rules that may solve it if one alone is added. */
  candidates({ open, highest, lowest }: Node, budget: Budget): Map<number, RuleSet> {
    const candidates = new Map<number, RuleSet>();
    for (const instance of this.failing) {
      const useful = this.learned.usefulFor(instance, budget);
      candidates.set(
        instance,
        open.map((bits, word) => bits & useful[word] & highest[word] & lowest[word]),
      );
    }
    for (const { instance, consequent } of this.violated) {
      const among = candidates.get(instance)!;
      for (let word = 0; word < among.length; word++) among[word] &= consequent[word];
    }
    this.units.forEach(({ instance }, i) => {
      if (!candidates.has(instance)) candidates.set(instance, [...open]);
      candidates.get(instance)![this.triggers[i] >> 5] &= ~(1 << this.triggers[i]);
    });
    budget.spend((candidates.size * 4 + this.violated.length) * open.length);
    return candidates;
  }

  /** What the failing instances and `keep base` need, the fewest rules first. */
  cores({ open, highest, lowest, unmet }: Node, budget: Budget): Core[] {
    const cores: Core[] = [];
    const note = (instance: number | undefined, among: RuleSet, wanted: RuleSet): void => {
      const rules = intersection(among, wanted);
      cores.push({ instance, rules, count: countCommon(rules, rules) });
    };
    for (const core of unmet) note(undefined, open, core);
    for (const { instance, consequent } of this.violated) note(instance, open, consequent);
    for (const instance of this.failing) {
      const useful = intersection(open, this.learned.usefulFor(instance, budget));
      note(instance, useful, highest);
      note(instance, useful, lowest);
    }
    budget.spend((this.failing.length * 3 + this.violated.length + unmet.length) * open.length);
    return cores.sort((a, b) => a.count - b.count);
  }
}
