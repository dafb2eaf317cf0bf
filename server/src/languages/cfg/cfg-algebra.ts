import { WordTable } from '../../support/word-table.js';
import type { Sort } from '../../trees/grammar.js';
import { upTo } from '../bits/bit-row.js';
import { leafName } from '../common/leaves.js';
import type { Codec } from '../common/partial-algebra.js';
import { RIGHT, type Algebra, type Datum, type Kernel, type Value, type Wanted } from '../language.js';
import { orderOf } from '../user/datum.js';
import type { Spans } from '../words/spans.js';
import { Bodies } from './bodies.js';
import { Recognizer } from './recognizer.js';
import { BODY, headName, productionName } from './symbols.js';

/** A body in the `View`: its right sides, each a list of letters and nonterminals. */
type ViewedBody = readonly (readonly string[])[];

const FORM_ORDER = orderOf({ kind: 'list', element: { kind: 'string' } });

/**
 * What a body derives depends on productions that may be added later, so values are the productions themselves:
 * a body is a set of right sides, and a grammar has one body for each nonterminal. Only `right` looks at the words.
 */
export class CfgAlgebra implements Algebra, Codec {
  readonly weight: number;
  private readonly bodies = new Bodies();
  private readonly grammars: WordTable;
  private readonly recognizer: Recognizer;
  /** The nonterminals, then the letters met so far. */
  private readonly symbols: string[];
  private readonly verdicts = new Map<Value, boolean>();

  constructor(
    private readonly spans: Spans,
    private readonly heads: number,
  ) {
    this.grammars = new WordTable(heads);
    this.recognizer = new Recognizer(spans, this.bodies, heads);
    this.symbols = upTo(heads).map(headName);
    this.weight = 16 + 4 * spans.weight;
  }

  kernel(symbol: string): Kernel {
    const { bodies } = this;
    const head = upTo(this.heads).map(productionName).indexOf(symbol);
    if (head >= 0) return (body) => this.grammar((other) => (other === head ? body : Bodies.NONE));
    switch (symbol) {
      case 'productions':
        return (a, b) => this.grammar((each) => bodies.union(this.bodyOf(a, each), this.bodyOf(b, each)));
      case 'concat':
        return (a, b) => bodies.concat(a, b);
      case 'union':
        return (a, b) => bodies.union(a, b);
      case 'epsilon':
        return () => bodies.of([[]]);
      default:
        return () => bodies.of([[this.indexOf(leafName(symbol))]]);
    }
  }

  right(value: Value): boolean {
    let verdict = this.verdicts.get(value);
    if (verdict === undefined)
      this.verdicts.set(value, (verdict = this.spans.labels.right(this.derive(value, true), 0)));
    return verdict;
  }

  firstWrong(value: Value): number {
    return this.spans.labels.firstWrong(this.derive(value, false), 0);
  }

  bytes(): number {
    return this.bodies.bytes + this.grammars.bytes + 32 * this.verdicts.size;
  }

  /** More productions never derive fewer words. */
  admits(symbol: string): ((wanted: Wanted, arg: Value) => boolean) | undefined {
    if (symbol !== 'productions') return undefined;
    return (wanted, arg) => wanted !== RIGHT || this.spans.labels.rejectsNegatives(this.derive(arg, true));
  }

  decode(sort: Sort, value: Value): Datum[] {
    const bodies = (sort === BODY ? [value] : this.bodiesOf(value)).map((body) => this.view(body));
    return this.spans.words.map(() => (sort === BODY ? bodies[0] : bodies));
  }

  inSort(sort: Sort, _example: number, result: Datum): boolean {
    const bodies = (sort === BODY ? [result] : result) as ViewedBody[];
    const isSymbol = (name: string): boolean => this.symbols.includes(name) || [...name].length === 1;
    return (sort === BODY || bodies.length === this.heads) && bodies.flat(2).every(isSymbol);
  }

  /** The `View` has no inputs, so an operator's result is the same on every example. */
  encode(sort: Sort, [result = []]: readonly (Datum | undefined)[]): Value {
    const bodyOf = (forms: ViewedBody = []): number =>
      this.bodies.of(forms.map((form) => form.map((name) => this.indexOf(name))));
    if (sort === BODY) return bodyOf(result as ViewedBody);
    return this.grammar((head) => bodyOf((result as ViewedBody[])[head]));
  }

  inputs(): Datum[] {
    return [];
  }

  private view(body: number): ViewedBody {
    const forms = this.bodies.expand(body);
    return forms.map((form) => form.map((item) => this.symbols[item])).sort(FORM_ORDER);
  }

  private derive(grammar: Value, untilWrong: boolean): Int32Array {
    return this.recognizer.derive(this.bodiesOf(grammar), untilWrong);
  }

  private grammar(bodyOf: (head: number) => number): Value {
    for (let head = 0; head < this.heads; head++) this.grammars.scratch[head] = bodyOf(head);
    return this.grammars.intern();
  }

  private bodyOf(grammar: Value, head: number): number {
    return this.grammars.words[grammar * this.heads + head];
  }

  private bodiesOf(grammar: Value): number[] {
    const bodies: number[] = [];
    for (let head = 0; head < this.heads; head++) bodies.push(this.bodyOf(grammar, head));
    return bodies;
  }

  private indexOf(name: string): number {
    const index = this.symbols.indexOf(name);
    if (index >= 0) return index;
    this.recognizer.addLetter(name);
    return this.symbols.push(name) - 1;
  }
}
