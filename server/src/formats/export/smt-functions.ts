import { widthOf } from '../../languages/sygus/constant.js';
import type { CheckedFunction, Code } from '../../languages/user/code.js';
import { SCALARS, type Type } from '../../languages/user/types.js';
import { entryOf } from '../../support/maps.js';
import type { Sort } from '../../trees/grammar.js';
import { SMT_PRIMITIVES } from './smt-primitives.js';
import { application, noCounterpart, SmtScript, type SmtVariable } from './smt-script.js';
import type { SmtOperator } from './smt-theory.js';

/** Writes the `op`s and helpers of a language as `define-fun`s. One that reads the example takes the inputs too. */
export class SmtFunctions {
  private readonly defined = new Map<CheckedFunction, SmtOperator>();

  /** With `builtIn`, the language extends `sygus`, and its bodies see the inputs as lists. */
  constructor(
    private readonly script: SmtScript,
    private readonly inputs: readonly SmtVariable[],
    private readonly builtIn?: (symbol: string) => SmtOperator,
  ) {}

  operator(callee: CheckedFunction): SmtOperator {
    return entryOf(this.defined, callee, () => {
      const { script } = this;
      this.refuseBitVectors(
        [callee.result, ...callee.params].map(({ sort }) => sort),
        callee,
      );
      const own = callee.params.map((param, slot) => ({ name: SmtScript.local(slot), sort: script.sort(param.type) }));
      const inputs = callee.readsExample && !this.builtIn ? this.inputs : [];
      const sort = script.sort(callee.result.type);
      const body = this.write(callee.body, callee.result.type, callee);
      const name = script.claim(callee.name);
      script.define(name, [...inputs, ...own], sort, body);
      return (args) => application(name, [...inputs.map((input) => input.name), ...args]);
    });
  }

  /** A body sees a bit-vector as integers. */
  private refuseBitVectors(sorts: readonly Sort[], owner: CheckedFunction): void {
    if (this.builtIn && sorts.some(widthOf)) throw noCounterpart(`the way that ${owner.name} takes a bit-vector apart`);
  }

  private write(code: Code, wanted: Type, owner: CheckedFunction): string {
    if (code.kind === 'constant') return this.script.datum(code.value, wanted);
    const written = this.writeAsItIs(code, owner);
    return wanted.kind === 'real' && code.type.kind === 'int' ? `(to_real ${written})` : written;
  }

  private writeAsItIs(code: Code, owner: CheckedFunction): string {
    const write = (part: Code, wanted = part.type): string => this.write(part, wanted, owner);
    const refuse = (what: string): Error => noCounterpart(`${what} in ${owner.name}`);
    switch (code.kind) {
      case 'local':
        return SmtScript.local(code.slot);
      case 'input':
        if (this.builtIn) throw refuse('the list of inputs');
        return this.inputs[code.index].name;
      case 'if':
        return `(ite ${write(code.args[0])} ${write(code.args[1], code.type)} ${write(code.args[2], code.type)})`;
      case 'let':
        if (code.binder.slots.length > 1) throw refuse('the tuple');
        return `(let ((${SmtScript.local(code.binder.slots[0])} ${write(code.binder.source)})) ${write(code.body)})`;
      case 'match': {
        const test = (member: string): string => `(= ?subject ${this.script.datum(member, code.subject.type)})`;
        const chain = code.arms
          .map((arm) => write(arm, code.type))
          .reduceRight(
            (otherwise, arm, index) =>
              `(ite (or false ${code.members[index].map(test).join(' ')}) ${arm} ${otherwise})`,
          );
        return `(let ((?subject ${write(code.subject)})) ${chain})`;
      }
      case 'call':
        return this.operator(code.callee)(code.args.map((arg, index) => write(arg, code.callee.params[index].type)));
      case 'built-in':
        this.refuseBitVectors([code.operator.sort, ...code.operator.params], owner);
        return this.builtIn!(code.operator.name)(code.args.map((arg) => write(arg)));
      case 'primitive': {
        const { name, params, signature } = code.primitive;
        const types = params.map((param, index) =>
          param.kind === 'name' ? (SCALARS.get(param.name) ?? code.variable) : code.args[index].type,
        );
        const template = SMT_PRIMITIVES.get([name, ...types.map(({ kind }) => kind)].join(' '));
        if (template === undefined) throw refuse(signature);
        return instantiate(
          template,
          code.args.map((arg, index) => write(arg, types[index])),
        );
      }
      default:
        throw refuse(`the ${code.kind}`);
    }
  }
}

/** Where the template repeats an argument, a `let` keeps nested calls from growing exponentially. */
function instantiate(template: string, args: readonly string[]): string {
  if (template.match(/\$\d/g)!.length === args.length || args.every((arg) => !arg.startsWith('('))) {
    return template.replace(/\$(\d)/g, (_, number) => args[number - 1]);
  }
  const bindings = args.map((arg, index) => `(?arg${index + 1} ${arg})`);
  return `(let (${bindings.join(' ')}) ${template.replaceAll('$', '?arg')})`;
}
