import { entryOf } from '../../../support/maps.js';
import { RIGHT, type Algebra, type Datum, type Example, type Kernel, type Value, type Wanted } from '../../language.js';
import type { CheckedFunction } from '../code.js';
import { equalData, type Items } from '../datum.js';
import type { Program } from '../program.js';
import type { Application } from './application.js';
import { Interpreter } from './interpreter.js';
import { weightOf } from './weight.js';

/** A language that extends no built-in, over one list of examples. */
export class UserAlgebra implements Algebra {
  readonly weight: number;
  readonly target?: Value;
  private readonly interpreter: Interpreter;
  private readonly kernels = new Map<string, Kernel>();
  /** The examples' outputs, as a value of the output's sort. */
  private readonly expected: Value;
  private readonly answer?: Application;

  constructor(
    private readonly program: Program,
    private readonly examples: readonly Example[],
  ) {
    const { answer, signature } = program;
    const environments = examples.map(({ input }) => ({ inputs: input as Items }));
    this.interpreter = new Interpreter(program, examples.length, (example) => environments[example]);
    this.weight = weightOf(program, examples);
    const store = this.interpreter.store(answer?.result.sort ?? signature.sort);
    examples.forEach(({ output }, example) => {
      store.row[example] = store.table.idOf(output as Datum);
    });
    this.expected = store.intern();
    if (answer) this.answer = this.interpreter.application(answer);
    else this.target = this.expected;
  }

  kernel(symbol: string): Kernel {
    return entryOf(this.kernels, symbol, () => this.interpreter.kernel(this.operator(symbol)));
  }

  right(value: Value): boolean {
    return this.answer ? this.firstWrong(value) < 0 : value === this.target;
  }

  firstWrong(value: Value): number {
    const { answer, expected } = this;
    const values = this.interpreter.store(this.program.signature.sort);
    for (let example = 0; example < this.examples.length; example++) {
      const id = values.at(value, example);
      if (answer ? !this.answersRightly(answer, id, example) : id !== values.at(expected, example)) return example;
    }
    return -1;
  }

  outputs(value: Value): (Datum | undefined)[] {
    const { answer } = this;
    const values = this.interpreter.store(this.program.signature.sort);
    return this.examples.map((_, example) => {
      const datum = values.table.datumOf(values.at(value, example));
      return answer ? answer.resultFor(datum, example) : datum;
    });
  }

  bytes(): number {
    return this.interpreter.bytes();
  }

  reaches(symbol: string): ((wanted: Wanted, ...args: Value[]) => boolean) | undefined {
    const { answer, expected } = this;
    const operator = this.operator(symbol);
    if (operator.params.length === 0) return undefined;
    const bitOperator = this.interpreter.bitOperator(symbol);
    if (bitOperator) {
      const { gives } = bitOperator;
      if (answer) return undefined;
      return operator.params.length === 2
        ? (wanted, a, b) => gives(wanted === RIGHT ? expected : wanted, a, b)
        : (wanted, ...args) => gives(wanted === RIGHT ? expected : wanted, ...args);
    }
    const application = this.interpreter.application(operator);
    return (wanted, ...args) => {
      if (wanted !== RIGHT) return application.gives(wanted, args);
      return answer ? this.givesRightAnswers(answer, application, args) : application.gives(expected, args);
    };
  }

  admits(symbol: string, position: number): ((wanted: Wanted, arg: Value) => boolean) | undefined {
    const { target } = this;
    const admits = this.interpreter.bitOperator(symbol)?.admits(position);
    return (
      admits &&
      ((wanted, arg) => (wanted === RIGHT ? target === undefined || admits(target, arg) : admits(wanted, arg)))
    );
  }

  residual(symbol: string): ((wanted: Value, known: Value) => Value) | undefined {
    return this.interpreter.bitOperator(symbol)?.residual();
  }

  private operator(symbol: string): CheckedFunction {
    const operator = this.program.operators.get(symbol);
    if (!operator) throw new Error(`'${symbol}' is not an operator of this language`);
    return operator;
  }

  private answersRightly(answer: Application, id: number, example: number): boolean {
    return answer.resultIdFor(id, example) === answer.results.at(this.expected, example);
  }

  private givesRightAnswers(answer: Application, application: Application, args: readonly Value[]): boolean {
    for (let example = 0; example < this.examples.length; example++) {
      if (application.remembersProbes && answer.remembersProbes) {
        if (!this.answersRightly(answer, application.resultId(args, example), example)) return false;
        continue;
      }
      const output = answer.resultFor(application.resultOn(args, example), example);
      if (!equalData(output, this.examples[example].output as Datum)) return false;
    }
    return true;
  }
}
