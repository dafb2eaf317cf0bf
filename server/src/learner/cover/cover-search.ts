import { fullRow, setBit } from '../../languages/bits/bit-row.js';
import type { Algebra, Example, Instance, Language } from '../../languages/language.js';
import type { Truths } from '../../languages/truths.js';
import type { Budget } from '../../support/budget.js';
import { entryOf } from '../../support/maps.js';
import { term, termSize, type Term } from '../../trees/term.js';
import { Bank, type Composed, type Composition } from '../compose-bank.js';
import { examplesFor } from '../joint-algebra.js';
import { evaluate } from '../kernels.js';
import { chainsFrom, type Node, type Production } from '../network.js';
import { Covering, type Cover, type Junction, type Material } from './covering.js';
import { gateOf, type Gate } from './gates.js';
import { Pool, where, type Goal, type Points } from './pool.js';

const FIRST_ALLOWANCE = 5000;
const GROWTH = 4;
const IDLE_ROUNDS = 3;
/** A round spends its allowance on rows, and this many times as much on covers. */
const COVERING_SHARE = 2;
const MOST_ATTEMPTS = 40;

/** Whether the examples are labelled true and false, so that a formula can be put together from smaller ones. */
export function canCover(language: Language, instance: Instance): boolean {
  const examples = examplesFor(instance, 'adequate').train.slice(0, 1);
  if (language.signature.start !== undefined || examples.length === 0) return false;
  return truthsOf(language.bind(instance, examples), examples) !== undefined;
}

/** Ever cheaper formulas, in rounds with ever more stored ones, until a few rounds have brought nothing. */
export function* covers(composition: Composition, start: Node, examples: readonly Example[]): Generator<Composed> {
  const { budget } = composition;
  const stock = new Stock(composition, start, examples);
  const covering = new Covering(stock);
  const { goal, bank } = stock;
  let bound = Infinity;
  for (let allowance = FIRST_ALLOWANCE, idle = 0; idle < IDLE_ROUNDS; allowance *= GROWTH) {
    if (bound < Infinity) idle++;
    stock.grow(allowance);
    const end = budget.spent + COVERING_SHARE * allowance;
    for (let attempt = 0; attempt < MOST_ATTEMPTS && (attempt === 0 || budget.spent < end); attempt++) {
      let cover = covering.attempt(start, goal, Infinity, attempt > 0);
      for (let cost = Infinity; cover && cover.cost < cost; cover = covering.improve(cover, goal)) {
        ({ cost } = cover);
        const expression = cost < bound ? stock.confirmed(cover) : undefined;
        if (!expression) continue;
        yield { expression, cost };
        [bound, idle] = [cost, 0];
      }
      if (bound <= bank.rows(start) || stock.junctionsOf(start).length === 0) break;
    }
    // Nothing is cheaper than a stored formula that fits.
    if (bound <= bank.rows(start) || bank.isComplete) return;
  }
}

/** The stored formulas and the connectives of a DSL. */
class Stock implements Material {
  readonly bank: Bank;
  readonly budget: Budget;
  readonly goal: Goal;
  private readonly truths: Truths;
  private readonly all: Points;
  private readonly pools = new Map<Node, Pool>();
  private readonly junctions = new Map<Node, Junction[]>();

  constructor(
    private readonly composition: Composition,
    start: Node,
    examples: readonly Example[],
  ) {
    this.budget = composition.budget;
    this.bank = new Bank(composition, start, examples);
    this.truths = truthsOf(this.bank.algebra, examples) ?? { labels: [], write: () => false };
    const { labels } = this.truths;
    this.all = fullRow(labels.length);
    const on = new Int32Array(this.all.length);
    labels.forEach((label, point) => label && setBit(on, point));
    this.goal = [where(this.all, on, 0), on];
  }

  grow(allowance: number): void {
    this.bank.grow(allowance);
    // With more formulas to try them on, more operators may show what they are.
    this.junctions.clear();
  }

  poolOf(node: Node): Pool {
    const pool = entryOf(this.pools, node, () => new Pool(this.bank, node, this.truths));
    pool.update();
    return pool;
  }

  /** Cheapest first. */
  junctionsOf(node: Node): readonly Junction[] {
    return entryOf(this.junctions, node, () =>
      [...chainsFrom(node)]
        .flatMap(([owner, chain]) =>
          owner.productions.flatMap((step) => {
            const gate = this.gateOf(step);
            return gate
              ? [{ ...gate, symbol: step.symbol!, children: step.children, cost: chain.cost + step.cost }]
              : [];
          }),
        )
        .sort((a, b) => a.cost - b.cost),
    );
  }

  /** The cover's expression, if that is right: an operator may only have looked like a connective. */
  confirmed(cover: Cover): Term | undefined {
    const { bank } = this;
    const expressionOf = (part: Cover): Term =>
      'parts' in part
        ? term(part.junction.symbol, ...part.parts.map(expressionOf))
        : bank.expressionOf(part.owner, part.value);
    const expression = expressionOf(cover);
    this.budget.spend(termSize(expression) * bank.algebra.weight);
    return bank.algebra.right(evaluate(bank.algebra, expression)) ? expression : undefined;
  }

  private gateOf({ symbol, children }: Production): Gate | undefined {
    const { sort, operators } = this.composition.language.signature;
    const params = children.length === 2 ? operators.find(({ name }) => name === symbol)?.params : undefined;
    if (!params?.every((param) => param === sort)) return undefined;
    const pools = children.map((child) => this.poolOf(child));
    return gateOf(this.bank.table.kernels(symbol), pools, this.truths, this.all, this.budget);
  }
}

/** A language without points of its own has one for each example, if its outputs are true and false. */
function truthsOf(algebra: Algebra, examples: readonly Example[]): Truths | undefined {
  const own = algebra.truths?.();
  const labels = examples.map(({ output }) => output);
  if (own || !algebra.outputs || !labels.every((label) => typeof label === 'boolean')) return own;
  return {
    labels,
    write(value, into) {
      const outputs = algebra.outputs!(value);
      outputs?.forEach((output, point) => output === true && setBit(into, point));
      return outputs?.every((output) => typeof output === 'boolean') ?? false;
    },
  };
}
