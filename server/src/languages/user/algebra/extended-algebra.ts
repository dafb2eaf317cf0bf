import type { Json } from '../../../support/json.js';
import { entryOf } from '../../../support/maps.js';
import type { Operator } from '../../../trees/grammar.js';
import { parameterIndex, type Term } from '../../../trees/term.js';
import type { OpenLanguage } from '../../builtin.js';
import type { Guide } from '../../guide.js';
import type { Algebra, Datum, Example, Instance, Kernel, OpenAlgebra, Value, Wanted } from '../../language.js';
import type { Truths } from '../../truths.js';
import type { Environment } from '../compile.js';
import type { Items } from '../datum.js';
import type { Program } from '../program.js';
import { Interpreter } from './interpreter.js';
import { ViewStore } from './value-store.js';
import { weightOf } from './weight.js';

/** What an extended language adds to its built-in. */
export interface Extension {
  readonly base: OpenLanguage;
  readonly program: Program;
  /** The `op`s whose bodies are only terms of the built-in, over `$1`, `$2`, ... */
  readonly compositions: ReadonlyMap<string, Term>;
}

/** A built-in with user operators. The built-in's sorts keep its values, so its own kernels run at full speed. */
export class ExtendedAlgebra implements Algebra {
  readonly weight: number;
  private readonly algebra: OpenAlgebra;
  private readonly interpreter: Interpreter;
  private readonly kernels = new Map<string, Kernel>();
  private readonly environments = new Map<number, Environment>();
  /** For bodies that call the built-in's operators: an algebra over just one example. */
  private readonly singles = new Map<number, OpenAlgebra>();

  /** `baseSymbol` gives the built-in's own name for a leaf of the instance. */
  constructor(
    private readonly extension: Extension,
    private readonly instance: Instance,
    private readonly examples: readonly Example[],
    private readonly baseSymbol: (symbol: string) => string,
  ) {
    const { base, program, compositions } = extension;
    this.algebra = base.open(instance, examples);
    this.interpreter = new Interpreter(
      program,
      examples.length,
      (example) => this.environment(example),
      (sort) =>
        base.view.sorts.some(({ name }) => name === sort)
          ? new ViewStore(this.algebra, sort, examples.length)
          : undefined,
    );
    const interpreted = [...program.operators.values()].filter(
      ({ name, params }) => params.length > 0 && !compositions.has(name),
    );
    const share = interpreted.length / program.signature.operators.filter(({ params }) => params.length > 0).length;
    this.weight = this.algebra.weight + (interpreted.length > 0 ? Math.round(share * weightOf(program, examples)) : 0);
  }

  get target(): Value | undefined {
    return this.algebra.target;
  }

  kernel(symbol: string): Kernel {
    return entryOf(this.kernels, symbol, () => {
      const composition = this.extension.compositions.get(symbol);
      if (composition) {
        const composed = this.compose(composition);
        return (...args) => composed(args);
      }
      const operator = this.extension.program.operators.get(symbol);
      return operator ? this.interpreter.kernel(operator) : this.algebra.kernel(this.baseSymbol(symbol));
    });
  }

  right(value: Value): boolean {
    return this.algebra.right(value);
  }

  firstWrong(value: Value): number {
    return this.algebra.firstWrong(value);
  }

  outputs(value: Value): (Json | undefined)[] | undefined {
    return this.algebra.outputs?.(value);
  }

  truths(): Truths | undefined {
    return this.algebra.truths?.();
  }

  bytes(): number {
    return [this.algebra, this.interpreter, ...this.singles.values()].reduce((bytes, part) => bytes + part.bytes(), 0);
  }

  reaches(symbol: string): ((wanted: Wanted, ...args: Value[]) => boolean) | undefined {
    if (!this.isAdded(symbol)) return this.algebra.reaches?.(this.baseSymbol(symbol));
    const composition = this.extension.compositions.get(symbol);
    if (!composition || composition.args.length === 0) return undefined;
    const reaches = this.algebra.reaches?.(composition.symbol);
    const parts = composition.args.map((arg) => this.compose(arg));
    return reaches && ((wanted, ...args) => reaches(wanted, ...parts.map((part) => part(args))));
  }

  admits(symbol: string, position: number): ((wanted: Wanted, arg: Value) => boolean) | undefined {
    return this.isAdded(symbol) ? undefined : this.algebra.admits?.(symbol, position);
  }

  residual(symbol: string, position: number): ((wanted: Value, known: Value) => Value) | undefined {
    return this.isAdded(symbol) ? undefined : this.algebra.residual?.(symbol, position);
  }

  guide(leaves: readonly string[]): Guide | undefined {
    const guide = this.algebra.guide?.(leaves.filter((leaf) => !this.isAdded(leaf)).map(this.baseSymbol));
    return (
      guide && {
        difficulty: guide.difficulty,
        guesses: (symbol) => (this.isAdded(symbol) ? [] : guide.guesses(symbol)),
        chooses: (symbol) => (this.isAdded(symbol) ? undefined : guide.chooses(symbol)),
        rightOn: (value) => guide.rightOn(value),
      }
    );
  }

  private isAdded(symbol: string): boolean {
    return this.extension.program.operators.has(symbol);
  }

  private compose({ symbol, args }: Term): (values: readonly Value[]) => Value {
    const index = parameterIndex(symbol);
    if (index >= 0) return (values) => values[index];
    const kernel = this.algebra.kernel(symbol);
    const parts = args.map((arg) => this.compose(arg));
    const [first, second] = parts;
    if (parts.length === 1) return (values) => kernel(first(values));
    if (parts.length === 2) return (values) => kernel(first(values), second(values));
    return (values) => kernel(...parts.map((part) => part(values)));
  }

  private environment(example: number): Environment {
    return entryOf(this.environments, example, () => ({
      inputs: this.algebra.inputs(example),
      applyBuiltin: (operator, args) => this.applyBuiltin(example, operator, args),
    }));
  }

  private applyBuiltin(example: number, { name, params, sort }: Operator, args: Items): Datum | undefined {
    const single = entryOf(this.singles, example, () =>
      this.extension.base.open(this.instance, [this.examples[example]]),
    );
    return single.decode(sort, single.kernel(name)(...args.map((arg, i) => single.encode(params[i], [arg]))))[0];
  }
}
