import type { Spans } from '../words/spans.js';
import type { Bodies, Form } from './bodies.js';

/**
 * Parses all words at once. It finds the spans that each nonterminal derives as a least fixpoint, so left recursion,
 * cycles and empty right sides need no normal form.
 */
export class Recognizer {
  /** The spans of each symbol: first the nonterminals, then the letters. */
  private readonly rows: Int32Array[];
  private readonly emptySpans: Int32Array;
  private readonly buffers: readonly Int32Array[];
  /** The spans of the parts that were not multiplied out, for one round. */
  private readonly parts = new Map<number, Int32Array>();

  constructor(
    private readonly spans: Spans,
    private readonly bodies: Bodies,
    nonterminals: number,
  ) {
    this.rows = Array.from({ length: nonterminals }, () => this.newRow());
    this.buffers = [this.newRow(), this.newRow()];
    this.emptySpans = this.newRow();
    spans.addEmptySpans(this.emptySpans);
  }

  /** Makes the letter the next symbol. */
  addLetter(letter: string): void {
    const row = this.newRow();
    this.spans.addLetters(row, (other) => other === letter);
    this.rows.push(row);
  }

  /**
   * The spans that the first nonterminal derives, given each one's body. The row is valid until the next call.
   * With `untilWrong`, it stops once a negative word is derived.
   */
  derive(grammar: readonly number[], untilWrong: boolean): Int32Array {
    const { rows } = this;
    const productions = grammar.map((body) => this.bodies.formsOf(body));
    for (let head = 0; head < grammar.length; head++) rows[head].fill(0);
    for (let grown = true; grown;) {
      grown = false;
      if (this.parts.size > 0) this.parts.clear();
      for (let head = grammar.length - 1; head >= 0; head--) {
        for (const form of productions[head]) grown = addTo(rows[head], this.spansOf(form)) || grown;
      }
      if (untilWrong && !this.spans.labels.rejectsNegatives(rows[0])) break;
    }
    this.parts.clear();
    return rows[0];
  }

  private spansOf(form: Form): Int32Array {
    // Parts come first, because they need the buffers too.
    const operands = form.map((item) => (item >= 0 ? this.rows[item] : this.spansOfPart(~item)));
    let joined = operands[0] ?? this.emptySpans;
    for (let i = 1; i < operands.length; i++) {
      const next = this.buffers[i & 1].fill(0);
      this.spans.addJoins(next, joined, 0, operands[i], 0);
      joined = next;
    }
    return joined;
  }

  private spansOfPart(body: number): Int32Array {
    let row = this.parts.get(body);
    if (!row) {
      this.parts.set(body, (row = this.newRow()));
      for (const form of this.bodies.formsOf(body)) addTo(row, this.spansOf(form));
    }
    return row;
  }

  private newRow(): Int32Array {
    return new Int32Array(this.spans.valid.length);
  }
}

/** Returns whether `row` grew. */
function addTo(row: Int32Array, more: Int32Array): boolean {
  let gained = 0;
  for (let i = 0; i < row.length; i++) {
    gained |= more[i] & ~row[i];
    row[i] |= more[i];
  }
  return gained !== 0;
}
