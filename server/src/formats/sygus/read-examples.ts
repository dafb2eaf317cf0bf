import { constantNamed, constantToJson } from '../../languages/sygus/constant.js';
import { evaluateClosed } from '../../languages/sygus/evaluate.js';
import { unlessLimited } from '../../support/budget.js';
import type { Json } from '../../support/json.js';
import { plural } from '../../support/plural.js';
import type { Sort } from '../../trees/grammar.js';
import type { Sample } from '../data-file.js';
import { errorAt, headOf, type SExpression } from '../s-expression.js';
import { nodesOf, textOf, withoutAttributes } from './literals.js';
import { TermReader, type Definitions } from './term-reader.js';
import { Unsupported } from './unsupported.js';

/** The head of a `synth-fun` or a `define-fun`. */
export interface FunctionHead {
  readonly name: string;
  readonly inputs: readonly { readonly name: string; readonly sort: Sort }[];
  readonly sort: Sort;
}

/** The examples that one constraint states. `variables` are those that the file declares. */
export function readConstraint(
  constraint: SExpression,
  target: FunctionHead,
  definitions: Definitions,
  variables: ReadonlySet<string>,
): Sample['examples'] {
  const reader = new TermReader(definitions, true);
  const notAnExample = (): Error =>
    new Unsupported(
      constraint,
      `it is not given by examples: a constraint is not of the form (= (${target.name} constants) constant)`,
    );
  const isCall = (node: SExpression): boolean => (headOf(node) ?? textOf(node)) === target.name;
  const constant = (node: SExpression, sort: Sort): Json => {
    const isOpen = (name: string): boolean => name === target.name || variables.has(name);
    if (nodesOf(node).some((part) => part.kind === 'atom' && isOpen(part.text))) throw notAnExample();
    const { term } = reader.readOfSort(node, () => undefined, sort);
    const value = constantNamed(term.symbol) ?? unlessLimited(() => evaluateClosed(term, sort));
    if (!value) throw new Unsupported(node, 'an example divides by zero, or is too large to work out');
    return constantToJson(value);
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
  const examplesOf = (annotated: SExpression): Sample['examples'] => {
    const node = withoutAttributes(annotated);
    if (isCall(node)) return example(node, truth(node, 'true'));
    const args = node.kind === 'list' ? node.items.slice(1).map(withoutAttributes) : [];
    if (headOf(node) === 'and') return args.flatMap(examplesOf);
    if (headOf(node) === 'not' && args.length === 1 && isCall(args[0])) return example(args[0], truth(node, 'false'));
    const side = headOf(node) === '=' && args.length === 2 ? args.findIndex(isCall) : -1;
    if (side < 0) throw notAnExample();
    return example(args[side], args[1 - side]);
  };
  return examplesOf(constraint);
}
