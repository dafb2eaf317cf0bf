import { InputError } from '../../support/input-error.js';
import { cite } from '../../support/wording.js';
import type { Signature } from '../../trees/grammar.js';
import type { LanguageDefinition } from '../language.js';
import type { TruthTable } from './algebra/bit-operator.js';
import { checkSemantics } from './check.js';
import type { CheckedFunction } from './code.js';
import { isCommutative } from './commutativity.js';
import { tabulate } from './tabulate.js';

/** Past this, going through the rows of a truth table is slower than going through the examples. */
const MAX_TRUTH_TABLE_ARITY = 5;

/** What all algebras of one language share. */
export interface Program {
  readonly signature: Signature;
  readonly operators: ReadonlyMap<string, CheckedFunction>;
  readonly answer?: CheckedFunction;
  /** For the operators from Booleans to a Boolean that ignore the example. */
  readonly truthTables: ReadonlyMap<string, TruthTable>;
  /** Whether any value may be undefined on some example. */
  readonly partial: boolean;
}

/** Throws `InputError` if the semantics has a problem. */
export function prepareProgram(definition: LanguageDefinition): Program {
  const { problems, signature, operators, answer } = checkSemantics(definition);
  if (problems.length > 0 || !signature) {
    throw new InputError(`In language ${cite(definition.name)}: ${problems[0].message}`);
  }
  const commutative = new Set(operators.filter(isCommutative).map(({ name }) => name));
  return {
    signature: {
      ...signature,
      operators: signature.operators.map((symbol) =>
        commutative.has(symbol.name) ? { ...symbol, commutative: true } : symbol,
      ),
    },
    operators: new Map(operators.map((operator) => [operator.name, operator])),
    answer,
    truthTables: new Map(
      operators.filter(isConnective).flatMap((operator) => {
        const table = tabulate(operator);
        return table ? [[operator.name, table as TruthTable] as const] : [];
      }),
    ),
    partial: definition.builtin !== undefined || answer?.partial === true || operators.some(({ partial }) => partial),
  };
}

function isConnective({ params, result }: CheckedFunction): boolean {
  return (
    params.length > 0 &&
    params.length <= MAX_TRUTH_TABLE_ARITY &&
    [...params, result].every(({ sort }) => sort === 'bool')
  );
}
