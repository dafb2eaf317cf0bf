import type { Example, Value } from '../languages/language.js';
import { term, termSize } from '../trees/term.js';
import { Bank, type Composed, type Composition } from './compose-bank.js';
import { Fitter } from './compose-fitter.js';
import { evaluate } from './kernels.js';
import { chainCost, type Node } from './network.js';

/** A production that chooses between two branches. */
export interface Conditional {
  readonly symbol: string;
  readonly owner: Node;
  readonly cost: number;
  readonly children: readonly Node[];
}

/** An expression that is right on some examples. */
interface Piece extends Composed {
  readonly right: readonly boolean[];
}

interface Condition {
  readonly value: Value;
  readonly cost: number;
  readonly picks: readonly boolean[];
}

export interface Cases extends Composed {
  readonly leaves: number;
}

/** A piece that is right on this many examples is no accident. */
const CONVINCING = 3;
const MOST_MERGES_TRIED = 2;

/** Covers the examples with expressions that are each right on some, and tells those apart with a decision tree. */
export class CaseSearch {
  private readonly bank: Bank;
  private readonly conditions: Condition[] = [];
  private readonly seenPicks = new Set<readonly boolean[]>();
  private conditionRows = 0;
  private pieces: Piece[] = [];
  /** The search for a piece that the last attempt ended on. */
  private pending?: { readonly example: number; readonly fitter: Fitter };

  /** Both branches of the conditional can pass on what `leaf` derives. */
  constructor(
    private readonly composition: Composition,
    private readonly conditional: Conditional,
    private readonly leaf: Node,
    private readonly examples: readonly Example[],
  ) {
    this.bank = new Bank(composition, conditional.children[0], examples);
  }

  attempt(start: Node, allowance: number, mostPieces: number): Cases | undefined {
    if (!this.cover(allowance, mostPieces)) return undefined;
    this.bank.grow(allowance);
    this.collectConditions();
    return this.tree(
      start,
      this.examples.map((_, example) => example),
    );
  }

  private cover(allowance: number, mostPieces: number): boolean {
    this.pieces = this.pieces.filter(({ right }) => count(right) >= CONVINCING);
    for (let open = this.uncovered(); open.length > 0; open = this.uncovered()) {
      const piece = this.pieces.length < mostPieces ? this.findPiece(open, allowance) : undefined;
      if (!piece) return false;
      this.pieces.push(piece);
    }
    return true;
  }

  private uncovered(): number[] {
    return this.examples.flatMap((_, example) => (this.pieces.some(({ right }) => right[example]) ? [] : [example]));
  }

  /** What fits one example alone is often an accident, so others are tried along with it. */
  private findPiece([first, ...others]: readonly number[], allowance: number): Piece | undefined {
    const fitterFor = (chosen: readonly number[]): Fitter =>
      new Fitter(
        this.composition,
        this.leaf,
        chosen.map((example) => this.examples[example]),
      );
    const fitter = this.pending?.example === first ? this.pending.fitter : fitterFor([first]);
    const found = fitter.attempt(allowance);
    this.pending = found ? undefined : { example: first, fitter };
    if (!found) return undefined;
    let piece = this.rated(found);
    for (const other of others.filter((example) => !piece.right[example]).slice(0, MOST_MERGES_TRIED)) {
      if (count(piece.right) >= CONVINCING || piece.right[other]) continue;
      const merged = fitterFor([...piece.right.flatMap((right, example) => (right ? [example] : [])), other]).attempt(
        allowance,
      );
      if (merged) piece = this.rated(merged);
    }
    return piece;
  }

  private rated(found: Composed): Piece {
    const { algebra, guide } = this.bank;
    this.composition.budget.spend(termSize(found.expression) * algebra.weight);
    return { ...found, right: guide.rightOn(evaluate(algebra, found.expression)) };
  }

  private collectConditions(): void {
    const {
      bank,
      conditional: {
        symbol,
        children: [node],
      },
    } = this;
    const chooses = bank.guide.chooses(symbol)!;
    for (; this.conditionRows < bank.rows(node); this.conditionRows++) {
      for (const value of bank.row(node, this.conditionRows)) {
        this.composition.budget.spend(bank.algebra.weight);
        const picks = chooses(value);
        if (!picks || this.seenPicks.has(picks)) continue;
        this.seenPicks.add(picks);
        this.conditions.push({ value, cost: this.conditionRows, picks });
      }
    }
  }

  private tree(node: Node, examples: readonly number[]): Cases | undefined {
    const { symbol, owner, cost, children } = this.conditional;
    const [piece] = this.pieces
      .filter(({ right }) => examples.every((example) => right[example]))
      .sort((a, b) => a.cost - b.cost);
    if (piece && chainCost(node, this.leaf) < Infinity) {
      return { expression: piece.expression, cost: chainCost(node, this.leaf) + piece.cost, leaves: 1 };
    }
    const condition = chainCost(node, owner) < Infinity ? this.bestCondition(examples) : undefined;
    if (!condition) return undefined;
    const first = this.tree(
      children[1],
      examples.filter((example) => condition.picks[example]),
    );
    const second =
      first &&
      this.tree(
        children[2],
        examples.filter((example) => !condition.picks[example]),
      );
    return (
      first &&
      second && {
        expression: term(
          symbol,
          this.bank.expressionOf(children[0], condition.value),
          first.expression,
          second.expression,
        ),
        cost: chainCost(node, owner) + cost + condition.cost + first.cost + second.cost,
        leaves: first.leaves + second.leaves,
      }
    );
  }

  /** The cheapest of those under which one piece for each branch is right on the most examples. */
  private bestCondition(examples: readonly number[]): Condition | undefined {
    const { owner, children } = this.conditional;
    const nests = [1, 2].map((position) => chainCost(children[position], owner) < Infinity);
    const rights = this.pieces.map(({ right }) => examples.filter((example) => right[example]));
    let best: Condition | undefined;
    let bestScore = 0;
    for (const condition of this.conditions) {
      this.composition.budget.spend(1 + (examples.length >> 3));
      const picked = countPicked(examples, condition.picks);
      if (picked === 0 || picked === examples.length) continue;
      let first = 0,
        second = 0;
      for (const right of rights) {
        const inFirst = countPicked(right, condition.picks);
        first = Math.max(first, inFirst);
        second = Math.max(second, right.length - inFirst);
      }
      const isStuck = (!nests[0] && first < picked) || (!nests[1] && second < examples.length - picked);
      if (isStuck || first + second <= bestScore) continue;
      best = condition;
      bestScore = first + second;
      if (bestScore === examples.length) break;
    }
    return best;
  }
}

function count(flags: readonly boolean[]): number {
  return flags.reduce((sum, flag) => sum + Number(flag), 0);
}

function countPicked(examples: readonly number[], picks: readonly boolean[]): number {
  let picked = 0;
  for (const example of examples) if (picks[example]) picked++;
  return picked;
}
