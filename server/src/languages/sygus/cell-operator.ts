import type { WordTable } from '../../support/word-table.js';
import { NO_VALUE, type Kernel, type Value } from '../language.js';
import type { CellFunction } from './cell-functions.js';
import type { CellInverse } from './cell-inverses.js';
import type { StandardOperator } from './operators.js';
import { UNDEFINED, type Store } from './store.js';
import type { TunedOperator } from './tuned-operator.js';

/** Lifts an operator on one example's cells to values. */
export function cellOperator(
  store: Store,
  operator: StandardOperator,
  apply: CellFunction,
  inverse: CellInverse = {},
): TunedOperator {
  const result = store.table(operator.sort);
  const params = operator.params.map((sort) => store.table(sort));
  const strict = operator.family !== 'ite';
  const yields = inverse.yields && liftAdmits(inverse.yields, result, result);
  return {
    kernel: liftFunction(apply, strict, result, params),
    reaches: liftTest(inverse.gives ?? ((wanted, a, b, c) => apply(a, b, c) === wanted), strict, result, params),
    yields: yields && ((wanted) => yields(wanted, wanted)),
    admits: (position) => inverse.admits && liftAdmits(inverse.admits[position], result, params[position]),
    residual: (position) => inverse.residual && liftResidual(inverse.residual[position], result),
  };
}

/** An operator with fewer than three parameters reads its first argument again in place of the others. */
function liftFunction(apply: CellFunction, strict: boolean, result: WordTable, params: readonly WordTable[]): Kernel {
  const { width, scratch } = result;
  const [first, second = first, third = first] = params;
  const arity = params.length;
  return (a, b, c) => {
    const wordsA = first.words,
      wordsB = second.words,
      wordsC = third.words;
    const atA = a * width,
      atB = arity > 1 ? b * width : atA,
      atC = arity > 2 ? c * width : atA;
    for (let i = 0; i < width; i++) {
      const x = wordsA[atA + i],
        y = wordsB[atB + i],
        z = wordsC[atC + i];
      scratch[i] = strict && (x === UNDEFINED || y === UNDEFINED || z === UNDEFINED) ? UNDEFINED : apply(x, y, z);
    }
    return result.intern();
  };
}

function liftTest(
  gives: NonNullable<CellInverse['gives']>,
  strict: boolean,
  result: WordTable,
  params: readonly WordTable[],
): TunedOperator['reaches'] {
  const { width } = result;
  const [first, second = first, third = first] = params;
  const arity = params.length;
  return (wanted, a, b, c) => {
    const wordsA = first.words,
      wordsB = second.words,
      wordsC = third.words,
      { words } = result;
    const atA = a * width,
      atB = arity > 1 ? b * width : atA,
      atC = arity > 2 ? c * width : atA;
    for (let i = 0; i < width; i++) {
      const x = wordsA[atA + i],
        y = wordsB[atB + i],
        z = wordsC[atC + i];
      if (strict && (x === UNDEFINED || y === UNDEFINED || z === UNDEFINED)) return false;
      if (!gives(words[wanted * width + i], x, y, z)) return false;
    }
    return true;
  };
}

function liftAdmits(
  admits: (wanted: number, arg: number) => boolean,
  result: WordTable,
  param: WordTable,
): (wanted: Value, arg: Value) => boolean {
  const { width } = result;
  return (wanted, arg) => {
    for (let i = 0; i < width; i++) {
      const cell = param.words[arg * width + i];
      if (cell === UNDEFINED || !admits(result.words[wanted * width + i], cell)) return false;
    }
    return true;
  };
}

/** Operators with a residual have one sort throughout. */
function liftResidual(
  residual: (wanted: number, known: number) => number,
  table: WordTable,
): (wanted: Value, known: Value) => Value {
  const { width, scratch } = table;
  return (wanted, known) => {
    const { words } = table;
    for (let i = 0; i < width; i++) {
      const cell = words[known * width + i];
      if (cell === UNDEFINED || (scratch[i] = residual(words[wanted * width + i], cell)) === UNDEFINED) return NO_VALUE;
    }
    return table.intern();
  };
}
