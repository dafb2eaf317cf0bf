import { typicalCost } from '../../learner/cost-model.js';
import type { Random } from '../../support/random.js';
import type { CostRange } from '../../trees/cost-range.js';
import { costOf, printRule, withCost, type Rule } from '../../trees/grammar.js';
import { admittedCosts } from '../../trees/membership.js';
import type { RuleSpace } from '../../trees/meta-grammar.js';
import { ANNEALING } from '../thresholds.js';

/** Chooses costs among those that the meta-grammar admits. A rule that it lacks is left as it is. */
export class Pricing {
  constructor(
    private readonly space: RuleSpace,
    private readonly random: Random,
  ) {}

  /** A new rule gets a cost near those of the others, so that it neither always wins nor never does. */
  priced(rule: Rule, others: readonly Rule[]): Rule {
    const known = others.find((other) => printRule(other) === printRule(rule));
    if (known) return known;
    const typical = others.length > 0 ? typicalCost(others) : ANNEALING.firstCost;
    return this.nearest(rule, this.random.next() < 0.5 ? typical : 1 + this.random.int(typical));
  }

  /**
   * Some of the rules at other costs. Mostly one takes a small step, and now and then any cost at all. Or all on one
   * side of a cost take the step together, which keeps their order and makes or closes a gap.
   */
  repriced(rules: readonly Rule[]): Rule[] {
    const { random } = this;
    const rule = random.pick(rules);
    const cost = costOf(rule);
    if (random.next() < ANNEALING.chanceOfAnyCost) {
      const { min, max } = random.pick(admittedCosts(this.space, rule));
      return [withCost(rule, Math.min(max, Math.floor(min * ((max + 1) / min) ** random.next())))];
    }
    const step = random.pick([-1, 1]) * (1 + random.int(random.pick([1, Math.ceil(cost / 2)])));
    const side = random.pick([-1, 1]);
    const isMoved = (other: Rule): boolean => other === rule || Math.sign(costOf(other) - cost) === side;
    const moved = random.next() < ANNEALING.chanceToShift ? rules.filter(isMoved) : [rule];
    return moved.map((each) => this.nearest(each, costOf(each) + step));
  }

  private nearest(rule: Rule, wanted: number): Rule {
    const clamp = ({ min, max }: CostRange): number => Math.min(max, Math.max(min, wanted));
    const costs = admittedCosts(this.space, rule).map(clamp);
    return withCost(rule, costs.sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted))[0] ?? costOf(rule));
  }
}
