import { entryOf } from '../../../support/maps.js';
import type { Sort } from '../../../trees/grammar.js';
import type { Kernel, Value } from '../../language.js';
import type { CheckedFunction } from '../code.js';
import type { Environment } from '../compile.js';
import type { Program } from '../program.js';
import { Application } from './application.js';
import { BitOperator } from './bit-operator.js';
import { IntegerTable } from './datum-table.js';
import { BitStore, RowStore, type ValueStore } from './value-store.js';

/** The `op`s of a language over one list of examples. Everything is made on first use, so binding costs nothing. */
export class Interpreter {
  private readonly stores = new Map<Sort, ValueStore>();
  private readonly applications = new Map<CheckedFunction, Application>();
  private readonly bitOperators = new Map<string, BitOperator>();

  /** `builtinStore` gives the store of a sort that belongs to the built-in which the language extends. */
  constructor(
    private readonly program: Program,
    private readonly examples: number,
    private readonly environment: (example: number) => Environment,
    private readonly builtinStore?: (sort: Sort) => ValueStore | undefined,
  ) {}

  bytes(): number {
    let bytes = 0;
    for (const store of this.stores.values()) bytes += store.bytes;
    for (const application of this.applications.values()) bytes += application.bytes;
    return bytes;
  }

  store(sort: Sort): ValueStore {
    return entryOf(this.stores, sort, () => this.builtinStore?.(sort) ?? this.ownStore(sort));
  }

  application(callee: CheckedFunction): Application {
    return entryOf(
      this.applications,
      callee,
      () =>
        new Application(
          callee,
          callee.params.map(({ sort }) => this.store(sort)),
          this.store(callee.result.sort),
          this.environment,
        ),
    );
  }

  bitOperator(symbol: string): BitOperator | undefined {
    const table = this.program.truthTables.get(symbol);
    const store = table && this.store('bool');
    return table && store instanceof BitStore
      ? entryOf(this.bitOperators, symbol, () => new BitOperator(table, store))
      : undefined;
  }

  kernel(operator: CheckedFunction): Kernel {
    const bitOperator = this.bitOperator(operator.name);
    if (bitOperator) return bitOperator.kernel;
    if (operator.params.length === 0) {
      let leaf: Value | undefined;
      return () => (leaf ??= this.application(operator).apply([]));
    }
    const application = this.application(operator);
    return (...args) => application.apply(args);
  }

  private ownStore(sort: Sort): ValueStore {
    if (sort === 'bool') return new BitStore(this.examples, this.program.partial);
    return new RowStore(this.examples, sort === 'int' ? new IntegerTable() : undefined);
  }
}
