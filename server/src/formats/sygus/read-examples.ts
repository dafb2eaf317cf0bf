import { constantNamed, constantToJson } from '../../languages/sygus/constant.js';
import type { Json } from '../../support/json.js';
import { plural } from '../../support/plural.js';
import type { Sort } from '../../trees/grammar.js';
import type { Sample } from '../data-file.js';
import { errorAt, headOf, type SExpression } from '../s-expression.js';
import { textOf } from './literals.js';
import { TermReader, type Definitions } from './term-reader.js';
import { Unsupported } from './unsupported.js';

/** The head of a `synth-fun` or a `define-fun`. */
export interface FunctionHead {
  readonly name: string;
  readonly inputs: readonly { readonly name: string; readonly sort: Sort }[];
  readonly sort: Sort;
}

/** The examples that one constraint states. */
export function readConstraint(
  constraint: SExpression,
  target: FunctionHead,
  definitions: Definitions,
): Sample['examples'] {
  const reader = new TermReader(definitions, true);
  const notAnExample = (): Error =>
    new Unsupported(
      constraint,
      `it is not given by examples: a constraint is not of the form (= (${target.name} constants) constant)`,
    );
  const isCall = (node: SExpression): boolean => (headOf(node) ?? textOf(node)) === target.name;
  const isSimple = (node: SExpression): boolean =>
    node.kind === 'list'
      ? headOf(node) === '_' || (headOf(node) === '-' && node.items.length === 2 && /^\d/.test(textOf(node.items[1])))
      : node.kind === 'string' || /^(-?\d|#|true$|false$)/.test(node.text) || definitions.helpers.has(node.text);
  const constant = (node: SExpression, sort: Sort): Json => {
    const read = isSimple(node) ? constantNamed(reader.readOfSort(node, () => undefined, sort).term.symbol) : undefined;
    if (!read) throw notAnExample();
    return constantToJson(read);
  };
  const example = (call: SExpression, output: SExpression): Sample['examples'] => {
    const args = call.kind === 'list' ? call.items.slice(1) : [];
    if (args.length !== target.inputs.length) {
      throw errorAt(call, `${target.name} takes ${plural(target.inputs.length, 'argument')}, not ${args.length}.`);
    }
    const input = args.map((arg, index) => constant(arg, target.inputs[index].sort));
    return [{ input, output: constant(output, target.sort), line: call.line }];
  };
  const truth = (node: SExpression, text: string): SExpression => ({
    kind: 'atom',
    text,
    line: node.line,
    column: node.column,
  });
  const examplesOf = (node: SExpression): Sample['examples'] => {
    if (isCall(node)) return example(node, truth(node, 'true'));
    const args = node.kind === 'list' ? node.items.slice(1) : [];
    if (headOf(node) === 'and') return args.flatMap(examplesOf);
    if (headOf(node) === 'not' && args.length === 1 && isCall(args[0])) return example(args[0], truth(node, 'false'));
    const side = headOf(node) === '=' && args.length === 2 ? args.findIndex(isCall) : -1;
    if (side < 0) throw notAnExample();
    return example(args[side], args[1 - side]);
  };
  return examplesOf(constraint);
}
