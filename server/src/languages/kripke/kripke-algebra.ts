import type { BitOperator } from '../bits/bit-operator.js';
import { BitRelation } from '../bits/bit-relation.js';
import { fullRow, setBit } from '../bits/bit-row.js';
import { Labels } from '../bits/labels.js';
import { PointAlgebra } from '../bits/point-algebra.js';
import type { Datum, Example } from '../language.js';
import type { Structure } from './structure.js';

const SOME_PATH = 0;
const EVERY_PATH = -1;

/**
 * A value has one bit for each state of each structure. Paths are maximal: they are infinite or end in a dead end,
 * where `EX` is false and `AX` is true.
 */
export class KripkeAlgebra extends PointAlgebra {
  readonly weight: number;
  protected readonly valuations: readonly Structure['labels'][];
  private readonly structures: readonly Structure[];
  /** The bit of each structure's state 0. */
  private readonly starts: readonly number[];
  /** From each state to those with an edge to it. */
  private readonly predecessors: BitRelation;
  /** The states that are not dead ends. */
  private readonly live: Int32Array;
  private readonly image: Int32Array;

  constructor(examples: readonly Example[]) {
    const structures = examples.map(({ input }) => input as Structure);
    let bits = 0;
    const starts = structures.map(({ labels }) => (bits += labels.length) - labels.length);
    const valid = fullRow(bits);
    const initialBits = (example: number): number[] =>
      structures[example].initial.map((state) => starts[example] + state);
    super(valid, new Labels(examples, initialBits, valid.length));
    this.valuations = structures.map(({ labels }) => labels);
    this.structures = structures;
    this.starts = starts;
    this.live = new Int32Array(valid.length);
    this.image = new Int32Array(valid.length);
    const edges: number[] = [];
    structures.forEach(({ successors }, example) =>
      successors.forEach((targets, state) => {
        if (targets.length > 0) setBit(this.live, this.bitOf(example, state));
        for (const target of targets) edges.push(this.bitOf(example, target), this.bitOf(example, state));
      }),
    );
    this.predecessors = new BitRelation(edges, valid.length);
    // Fixpoints take more passes on larger structures.
    const passes = 1 + structures.reduce((most, { labels }) => Math.max(most, labels.length), 0) / 64;
    this.weight = Math.ceil((passes * (valid.length + this.predecessors.lookups)) / 8);
  }

  inputs(example: number): Datum[] {
    const { successors, initial } = this.structures[example];
    return [this.viewedValuations(example), successors, initial];
  }

  protected bitOf(example: number, state: number): number {
    return this.starts[example] + state;
  }

  protected operator(symbol: string): BitOperator | undefined {
    switch (symbol) {
      case 'diamond':
      case 'EX':
        return { fill: (a) => this.next(a, SOME_PATH) };
      case 'box':
      case 'AX':
        return { fill: (a) => this.next(a, EVERY_PATH) };
      case 'EF':
        return { fill: (a) => this.until(this.valid, 0, a, SOME_PATH, 0), absorbs: [symbol] };
      case 'AF':
        return { fill: (a) => this.until(this.valid, 0, a, EVERY_PATH, 0), absorbs: [symbol] };
      case 'EG':
        return { fill: (a) => this.until(this.valid, 0, a, EVERY_PATH, -1), absorbs: [symbol] };
      case 'AG':
        return { fill: (a) => this.until(this.valid, 0, a, SOME_PATH, -1), absorbs: [symbol] };
      case 'EU':
        return { fill: (a, b) => this.until(this.table.words, a, b, SOME_PATH, 0), slopes: [1, 1] };
      case 'AU':
        return { fill: (a, b) => this.until(this.table.words, a, b, EVERY_PATH, 0), slopes: [1, 1] };
      default:
        return this.connective(symbol);
    }
  }

  /** All successors are in a set when none is outside it, so `paths` doubles as the mask that negates. */
  private next(a: number, paths: number): void {
    const { image, valid } = this;
    const { words, width, scratch } = this.table;
    this.predecessors.addImage(image, words, a, paths);
    for (let i = 0; i < width; i++) {
      scratch[i] = (image[i] ^ paths) & valid[i];
      image[i] = 0;
    }
  }

  /** `hold U goal`, with `hold` in `holds` and `goal` in the table. `flip` = -1 negates the goal and the result. */
  private until(holds: Int32Array, hold: number, goal: number, paths: number, flip: number): void {
    const { image, live, valid, predecessors } = this;
    const { words, width, scratch } = this.table;
    for (let i = 0; i < width; i++) scratch[i] = words[goal + i] ^ flip;
    let gained: number;
    do {
      predecessors.addImage(image, scratch, 0, paths);
      gained = 0;
      for (let i = 0; i < width; i++) {
        const fresh = (image[i] ^ paths) & holds[hold + i] & live[i] & ~scratch[i];
        scratch[i] |= fresh;
        gained |= fresh;
        image[i] = 0;
      }
    } while (gained !== 0);
    for (let i = 0; i < width; i++) scratch[i] = (scratch[i] ^ flip) & valid[i];
  }
}
