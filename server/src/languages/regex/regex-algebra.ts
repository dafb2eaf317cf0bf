import type { Sort } from '../../trees/grammar.js';
import { BitAlgebra } from '../bits/bit-algebra.js';
import { AND, OR, type BitOperator } from '../bits/bit-operator.js';
import { hasBit, setBit } from '../bits/bit-row.js';
import { leafName } from '../common/leaves.js';
import type { Codec } from '../common/partial-algebra.js';
import type { Datum, Value } from '../language.js';
import type { SpanLayout } from '../words/spans.js';

/** A value is the set of spans that match, in all words. That is exact under star, intersection and complement. */
export class RegexAlgebra extends BitAlgebra implements Codec {
  readonly weight: number;

  constructor(protected readonly spans: SpanLayout) {
    super(spans.valid, spans.labels);
    this.weight = spans.weight;
  }

  decode(_sort: Sort, value: Value): Datum[] {
    const { words, width } = this.table;
    return this.spans.words.map(({ length }, example) => {
      const found: Datum[] = [];
      for (let from = 0; from <= length; from++) {
        for (let to = from; to <= length; to++) {
          if (hasBit(words, this.spans.bitOf(example, from, to), value * width)) found.push([from, to]);
        }
      }
      return found;
    });
  }

  inSort(_sort: Sort, example: number, result: Datum): boolean {
    const { length } = this.spans.words[example];
    return (result as number[][]).every(([from, to]) => from >= 0 && from <= to && to <= length);
  }

  encode(_sort: Sort, results: readonly (Datum | undefined)[]): Value {
    return this.internRow(() =>
      results.forEach((found = [], example) => {
        for (const [from, to] of found as number[][]) setBit(this.table.scratch, this.spans.bitOf(example, from, to));
      }),
    );
  }

  inputs(example: number): Datum[] {
    return [this.spans.words[example].join('')];
  }

  protected fillLeaf(symbol: string): void {
    const { scratch } = this.table;
    const own = leafName(symbol);
    if (symbol === 'epsilon') this.spans.addEmptySpans(scratch);
    else this.spans.addLetters(scratch, (letter) => symbol === 'dot' || letter === own);
  }

  protected operator(symbol: string): BitOperator | undefined {
    switch (symbol) {
      case 'concat':
        return { fill: (a, b) => this.concat(a, b), slopes: [1, 1], neutral: this.kernel('epsilon') };
      case 'star':
        return { fill: (a) => this.star(a), absorbs: ['star', 'plus', 'optional'] };
      case 'plus':
        return {
          fill: (a) => this.spans.writeRepeats(this.table.scratch, this.table.words, a),
          absorbs: ['plus'],
          preserves: ['star'],
        };
      case 'optional':
        return { fill: (a) => this.optional(a), absorbs: ['optional'], preserves: ['star'] };
      case 'union':
        return this.gateOperator(OR);
      case 'intersection':
        return this.gateOperator(AND);
      case 'complement':
        return this.complement();
      default:
        return undefined;
    }
  }

  private concat(a: number, b: number): void {
    const { words, width, scratch } = this.table;
    for (let i = 0; i < width; i++) scratch[i] = 0;
    this.spans.addJoins(scratch, words, a, words, b);
  }

  private star(a: number): void {
    const { words, scratch } = this.table;
    this.spans.writeRepeats(scratch, words, a);
    this.spans.addEmptySpans(scratch);
  }

  private optional(a: number): void {
    const { words, width, scratch } = this.table;
    for (let i = 0; i < width; i++) scratch[i] = words[a + i];
    this.spans.addEmptySpans(scratch);
  }
}
