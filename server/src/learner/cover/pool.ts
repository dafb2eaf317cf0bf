import { wordsFor } from '../../languages/bits/bit-row.js';
import type { Value } from '../../languages/language.js';
import type { Truths } from '../../languages/truths.js';
import { bitCount } from '../../support/bit-count.js';
import { WordTable } from '../../support/word-table.js';
import type { Bank } from '../compose-bank.js';
import type { Node } from '../network.js';

/** Sets of points, as rows of bits. */
export type Points = Int32Array;

/** The points at which a formula must be false, and those at which it must be true. */
export type Goal = readonly [Points, Points];

/** How much a formula that gets so many points right and wrong is worth. */
export type Merit = (right: number, wrong: number, cost: number) => number;

const POINTS_IN_A_STEP = 24;
const WORDS_IN_A_STEP = 8;

/** A node's stored formulas, cheapest first, with one for each pattern of truth values. */
export class Pool {
  readonly values: Value[] = [];
  readonly costs: number[] = [];
  private readonly patterns: WordTable;
  private rows = 0;

  constructor(
    private readonly bank: Bank,
    private readonly node: Node,
    private readonly truths: Truths,
  ) {
    this.patterns = new WordTable(wordsFor(truths.labels.length));
  }

  /** Takes in the rows that the bank has gained. */
  update(): void {
    const { bank, node, truths, patterns, values } = this;
    for (; this.rows < bank.rows(node); this.rows++) {
      for (const value of bank.row(node, this.rows)) {
        bank.table.budget.spend(1 + Math.floor(truths.labels.length / POINTS_IN_A_STEP));
        patterns.scratch.fill(0);
        if (!truths.write(value, patterns.scratch) || patterns.intern() < values.length) continue;
        values.push(value);
        this.costs.push(this.rows);
      }
    }
  }

  /** Where a formula is true. */
  patternOf(index: number): Points {
    const { words, width } = this.patterns;
    return words.slice(index * width, (index + 1) * width);
  }

  /** The index of the cheapest formula that meets the goal at less than `bound`, or -1. */
  cheapest([off, on]: Goal, bound: number): number {
    const { words, width } = this.patterns;
    const { costs } = this;
    let index = 0;
    for (; index < costs.length && costs[index] < bound; index++) {
      let i = 0;
      while (i < width && ((words[index * width + i] & off[i]) | (~words[index * width + i] & on[i])) === 0) i++;
      if (i === width) break;
    }
    this.bank.table.budget.spend(1 + Math.floor(index / WORDS_IN_A_STEP));
    return costs[index] < bound ? index : -1;
  }

  /**
   * The index of the formula of the greatest merit, or -1 if none has any. It is right where it has this truth value
   * on `wanted`, and wrong where it has it on `unwanted`.
   */
  best(truth: number, wanted: Points, unwanted: Points, mostWrong: number, merit: Merit): number {
    const { words, width } = this.patterns;
    const { costs } = this;
    const flip = truth - 1;
    let [best, greatest, reads] = [-1, 0, 0];
    for (let index = 0, at = 0; index < costs.length; index++, at += width) {
      let wrong = 0;
      let i = 0;
      for (; i < width && wrong <= mostWrong; i++) wrong += bitCount((words[at + i] ^ flip) & unwanted[i]);
      reads += i;
      if (wrong > mostWrong) continue;
      let right = 0;
      for (i = 0; i < width; i++) right += bitCount((words[at + i] ^ flip) & wanted[i]);
      reads += width + 1;
      const worth = right === 0 ? 0 : merit(right, wrong, costs[index]);
      if (worth <= greatest) continue;
      best = index;
      greatest = worth;
    }
    this.bank.table.budget.spend(1 + Math.floor(reads / WORDS_IN_A_STEP));
    return best;
  }
}

export function countOf(points: Points): number {
  return points.reduce((count, word) => count + bitCount(word), 0);
}

/** Those of the points at which a pattern has this truth value. */
export function where(points: Points, pattern: Points, truth: number): Points {
  return points.map((word, i) => word & (pattern[i] ^ (truth - 1)));
}
