import type { Json } from '../../support/json.js';
import { entryOf } from '../../support/maps.js';
import type { Sort } from '../../trees/grammar.js';
import type { Inverses } from '../inverses.js';
import type { Datum, Example, Kernel, OpenAlgebra, Value } from '../language.js';
import { cellFunctions, type CellFunction } from './cell-functions.js';
import { Demands } from './demands.js';
import { TextPool, UNDEFINED } from './pool.js';
import { textInverses } from './routes.js';
import { Rows } from './rows.js';
import { CONDITION, COUNT, ORDINAL, ORDINALS, POSITION, TEXT, TOKEN, TOKEN_CLASSES } from './symbols.js';

/** As an `op` body sees a token: the name of a class, or this and then a literal. */
const LITERAL_SIGN = '=';
const NUMERIC_SORTS = [ORDINAL, POSITION, COUNT];
const ENDS = new Map([
  ['start', 0],
  ['end', -1],
]);
const GREATEST_NUMBER = 2 ** 30;

export class TextAlgebra implements OpenAlgebra {
  readonly weight: number;
  readonly target: Value;
  readonly sampler: OpenAlgebra['sampler'];
  private readonly pool = new TextPool();
  private readonly rows: Rows;
  private readonly functions: ReadonlyMap<string, CellFunction>;
  private readonly kernels = new Map<string, Kernel>();
  private known?: Inverses;

  /** `strings` are all that a leaf can stand for. */
  constructor(
    private readonly inputNames: readonly string[],
    private readonly strings: readonly string[],
    private readonly examples: readonly Example[],
  ) {
    this.sampler = {
      count: examples.length,
      only: (indexes) =>
        new TextAlgebra(
          inputNames,
          strings,
          indexes.map((index) => examples[index]),
        ),
    };
    this.rows = new Rows(examples.length);
    this.functions = cellFunctions(this.pool);
    const length = examples.reduce((sum, { input }) => sum + (input as string[]).join('').length, 0);
    this.weight = 1 + examples.length + Math.floor(length / 128);
    this.target = this.rows.write((example) => this.pool.intern(examples[example].output as string));
  }

  kernel(symbol: string): Kernel {
    return entryOf(this.kernels, symbol, () => this.compile(symbol));
  }

  right(value: Value): boolean {
    return value === this.target;
  }

  firstWrong(value: Value): number {
    const { rows, target } = this;
    return this.examples.findIndex((_, example) => rows.cell(value, example) !== rows.cell(target, example));
  }

  bytes(): number {
    return this.pool.bytes + this.rows.bytes;
  }

  inverses(): Inverses {
    const inputs = this.inputNames.map((name) => this.kernel(name)());
    return (this.known ??= textInverses(new Demands(this.pool, this.rows, this.target, inputs, this.strings)));
  }

  outputs(value: Value): (Json | undefined)[] {
    return this.decode(TEXT, value) as (string | undefined)[];
  }

  decode(sort: Sort, value: Value): (Datum | undefined)[] {
    return this.examples.map((_, example) => {
      const cell = this.rows.cell(value, example);
      if (cell === UNDEFINED) return undefined;
      if (sort === CONDITION) return cell === 1;
      if (NUMERIC_SORTS.includes(sort)) return cell;
      if (sort !== TOKEN) return this.pool.text(cell);
      return TOKEN_CLASSES.at(cell)?.name ?? LITERAL_SIGN + this.pool.literalOf(cell)!;
    });
  }

  encode(sort: Sort, results: readonly (Datum | undefined)[]): Value {
    return this.rows.write((example) => {
      const result = results[example];
      if (typeof result !== 'string') return Math.abs(Number(result)) <= GREATEST_NUMBER ? Number(result) : UNDEFINED;
      if (sort !== TOKEN) return this.pool.intern(result);
      if (result.startsWith(LITERAL_SIGN)) return this.pool.literalToken(result.slice(1));
      const index = TOKEN_CLASSES.findIndex(({ name }) => name === result);
      return index < 0 ? UNDEFINED : index;
    });
  }

  inputs(example: number): Datum[] {
    return [this.examples[example].input as string[]];
  }

  private compile(symbol: string): Kernel {
    const { rows } = this;
    const compute = this.functions.get(symbol);
    if (compute) return rows.strictKernel(compute);
    if (symbol === 'when') {
      return (condition, then, otherwise) =>
        rows.write((example) => {
          const holds = rows.cell(condition, example);
          return holds === UNDEFINED ? UNDEFINED : rows.cell(holds ? then : otherwise, example);
        });
    }
    const value = rows.write(this.leaf(symbol));
    return () => value;
  }

  private leaf(symbol: string): (example: number) => number {
    const input = this.inputNames.indexOf(symbol);
    if (input >= 0) return (example) => this.pool.intern((this.examples[example].input as string[])[input]);
    const token = TOKEN_CLASSES.findIndex(({ name }) => name === symbol);
    const cell = symbol.startsWith('"')
      ? this.pool.intern(JSON.parse(symbol) as string)
      : (ORDINALS.get(symbol) ?? ENDS.get(symbol) ?? (token >= 0 ? token : Number(symbol)));
    if (Number.isNaN(cell)) throw new Error(`text has no operator ${symbol}`);
    return () => cell;
  }
}
