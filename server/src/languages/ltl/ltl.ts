import type { Builtin, View } from '../builtin.js';
import { LiteralReader, showValuations } from '../common/literal.js';
import { binary, FORMULA, PropositionalSymbols, unary } from '../common/logic.js';
import { CONNECTIVE_FORMS, infix, prefix, printNotation } from '../common/notation.js';
import { PartialAlgebra } from '../common/partial-algebra.js';
import { INT, listOf, setOf, STRING } from '../common/shapes.js';
import type { Example } from '../language.js';
import type { Expression } from '../user/expression.js';
import { TraceAlgebra } from './trace-algebra.js';
import { FINITE, packTrace, TraceCache, type Trace } from './trace.js';

const OPERATORS = [
  unary('X', 'Next: there is a next step, and the formula holds there. It is false at the end of a finite trace.'),
  unary('F', 'Finally: the formula holds now or at some later step.'),
  unary('G', 'Globally: the formula holds now and at every later step.'),
  binary('U', 'Until: the second formula holds now or later, and the first holds at every step before that.'),
];

const FORMS = new Map([
  ...CONNECTIVE_FORMS,
  ['X', prefix('X')],
  ['F', prefix('F')],
  ['G', prefix('G')],
  ['U', infix('U')],
]);

const VIEW: View = {
  sorts: [{ name: FORMULA, shape: setOf(INT) }],
  inputs: [
    { name: 'trace', sort: listOf(setOf(STRING)) },
    { name: 'loop', sort: INT },
  ],
};

const LITERAL_FORM =
  'A finite trace is written `[{p}, {p, q}, {}] => true`, ' +
  'and one that loops back to step 1 `([{p}, {q}, {}], 1) => false`.';
const literal: LiteralReader = new LiteralReader(LITERAL_FORM);

export const ltlBuiltin: Builtin = {
  name: 'ltl',
  doc: `Linear temporal logic on finite and lasso traces. ${LITERAL_FORM}`,

  configure(args) {
    PropositionalSymbols.check(OPERATORS, args);
    return args;
  },

  create(config) {
    const symbols = new PropositionalSymbols(OPERATORS, config as string[]);
    const traces = new TraceCache();
    const bind = (examples: readonly Example[]): TraceAlgebra =>
      new TraceAlgebra(
        examples.map((example) => traces.of(example)),
        examples,
      );
    return {
      signature: symbols.signature,
      view: VIEW,
      vocabulary: (instance) => symbols.vocabulary(instance, (example) => traces.of(example).steps),
      bind: (_instance, examples) => bind(examples),
      open: (_instance, examples) => new PartialAlgebra(bind(examples), symbols.signature),
      showExample: (_instance, example) => `${showTrace(traces.of(example))} => ${example.output}`,
      notation: (expression) => printNotation(expression, FORMS),
    };
  },

  readExample: (_args, input, output) => ({ input: packTrace(readTrace(input)), output: literal.label(output) }),
};

function readTrace(input: Expression): Trace {
  if (input.kind !== 'tuple') return { steps: literal.valuations(input, 'step'), loop: FINITE };
  if (input.items.length !== 2) literal.fail('A lasso has two parts: its steps, and the step that it loops back to.');
  const steps = literal.valuations(input.items[0], 'step');
  return { steps, loop: literal.index(input.items[1], 'the step to loop back to', steps.length) };
}

function showTrace({ steps, loop }: Trace): string {
  return loop === FINITE ? showValuations(steps) : `(${showValuations(steps)}, ${loop})`;
}
