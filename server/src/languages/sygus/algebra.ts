import type { Json } from '../../support/json.js';
import type { Operator, Sort } from '../../trees/grammar.js';
import type { Guide } from '../guide.js';
import type { Inverses } from '../inverses.js';
import {
  RIGHT,
  type Algebra,
  type Datum,
  type Example,
  type Kernel,
  type OpenAlgebra,
  type Value,
  type Wanted,
} from '../language.js';
import { bitVectorOperator } from './bit-vector-kernels.js';
import { cellFunctions } from './cell-functions.js';
import { cellInverses } from './cell-inverses.js';
import { cellOperator } from './cell-operator.js';
import type { Config } from './config.js';
import { constantNamed, constantToJson, widthOf, type Constant, type Scalar } from './constant.js';
import { SygusGuide } from './guide.js';
import { helperOperator } from './helper-operator.js';
import { operatorNamed } from './operators.js';
import { Store } from './store.js';
import { stringInverses } from './string-inverses.js';
import { inputsOf, outputOf } from './task.js';
import type { TunedOperator } from './tuned-operator.js';
import { fromDatum, toDatum, viewInputs } from './view.js';

/** No search builds a string longer than this, beyond 16 times the longest of the examples. */
const LENGTH_ALLOWANCE = 16_384;

export class SygusAlgebra implements OpenAlgebra {
  readonly weight: number;
  readonly target: Value;
  private readonly store: Store;
  private readonly rows: readonly Constant[][];
  private readonly functions: ReturnType<typeof cellFunctions>;
  private readonly cellInverses: ReturnType<typeof cellInverses>;
  private readonly operators = new Map<string, TunedOperator>();

  constructor(
    private readonly config: Config,
    private readonly leaves: readonly Operator[],
    examples: readonly Example[],
  ) {
    this.rows = examples.map(inputsOf);
    const outputs = examples.map(outputOf);
    const longest = [...this.rows.flat(), ...outputs].reduce(
      (most, { value }) => Math.max(most, typeof value === 'string' ? value.length : 0),
      0,
    );
    this.store = new Store(examples.length, LENGTH_ALLOWANCE + 16 * longest);
    this.functions = cellFunctions(this.store);
    this.cellInverses = cellInverses(this.store);
    this.weight = 1 + Math.floor(examples.length * (0.5 + longest / 64));
    this.target = this.store.write(
      config.sort,
      outputs.map(({ value }) => value),
    );
  }

  kernel(symbol: string): Kernel {
    return this.operator(symbol).kernel;
  }

  right(value: Value): boolean {
    return value === this.target;
  }

  firstWrong(value: Value): number {
    return this.store.firstDifference(this.config.sort, value, this.target);
  }

  outputs(value: Value): (Json | undefined)[] {
    const { sort } = this.config;
    return this.results(sort, value).map((result) =>
      result === undefined ? result : constantToJson({ sort, value: result }),
    );
  }

  bytes(): number {
    return this.store.bytes;
  }

  reaches(symbol: string): ((wanted: Wanted, ...args: Value[]) => boolean) | undefined {
    const { target } = this;
    const { reaches } = this.operator(symbol);
    if (!reaches) return undefined;
    if (!operatorNamed(symbol)) return (wanted, ...args) => reaches(wanted === RIGHT ? target : wanted, ...args);
    return (wanted, a, b, c) => reaches(wanted === RIGHT ? target : wanted, a, b, c);
  }

  yields(symbol: string): ((wanted: Wanted) => boolean) | undefined {
    const { target } = this;
    const { yields } = this.operator(symbol);
    return yields && ((wanted) => yields(wanted === RIGHT ? target : wanted));
  }

  admits(symbol: string, position: number): ((wanted: Wanted, arg: Value) => boolean) | undefined {
    const { target } = this;
    const admits = this.operator(symbol).admits?.(position);
    return admits && ((wanted, arg) => admits(wanted === RIGHT ? target : wanted, arg));
  }

  residual(symbol: string, position: number): ReturnType<NonNullable<Algebra['residual']>> {
    return this.operator(symbol).residual?.(position);
  }

  inverses(): Inverses | undefined {
    const { sort, helpers } = this.config;
    const arityOf = (symbol: string): number =>
      (helpers.find(({ name }) => name === symbol) ?? operatorNamed(symbol)!).params.length;
    return sort === 'string' ? stringInverses(this.store, this.target, arityOf) : undefined;
  }

  guide(leaves: readonly string[]): Guide {
    const { config, store, target } = this;
    const strings = (symbols: readonly string[]): Value[] => symbols.map((symbol) => this.kernel(symbol)());
    const inputs = strings(this.leaves.filter(({ sort }) => sort === 'string').map(({ name }) => name));
    const constants = strings(leaves.filter((symbol) => constantNamed(symbol)?.sort === 'string'));
    return new SygusGuide({ config, store, target, inputs, constants, operator: (symbol) => this.operator(symbol) });
  }

  /** The value's exact result on each example. */
  results(sort: Sort, value: Value): (Scalar | undefined)[] {
    return this.store.read(sort, value);
  }

  decode(sort: Sort, value: Value): (Datum | undefined)[] {
    return this.results(sort, value).map((result) => (result === undefined ? undefined : toDatum(sort, result)));
  }

  encode(sort: Sort, results: readonly (Datum | undefined)[]): Value {
    return this.store.write(
      sort,
      results.map((datum) => (datum === undefined ? undefined : fromDatum(sort, datum))),
    );
  }

  inputs(example: number): Datum[] {
    return viewInputs(this.config, this.rows[example]);
  }

  private operator(symbol: string): TunedOperator {
    let operator = this.operators.get(symbol);
    if (!operator) this.operators.set(symbol, (operator = this.compile(symbol)));
    return operator;
  }

  private compile(symbol: string): TunedOperator {
    const constant = constantNamed(symbol);
    if (constant) return this.leaf(constant.sort, () => constant.value);
    const input = this.leaves.findIndex(({ name }) => name === symbol);
    if (input >= 0) return this.leaf(this.leaves[input].sort, (row) => row[input].value);
    const helper = this.config.helpers.find(({ name }) => name === symbol);
    if (helper) return helperOperator(helper.body, (part) => this.operator(part));
    const operator = operatorNamed(symbol);
    if (!operator) throw new Error(`sygus has no operator ${symbol}`);
    if ([operator.sort, ...operator.params].some(widthOf)) return bitVectorOperator(this.store, operator);
    return cellOperator(this.store, operator, this.functions[operator.family], this.cellInverses[operator.family]);
  }

  private leaf(sort: Sort, resultOn: (row: readonly Constant[]) => Scalar): TunedOperator {
    const value = this.store.write(sort, this.rows.map(resultOn));
    return { kernel: () => value };
  }
}
