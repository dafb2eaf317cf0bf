import { entryOf } from '../../support/maps.js';
import type { Value } from '../language.js';
import type { Store } from './store.js';
import { EMPTY } from './string-pool.js';

/** Sizes of the typical expressions for a piece of a string, each with the `concat` that joins it on. */
const LEAF = 2;
const SUBSTRING = 8;
const UNKNOWN_CHARACTER = 12;
/** Of two strings in as many pieces, the shorter is easier. */
const PER_CHARACTER = 0.01;
const MOST_EXAMPLES = 3;
/** Longer strings are judged by their first characters and their length. */
const MOST_CHARACTERS = 200;

/** Estimates the size of an expression for a string or an integer, from what the examples' inputs offer. */
export class Difficulty {
  private readonly examples: number;
  private readonly known = new Map<number, number>();
  private readonly costs = new Float64Array(MOST_CHARACTERS + 1);
  private readonly runs = new Int32Array(MOST_CHARACTERS + 1);
  private readonly longest = new Int32Array(MOST_CHARACTERS);

  /** Both lists hold values of the string sort. */
  constructor(
    private readonly store: Store,
    private readonly inputs: readonly Value[],
    private readonly leaves: readonly Value[],
  ) {
    this.examples = Math.min(store.examples, MOST_EXAMPLES);
  }

  ofString(value: Value): number {
    let total = 0;
    for (let example = 0; example < this.examples; example++) {
      const text = this.store.stringCell(value, example);
      total += entryOf(this.known, text * MOST_EXAMPLES + example, () => this.ofCell(text, example));
    }
    return total / Math.max(1, this.examples);
  }

  /** A constant is easy, and so is the place of a mark that every example has there or just before. */
  ofInteger(value: Value): number {
    const { words, width } = this.store.table('int');
    const cells = words.subarray(value * width, (value + 1) * width);
    if (cells.every((cell) => cell === cells[0])) return Math.abs(cells[0]) < 10 ? 2 : 3;
    if (this.inputs.some((input) => this.marks(input, cells, 0))) return 3.5;
    return this.inputs.some((input) => this.marks(input, cells, -1)) ? 4 : 5;
  }

  private marks(input: Value, positions: Int32Array, offset: number): boolean {
    const { strings } = this.store;
    const codeAt = (example: number): number => {
      const text = this.store.stringCell(input, example);
      const at = positions[example] + offset;
      if (at < 0 || at > strings.length(text)) return NaN;
      return at === strings.length(text) ? -1 : strings.codeAt(text, at);
    };
    const first = codeAt(0);
    return positions.every((_, example) => codeAt(example) === first);
  }

  /** The cheapest way to cut the string into leaves and substrings of inputs. */
  private ofCell(text: number, example: number): number {
    if (text === EMPTY) return LEAF;
    const { strings } = this.store;
    const { costs, longest } = this;
    const length = Math.min(strings.length(text), MOST_CHARACTERS);
    longest.fill(0, 0, length);
    for (const input of this.inputs) this.noteMatches(text, length, this.store.stringCell(input, example));
    costs[length] = 0;
    for (let at = length - 1; at >= 0; at--) {
      let cost = UNKNOWN_CHARACTER + costs[at + 1];
      for (let end = at + 1; end <= at + longest[at]; end++) cost = Math.min(cost, SUBSTRING + costs[end]);
      for (const leaf of this.leaves) {
        const part = this.store.stringCell(leaf, example);
        if (part === EMPTY || !strings.occursAt(text, part, at)) continue;
        cost = Math.min(cost, LEAF + costs[Math.min(length, at + strings.length(part))]);
      }
      costs[at] = cost;
    }
    return costs[0] + PER_CHARACTER * strings.length(text);
  }

  /** Raises `longest[at]` to the length of the longest substring of `input` that starts at `at` in `text`. */
  private noteMatches(text: number, length: number, input: number): void {
    const { strings } = this.store;
    const { runs, longest } = this;
    const inputLength = Math.min(strings.length(input), MOST_CHARACTERS);
    runs.fill(0, 0, inputLength + 1);
    for (let at = length - 1; at >= 0; at--) {
      const code = strings.codeAt(text, at);
      for (let i = 0; i < inputLength; i++) {
        runs[i] = strings.codeAt(input, i) === code ? runs[i + 1] + 1 : 0;
        if (runs[i] > longest[at]) longest[at] = runs[i];
      }
    }
  }
}
