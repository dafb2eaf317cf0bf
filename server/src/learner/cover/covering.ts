import type { Value } from '../../languages/language.js';
import type { Budget } from '../../support/budget.js';
import { Random } from '../../support/random.js';
import { chainCost, type Node } from '../network.js';
import { applyGate, type Gate } from './gates.js';
import { countOf, where, type Goal, type Points, type Pool } from './pool.js';

/** A connective that a node offers, with the cost of the rules that lead to it. */
export interface Junction extends Gate {
  readonly symbol: string;
  readonly cost: number;
  readonly children: readonly Node[];
}

/** A formula of a node: a stored value, or a connective over two formulas. */
export type Cover = { readonly node: Node; readonly cost: number; readonly pattern: Points } & (
  { readonly owner: Node; readonly value: Value } | { readonly junction: Junction; readonly parts: readonly Cover[] }
);

/** What a cover is made of. */
export interface Material {
  readonly budget: Budget;
  poolOf(node: Node): Pool;
  junctionsOf(node: Node): readonly Junction[];
}

/** A first argument for a connective, and the share of the points that it decides for each unit of cost. */
interface Move {
  readonly junction: Junction;
  readonly position: number;
  readonly piece: Cover;
  readonly worth: number;
}

const STEPS_FOR_A_FORMULA = 20;
/** A piece has at most this many stored formulas. */
const LONGEST_PIECE = 6;
/** After a first attempt, merits are blurred by up to this share, so that each attempt goes another way. */
const BLUR = 0.5;

/**
 * Greedy set cover. A formula is a decision list: each piece decides some of the points that are left and gets none
 * wrong. A piece is a stored formula, or a conjunction of some that is grown by information gain, as in FOIL.
 */
export class Covering {
  private readonly random = new Random(1);
  private blur = 0;

  constructor(private readonly material: Material) {}

  /** A formula that meets the goal at less than `bound`. */
  attempt(node: Node, goal: Goal, bound: number, isBlurred: boolean): Cover | undefined {
    this.blur = isBlurred ? BLUR : 0;
    return this.solve(node, goal, bound);
  }

  /** Solves each part again for just the points at which it matters, and keeps what is cheaper. */
  improve(cover: Cover, goal: Goal): Cover {
    if (!('parts' in cover))
      return this.stored(cover.node, this.material.poolOf(cover.node).cheapest(goal, cover.cost)) ?? cover;
    const { node, junction } = cover;
    const parts = [...cover.parts];
    for (const position of [0, 1]) {
      const own = goalBeside(junction, position, parts[1 - position].pattern, goal);
      const part = parts[position];
      parts[position] = this.improve(this.solve(part.node, own, part.cost) ?? part, own);
    }
    return (
      lifted(node, parts[0], goal) ?? lifted(node, parts[1], goal) ?? this.join(node, junction, 0, parts[0], parts[1])
    );
  }

  private solve(node: Node, goal: Goal, bound: number): Cover | undefined {
    if (bound <= node.least) return undefined;
    const whole = this.stored(node, this.material.poolOf(node).cheapest(goal, bound));
    const move = whole ? undefined : this.bestMove(node, goal);
    if (!move) return whole;
    const { junction, position, piece } = move;
    const alone = lifted(node, piece, goal);
    if (alone) return alone.cost < bound ? alone : undefined;
    const left = goalBeside(junction, 1 - position, piece.pattern, goal);
    const rest = this.solve(junction.children[1 - position], left, bound - junction.cost - piece.cost);
    return rest && this.join(node, junction, position, piece, rest);
  }

  private bestMove(node: Node, goal: Goal): Move | undefined {
    let best: Move | undefined;
    for (const junction of this.material.junctionsOf(node)) {
      const { decided, decisive, children } = junction;
      for (const position of this.positionsOf(junction)) {
        const piece = this.piece(
          children[position],
          decisive[position],
          goal[decided],
          goal[1 - decided],
          LONGEST_PIECE,
          junction.cost,
        );
        if (!piece) continue;
        const share = countOf(where(goal[decided], piece.pattern, decisive[position])) / countOf(goal[decided]);
        const worth = this.blurred(share / (junction.cost + piece.cost));
        if (worth > (best?.worth ?? 0)) best = { junction, position, piece, worth };
      }
    }
    return best;
  }

