import type { Budget } from '../../support/budget.js';
import type { Choice } from './choice.js';
import type { Nogood } from './nogoods.js';
import type { NogoodLearner } from './nogood-learner.js';
import { LOST } from './oracle.js';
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
  /** See `BaseCores`. */
  readonly unmet: readonly RuleSet[];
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

  read({ open, ceilings, checked }: Node, budget: Budget): void {
    const { nogoods } = this.learned;
    const unsatisfied = nogoods.unsatisfiedBy(this.choice.rules);
    budget.spend((nogoods.count >> 7) + (unsatisfied.length >> 1) + open.length);
    this.failing = checked.filter((instance) => ceilings[instance] !== LOST);
    this.violated = [];
    this.units = [];
    this.triggers = [];
    for (const nogood of unsatisfied) {
      const missing =
        ceilings[nogood.instance] === LOST ? 'several' : onlyMissing(nogood.antecedent, this.choice.implied);
      if (missing === 'none') {
        this.violated.push(nogood);
        if (!this.failing.includes(nogood.instance)) this.failing.push(nogood.instance);
      } else if (missing !== 'several' && has(open, missing)) {
        this.units.push(nogood);
        this.triggers.push(missing);
      }
    }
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

function onlyMissing(wanted: RuleSet, chosen: RuleSet): number | 'none' | 'several' {
  let missing: number | 'none' = 'none';
  for (let word = 0; word < wanted.length; word++) {
    const bits = wanted[word] & ~chosen[word];
    if (bits === 0) continue;
    if (missing !== 'none' || bits & (bits - 1)) return 'several';
    missing = lowestIndex(word, bits);
  }
  return missing;
}
