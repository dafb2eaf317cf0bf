import { typicalCost } from '../learner/cost-model.js';
import type { Order } from '../learner/outcome.js';
import { entryOf, memoized } from '../support/maps.js';
import { costOf, type Dsl } from '../trees/grammar.js';
import { subterms, type Term } from '../trees/term.js';
import type { CheckedTask } from './checkers.js';

/** A right side, as far as counting its parses cares. */
interface Outline {
  /** The DSL's nonterminals in it. */
  readonly holes: readonly string[];
  /** How many base nonterminals it has, and in how many ways they can be filled. */
  readonly baseCost: number;
  readonly ways: number;
}

/** Parses are counted up to the cost of so many typical rules, and each further one is taken to double their number. */
const MOST_COUNTED_RULES = 16;
/** Counting takes the square of the cost, so it is done in a unit in which a typical rule costs at most this. */
const MOST_TYPICAL_COST = 3;
const MOST_PARSES = 2 ** 60;

/**
 * The bits that it takes to write down a DSL, and then to single out each instance's solution among the parses that
 * cost no more. A rule that memorizes one instance costs more bits than it saves. So does a DSL so loose that many
 * expressions undercut each solution, since on a new instance any of them may be an overfit.
 */
export class DescriptionLength {
  private readonly order: Order;
  private readonly bitsForASymbol: number;
  private readonly operators: ReadonlySet<string>;
  /** The mean number of rules of each base nonterminal. */
  private readonly baseWays = new Map<string, number>();
  private readonly outlines = new WeakMap<Term, Outline>();

  constructor({ language, instances, order }: CheckedTask) {
    const { operators, nonterminals, rules } = language.signature;
    this.order = order;
    this.operators = new Set(operators.map(({ name }) => name));
    this.bitsForASymbol = Math.log2(operators.length + nonterminals.length + 1);
    const all = instances.flatMap((instance) => [...rules, ...language.vocabulary(instance).rules]);
    for (const { name } of nonterminals) {
      this.baseWays.set(name, Math.max(1, all.filter(({ lhs }) => lhs === name).length / instances.length));
    }
  }

  /** `plain` is the DSL without macros, `size` its size with them, and `costs` those of the solved instances. */
  bits(plain: Dsl, size: number, costs: readonly number[]): number {
    const unit = Math.ceil(typicalCost(plain.rules) / MOST_TYPICAL_COST);
    const inUnits = (cost: number): number => Math.ceil(cost / unit);
    const typical = inUnits(typicalCost(plain.rules));
    const dearest = Math.min(
      MOST_COUNTED_RULES * typical,
      costs.reduce((most, cost) => Math.max(most, inUnits(cost)), 0),
    );
    const bitsByCost = this.countParses(plain, dearest, unit).map((count) => Math.log2(Math.max(1, count)));
    return costs
      .map(inUnits)
      .reduce(
        (bits, cost) => bits + bitsByCost[Math.min(cost, dearest)] + Math.max(0, cost - dearest) / typical,
        size * this.bitsForASymbol,
      );
  }

  /** How many parses from the start cost at most 0, 1, ..., `dearest` units. */
  private countParses({ nonterminals, rules }: Dsl, dearest: number, unit: number): number[] {
    const zeros = (): number[] => new Array<number>(dearest + 1).fill(0);
    // Under `size` these count parses of exactly each cost, and under `depth` of at most each cost.
    const counts = new Map(nonterminals.map(({ name }) => [name, zeros()]));
    const counters = rules.map((rule) => {
      const { holes, baseCost, ways } = this.outlineOf(rule.rhs);
      const price = Math.max(1, Math.floor(costOf(rule) / unit));
      const parts = holes.map((hole) => counts.get(hole) as number[]);
      return { own: counts.get(rule.lhs) as number[], price, baseCost, ways, parts, products: parts.map(zeros) };
    });
    for (let cost = 1; cost <= dearest; cost++) {
      for (const { own, price, baseCost, ways, parts, products } of counters) {
        if (cost < price) continue;
        const filled =
          this.order === 'size'
            ? convolve(parts, products, cost - price - baseCost)
            : parts.reduce(
                (product, part) => product * part[cost - price],
                cost - price >= Math.min(1, baseCost) ? 1 : 0,
              );
        own[cost] = Math.min(MOST_PARSES, own[cost] + ways * filled);
      }
    }
    const start = counts.get(rules[0].lhs) as number[];
    let sum = 0;
    return this.order === 'size' ? start.map((count) => (sum += count)) : start;
  }

  private outlineOf(rhs: Term): Outline {
    return entryOf(this.outlines, rhs, () => {
      const leaves = subterms(rhs)
        .map(({ symbol }) => symbol)
        .filter((symbol) => !this.operators.has(symbol));
      const baseWays = leaves.flatMap((symbol) => this.baseWays.get(symbol) ?? []);
      const ways = baseWays.reduce((product, count) => product * count, 1);
      return { holes: leaves.filter((symbol) => !this.baseWays.has(symbol)), baseCost: baseWays.length, ways };
    });
  }
}

export const descriptionLengthOf = memoized((task: CheckedTask) => new DescriptionLength(task));

/** The ways for the parts to cost `total` together. `products[i]` keeps those of the first i + 1 parts, up to `total`. */
function convolve(parts: readonly number[][], products: number[][], total: number): number {
  if (total < 0) return 0;
  if (parts.length === 0) return total === 0 ? 1 : 0;
  products[0][total] = parts[0][total];
  for (let i = 1; i < parts.length; i++) {
    let ways = 0;
    for (let own = 1; own < total; own++) ways += parts[i][own] * products[i - 1][total - own];
    products[i][total] = ways;
  }
  return products[parts.length - 1][total];
}