  /** A formula that has this truth value on many of `wanted` for its cost and `overhead`, and on none of `unwanted`. */
  private piece(
    node: Node,
    truth: number,
    wanted: Points,
    unwanted: Points,
    length: number,
    overhead: number,
  ): Cover | undefined {
    const { material } = this;
    const worthOf = (cover?: Cover): number =>
      cover ? countOf(where(wanted, cover.pattern, truth)) / (cover.cost + overhead) : 0;
    const pure = material
      .poolOf(node)
      .best(truth, wanted, unwanted, 0, (right, _, cost) => this.blurred(right / (cost + overhead)));
    let best = this.stored(node, pure);
    const junction = length > 1 ? material.junctionsOf(node).find(({ decided }) => decided !== truth) : undefined;
    if (!junction) return best;

    const [position] = this.positionsOf(junction);
    const [child, other] = [junction.children[position], junction.children[1 - position]];
    const passing = 1 - junction.decisive[position];
    const [good, bad] = [countOf(wanted), countOf(unwanted)];
    const before = Math.log(good / (good + bad));
    const literal = material
      .poolOf(child)
      .best(passing, wanted, unwanted, bad - 1, (right, wrong, cost) =>
        this.blurred((right * (Math.log(right / (right + wrong)) - before)) / (cost + junction.cost + overhead)),
      );
    const first = this.stored(child, literal);
    if (!first) return best;
    const [kept, left] = [wanted, unwanted].map((points) => where(points, first.pattern, passing));
    const spent = overhead + junction.cost + first.cost;
    if (countOf(kept) / (spent + other.least) <= worthOf(best)) return best;
    const rest = this.piece(other, 1 - junction.decisive[1 - position], kept, left, length - 1, spent);
    const joined = rest && this.join(node, junction, position, first, rest);
    if (worthOf(joined) > worthOf(best)) best = joined;
    return best;
  }

  /** Where a piece may stand, so that the other argument can take the rest. */
  private positionsOf({ children, decisive }: Junction): number[] {
    if (children[0] === children[1] && decisive[0] === decisive[1]) return [0];
    const open = [0, 1].filter((position) => this.material.junctionsOf(children[1 - position]).length > 0);
    return open.length > 0 ? open : [0, 1];
  }

  private stored(node: Node, index: number): Cover | undefined {
    if (index < 0) return undefined;
    const pool = this.material.poolOf(node);
    return { node, cost: pool.costs[index], pattern: pool.patternOf(index), owner: node, value: pool.values[index] };
  }

  private join(node: Node, junction: Junction, position: number, part: Cover, other: Cover): Cover {
    this.material.budget.spend(STEPS_FOR_A_FORMULA);
    const parts = position === 0 ? [part, other] : [other, part];
    const pattern = applyGate(junction, parts[0].pattern, parts[1].pattern);
    return { node, cost: junction.cost + part.cost + other.cost, pattern, junction, parts };
  }

  private blurred(merit: number): number {
    return this.blur === 0 ? merit : merit * (1 - this.blur * this.random.next());
  }
}

/** What is asked of the argument at `position`, on the points that its sibling leaves open. */
function goalBeside({ decisive, decided }: Gate, position: number, sibling: Points, goal: Goal): Goal {
  const open = where(goal[decided], sibling, 1 - decisive[1 - position]);
  return decisive[position] === 0 ? [open, goal[1 - decided]] : [goal[1 - decided], open];
}

/** A part as a formula of `node`, if it meets the goal by itself and the node can pass it on. */
function lifted(node: Node, part: Cover, [off, on]: Goal): Cover | undefined {
  const chain = chainCost(node, part.node);
  if (chain === Infinity || part.pattern.some((word, i) => (word & off[i]) | (~word & on[i]))) return undefined;
  const junction = 'parts' in part && { junction: { ...part.junction, cost: chain + part.junction.cost } };
  return { ...part, ...junction, node, cost: chain + part.cost };
}
