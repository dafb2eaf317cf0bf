import type { Kernel, Value } from '../../language.js';
import type { BitStore } from './value-store.js';

/** The result for each choice of Boolean arguments. Bit `i` of the index is argument `i`. */
export type TruthTable = readonly (boolean | undefined)[];

function maskOf(condition: boolean): number {
  return condition ? -1 : 0;
}

/** An operator from Booleans to a Boolean, applied to 32 examples at a time. */
export class BitOperator {
  readonly kernel: Kernel;
  /** Whether the result is exactly `wanted`. */
  readonly gives: (wanted: Value, ...args: Value[]) => boolean;
  private readonly arity: number;

  constructor(
    private readonly table: TruthTable,
    private readonly store: BitStore,
  ) {
    this.arity = Math.log2(table.length);
    const { rows, span, used } = store;
    if (store.partial || this.arity > 2) {
      this.kernel = (...args) => {
        for (let word = 0; word < span; word++) this.computeWord(args, word);
        return rows.intern();
      };
      this.gives = (wanted, ...args) => this.givesByRows(wanted, args);
      return;
    }
    // Every function of two bits is one ^ (onlyA & a) ^ (onlyB & b) ^ (both & a & b).
    const [one, a1, b1, ab] = [0, 1, 2, 3].map((index) => maskOf(table[index % table.length] === true));
    const [onlyA, onlyB, both] = [one ^ a1, one ^ b1, one ^ a1 ^ b1 ^ ab];
    const combine = (a: number, b: number): number => one ^ (onlyA & a) ^ (onlyB & b) ^ (both & a & b);
    const { scratch } = rows;
    this.kernel = (a, b = a) => {
      const { words } = rows;
      for (let i = 0; i < span; i++) scratch[i] = combine(words[a * span + i], words[b * span + i]) & used[i];
      return rows.intern();
    };
    this.gives = (wanted, a, b = a) => {
      const { words } = rows;
      for (let i = 0; i < span; i++) {
        if ((combine(words[a * span + i], words[b * span + i]) & used[i]) !== words[wanted * span + i]) return false;
      }
      return true;
    };
  }

  /** False only if no choice of the other arguments gives `wanted`. */
  admits(position: number): (wanted: Value, arg: Value) => boolean {
    const { rows, span, used, partial } = this.store;
    const never = (arg: number, result: boolean): number =>
      maskOf(!this.table.some((entry, index) => ((index >> position) & 1) === arg && entry === result));
    const [falseNeverFalse, falseNeverTrue] = [never(0, false), never(0, true)];
    const [trueNeverFalse, trueNeverTrue] = [never(1, false), never(1, true)];
    return (wanted, arg) => {
      const { words, width } = rows;
      for (let i = 0; i < span; i++) {
        const result = words[wanted * width + i];
        const given = words[arg * width + i];
        let impossible =
          (given & ((result & trueNeverTrue) | (~result & trueNeverFalse))) |
          (~given & ((result & falseNeverTrue) | (~result & falseNeverFalse)));
        if (partial) impossible = (impossible | words[arg * width + span + i]) & ~words[wanted * width + span + i];
        if ((impossible & used[i]) !== 0) return false;
      }
      return true;
    };
  }

  /** Exclusive or and equivalence are their own inverses, as long as nothing is undefined. */
  residual(): ((wanted: Value, known: Value) => Value) | undefined {
    const [neither, first, second, both] = this.table;
    const isParity = this.arity === 2 && neither === both && first === second && neither !== first;
    return isParity && !this.store.partial ? this.kernel : undefined;
  }

  private givesByRows(wanted: Value, args: readonly Value[]): boolean {
    const { rows, span } = this.store;
    for (let word = 0; word < span; word++) {
      this.computeWord(args, word);
      for (let at = word; at < rows.width; at += span) {
        if (rows.scratch[at] !== rows.words[wanted * rows.width + at]) return false;
      }
    }
    return true;
  }

  /** Writes one word of the result, and its word of undefined examples, into the scratch row. */
  private computeWord(args: readonly Value[], word: number): void {
    const { table, arity } = this;
    const {
      rows: { words, width, scratch },
      span,
      used,
      partial,
    } = this.store;
    let holds = 0;
    let lost = 0;
    for (let index = 0; index < table.length; index++) {
      if (table[index] === false) continue;
      let examples = used[word];
      for (let i = 0; i < arity; i++) examples &= words[args[i] * width + word] ^ (((index >> i) & 1) - 1);
      if (table[index]) holds |= examples;
      else lost |= examples;
    }
    if (partial) {
      for (let i = 0; i < arity; i++) lost |= words[args[i] * width + span + word];
      scratch[span + word] = lost;
    }
    scratch[word] = holds & ~lost;
  }
}
