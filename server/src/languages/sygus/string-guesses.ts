import type { Sort } from '../../trees/grammar.js';
import type { Guess } from '../guide.js';
import { NO_VALUE, type Value } from '../language.js';
import { UNDEFINED, type Store } from './store.js';
import { EMPTY, type StringPool } from './string-pool.js';
import type { TunedOperator } from './tuned-operator.js';

type Unrated = Omit<Guess, 'difficulty'>;
type End = 'first' | 'last';

const ENDS: readonly End[] = ['first', 'last'];
const LETTER_OR_DIGIT = /[\p{L}\p{M}\p{N}]/u;

/** Ways to undo the string operators that have no residual. */
export class StringGuesses {
  private readonly strings: StringPool;

  constructor(
    private readonly store: Store,
    private readonly inputs: readonly Value[],
  ) {
    this.strings = store.strings;
  }

  of(family: string, operator: TunedOperator): Unrated[] {
    // Each proposal is only a hunch until the operator confirms it.
    const guess = (open: number, propose: Guess['candidates'], suits?: Guess['suits']): Unrated => ({
      open,
      suits,
      candidates: (wanted, args) =>
        propose(wanted, args).filter(
          (value) => value !== NO_VALUE && operator.reaches!(wanted, ...args.with(open, value)),
        ),
    });
    const start = guess(1, (wanted, [subject]) => ENDS.map((end) => this.positions(wanted, subject, end)));
    switch (family) {
      case 'at':
        return [start];
      case 'substr':
        return [start, guess(2, (wanted) => [this.lengths(wanted)])];
      case 'from_int':
        return [guess(0, (wanted) => [this.numbers(wanted)])];
      case 'replace':
        return [
          guess(
            2,
            (wanted, [subject, pattern]) => [this.replacement(wanted, subject, pattern)],
            (wanted, position, arg) => (position === 0 ? this.resembles(wanted, arg) : this.isPattern(arg)),
          ),
          guess(
            0,
            (wanted, [, pattern, replacement]) => ENDS.map((end) => this.subject(wanted, pattern, replacement, end)),
            (wanted, position, arg) => (position === 1 ? this.isPattern(arg) : this.liesIn(arg, wanted)),
          ),
        ];
      default:
        return [];
    }
  }

  /** The wanted strings up to the first of each mark that they all have. */
  prefixes(wanted: Value): Value[] {
    const { strings } = this;
    const marks = [...new Set(strings.text(this.cell(wanted, 0)))].filter(
      (character) => !LETTER_OR_DIGIT.test(character),
    );
    return marks
      .map((mark) => strings.fromText(mark))
      .map((mark) =>
        this.build('string', (example) => {
          const at = strings.indexOf(this.cell(wanted, example), mark, 0);
          return at > 0 ? strings.slice(this.cell(wanted, example), 0, at) : UNDEFINED;
        }),
      )
      .filter((prefix) => prefix !== NO_VALUE);
  }

  private positions(wanted: Value, subject: Value, end: End): Value {
    return this.build('int', (example) => this.find(this.cell(subject, example), this.cell(wanted, example), end));
  }

  private lengths(wanted: Value): Value {
    return this.build('int', (example) => this.strings.length(this.cell(wanted, example)));
  }

  private numbers(wanted: Value): Value {
    return this.build('int', (example) => {
      const digits = this.cell(wanted, example);
      if (digits === EMPTY) return -1;
      return this.strings.hasOnlyDigits(digits)
        ? this.store.integers.cell(BigInt(this.strings.text(digits)))
        : UNDEFINED;
    });
  }

  /** Where the pattern does not occur any replacement will do, and that of another example is likeliest to be easy. */
  private replacement(wanted: Value, subject: Value, pattern: Value): Value {
    const { strings } = this;
    const inserted: (number | undefined)[] = [];
    for (let example = 0; example < this.store.examples; example++) {
      const result = this.cell(wanted, example),
        text = this.cell(subject, example),
        part = this.cell(pattern, example);
      const at = strings.indexOf(text, part, 0);
      const after = strings.length(text) - at - strings.length(part);
      const length = strings.length(result) - at - after;
      if (at < 0 ? text !== result : length < 0 || strings.commonPrefix(text, result) < at) return NO_VALUE;
      if (at >= 0 && strings.commonSuffix(text, result) < after) return NO_VALUE;
      inserted.push(at < 0 ? undefined : strings.slice(result, at, length));
    }
    const usual = inserted.find((cell) => cell !== undefined) ?? UNDEFINED;
    return this.build('string', (example) => inserted[example] ?? usual);
  }

  /** Puts the pattern back, on the examples where an input has it. */
  private subject(wanted: Value, pattern: Value, replacement: Value, end: End): Value {
    const { strings } = this;
    return this.build('string', (example) => {
      const result = this.cell(wanted, example),
        part = this.cell(pattern, example),
        added = this.cell(replacement, example);
      if (added === UNDEFINED) return UNDEFINED;
      const source = this.inputs.find((input) => strings.indexOf(this.cell(input, example), part, 0) >= 0);
      if (source === undefined) return result;
      const at =
        added === EMPTY ? this.deletedAt(result, this.cell(source, example), part, end) : this.find(result, added, end);
      return at < 0 ? result : strings.splice(result, at, strings.length(added), part);
    });
  }

  /** Where `part` was cut out, judging by how far the result follows the input from that end. */
  private deletedAt(result: number, input: number, part: number, end: End): number {
    const { strings } = this;
    if (end === 'first') return strings.lastIndexOf(input, part, strings.commonPrefix(result, input));
    const lastStart = strings.length(input) - strings.length(part);
    const at = strings.indexOf(input, part, Math.max(0, lastStart - strings.commonSuffix(result, input)));
    return at < 0 ? -1 : strings.length(result) - (lastStart - at);
  }

  private find(text: number, part: number, end: End): number {
    const { strings } = this;
    return end === 'first' ? strings.indexOf(text, part, 0) : strings.lastIndexOf(text, part, strings.length(text));
  }

  /** Whether the two ends of the subject make up a third of the wanted strings. */
  private resembles(wanted: Value, subject: Value): boolean {
    const { strings } = this;
    let surplus = 0;
    for (let example = 0; example < this.store.examples; example++) {
      const result = this.cell(wanted, example),
        text = this.cell(subject, example);
      if (text === UNDEFINED) return false;
      surplus += 3 * (strings.commonPrefix(result, text) + strings.commonSuffix(result, text)) - strings.length(result);
    }
    return surplus >= 0;
  }

  private isPattern(pattern: Value): boolean {
    for (let example = 0; example < this.store.examples; example++)
      if (this.cell(pattern, example) <= EMPTY) return false;
    return this.inputs.some((input) => input !== pattern && this.liesIn(pattern, input));
  }

  /** On some example. */
  private liesIn(part: Value, whole: Value): boolean {
    for (let example = 0; example < this.store.examples; example++) {
      const cell = this.cell(part, example);
      if (cell !== UNDEFINED && this.strings.indexOf(this.cell(whole, example), cell, 0) >= 0) return true;
    }
    return false;
  }

  private build(sort: Sort, cellOf: (example: number) => number): Value {
    const table = this.store.table(sort);
    for (let example = 0; example < table.width; example++) {
      if ((table.scratch[example] = cellOf(example)) === UNDEFINED) return NO_VALUE;
    }
    return table.intern();
  }

  private cell(value: Value, example: number): number {
    return this.store.stringCell(value, example);
  }
}
