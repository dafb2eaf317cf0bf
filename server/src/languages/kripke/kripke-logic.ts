import type { Operator } from '../../trees/grammar.js';
import type { Builtin, View } from '../builtin.js';
import { FORMULA, PropositionalSymbols } from '../common/logic.js';
import { printNotation, type Form } from '../common/notation.js';
import { PartialAlgebra } from '../common/partial-algebra.js';
import { INT, listOf, setOf, STRING } from '../common/shapes.js';
import type { BuiltinName } from '../language.js';
import { KripkeAlgebra } from './kripke-algebra.js';
import { literal, LITERAL_FORM, readStructure, showStructure, type Structure } from './structure.js';

const VIEW: View = {
  sorts: [{ name: FORMULA, shape: setOf(INT) }],
  inputs: [
    { name: 'labels', sort: listOf(setOf(STRING)) },
    { name: 'successors', sort: listOf(setOf(INT)) },
    { name: 'initial', sort: setOf(INT) },
  ],
};

/** A logic on Kripke structures with some of the operators of `KripkeAlgebra`. */
export function kripkeLogic(
  name: BuiltinName,
  title: string,
  operators: readonly Operator[],
  forms: ReadonlyMap<string, Form>,
): Builtin {
  return {
    name,
    doc: `${title} on Kripke structures. ${LITERAL_FORM}`,

    configure(args) {
      PropositionalSymbols.check(operators, args);
      return args;
    },

    create(config) {
      const symbols = new PropositionalSymbols(operators, config as string[]);
      return {
        signature: symbols.signature,
        view: VIEW,
        vocabulary: (instance) => symbols.vocabulary(instance, ({ input }) => (input as Structure).labels),
        bind: (_instance, examples) => new KripkeAlgebra(examples),
        open: (_instance, examples) => new PartialAlgebra(new KripkeAlgebra(examples), symbols.signature),
        showExample: (_instance, { input, output }) => `${showStructure(input as Structure)} => ${output}`,
        notation: (expression) => printNotation(expression, forms),
      };
    },

    readExample: (_args, input, output) => ({ input: readStructure(input), output: literal.label(output) }),
  };
}
