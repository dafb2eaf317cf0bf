import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { NO_VALUE, RIGHT } from '../../../server/src/languages/language.js';
import { BIT_VECTOR_FAMILIES } from '../../../server/src/languages/sygus/bit-vector-operators.js';
import { constantToJson } from '../../../server/src/languages/sygus/constant.js';
import { operatorNamed } from '../../../server/src/languages/sygus/operators.js';
import { smtConstant } from '../../../server/src/languages/sygus/smt-lib.js';
import { sygusBuiltin } from '../../../server/src/languages/sygus/sygus.js';
import { LimitReached } from '../../../server/src/support/budget.js';
import { readSExpressions } from '../../../server/src/formats/s-expression.js';
import { readLiteral } from '../../../server/src/formats/sygus/literals.js';
import { plainApply, scalars, STANDARD_OPERATORS } from '../../support/plain-smt.js';
import { hasTool } from '../../support/tools.js';

const SEED = 20_250;

/** An algebra with one example for each row of arguments, and the arguments as its values. */
function bindRows(name, rows, outputs) {
  const { params, sort } = operatorNamed(name);
  const train = rows.map((row, example) => ({
    input: row.map((value, position) => constantToJson({ sort: params[position], value })),
    output: constantToJson({ sort, value: outputs[example] }),
  }));
  const instance = { name, train, test: [] };
  const algebra = sygusBuiltin.create(sygusBuiltin.configure([], [instance])).open(instance, train);
  return { algebra, args: params.map((_, position) => algebra.kernel(`x${position + 1}`)()) };
}

const rowsFor = (name) => fc.tuple(...operatorNamed(name).params.map(scalars));
const isDefined = (name) => (row) => plainApply(name, row) !== undefined;

describe('the kernels of sygus', () => {
  it('are tested for every family of bit-vector operators', () => {
    const tested = new Set(STANDARD_OPERATORS.map((name) => operatorNamed(name).family));
    expect([...BIT_VECTOR_FAMILIES.keys()].filter((family) => !tested.has(family))).toEqual([]);
  });

  it('agree with a plain evaluator', () => {
    for (const name of STANDARD_OPERATORS) {
      const rows = fc
        .sample(rowsFor(name), { seed: SEED, numRuns: operatorNamed(name).width ? 120 : 600 })
        .filter(isDefined(name));
      const { algebra, args } = bindRows(
        name,
        rows,
        rows.map((row) => plainApply(name, row)),
      );
      const wrong = algebra.firstWrong(algebra.kernel(name)(...args));
      expect({ name, wrong: rows[wrong] }).toEqual({ name, wrong: undefined });
    }
  });

  it('have hooks that agree with them, on right and wrong outputs', () => {
    for (const name of STANDARD_OPERATORS) {
      const { sort, commutative, width } = operatorNamed(name);
      const example = fc.tuple(rowsFor(name).filter(isDefined(name)), fc.option(scalars(sort), { freq: 2 }));
      fc.assert(
        fc.property(fc.array(example, { minLength: 1, maxLength: 2 }), (examples) => {
          const rows = examples.map(([row]) => row);
          const outputs = examples.map(([row, other]) => other ?? plainApply(name, row));
          const { algebra, args } = bindRows(name, rows, outputs);
          const wrong = rows.findIndex((row, index) => plainApply(name, row) !== outputs[index]);
          const result = algebra.kernel(name)(...args);
          expect([name, algebra.firstWrong(result), algebra.right(result)]).toEqual([name, wrong, wrong < 0]);
          if (commutative) expect(algebra.kernel(name)(args[1], args[0])).toBe(result);
          if (algebra.reaches(name)) expect([name, algebra.reaches(name)(RIGHT, ...args)]).toEqual([name, wrong < 0]);
          expect([name, algebra.yields(name)?.(result) ?? true]).toEqual([name, true]);
          args.forEach((arg, position) => {
            expect([name, algebra.admits(name, position)?.(result, arg) ?? true]).toEqual([name, true]);
            const residual = algebra.residual(name, position);
            if (!residual) return;
            expect(residual(result, arg)).toBe(args[1 - position]);
            const other = residual(algebra.target, arg);
            if (other !== NO_VALUE)
              expect(algebra.kernel(name)(...args.with(1 - position, other))).toBe(algebra.target);
          });
        }),
        { seed: SEED, numRuns: width ? 8 : 120 },
      );
    }
  });

  it('prune what cannot give the output', () => {
    const { algebra, args } = bindRows('substr', [['abc', -1n, 1n]], ['xy']);
    expect(args.map((arg, position) => algebra.admits('substr', position)(RIGHT, arg))).toEqual([false, false, false]);
    expect(['at', 'from_int'].map((name) => algebra.yields(name)(RIGHT))).toEqual([false, false]);
    expect(algebra.residual('concat', 0)(algebra.target, args[0])).toBe(NO_VALUE);
  });

  it('spread an undefined result, except from the branch that ite does not take', () => {
    const { algebra, args } = bindRows(
      'div',
      [
        [7n, 0n],
        [7n, 2n],
      ],
      [0n, 3n],
    );
    const apply = (name, ...values) => algebra.kernel(name)(...values);
    const quotient = apply('div', ...args);
    const bits = apply('int2bv_8', quotient);
    const isZero = apply('eq', args[1], apply('0'));
    expect(algebra.decode('string', apply('from_int', quotient))).toEqual([undefined, '3']);
    expect(algebra.decode('bv8', apply('bvnot_8', bits))).toEqual([undefined, 252]);
    expect(algebra.decode('bool', apply('eq_bv8', bits, bits))).toEqual([undefined, true]);
    expect(algebra.decode('bv8', apply('ite_bv8', isZero, apply('0x09'), bits))).toEqual([9, 3]);
    expect(algebra.right(apply('ite_int', isZero, apply('0'), quotient))).toBe(true);
    expect(algebra.firstWrong(apply('mul', quotient, apply('1')))).toBe(0);
    expect(algebra.reaches('bvand_8')(apply('0x00'), bits, apply('0x00'))).toBe(false);
  });

  it.each([
    ['concat', 'ab'],
    ['mul', 3n],
  ])('end the search when %s keeps doubling a value', (name, value) => {
    const { algebra, args } = bindRows(name, [[value, value]], [value]);
    expect(() =>
      Array(40)
        .fill(0)
        .reduce((last) => algebra.kernel(name)(last, last), args[0]),
    ).toThrow(LimitReached);
    expect(algebra.right(args[0])).toBe(true);
  });
});

describe.skipIf(!hasTool('cvc5'))('the kernels of sygus beside cvc5', () => {
  it('give the same results on random and edge values', () => {
    const cases = STANDARD_OPERATORS.map((name) => ({
      name,
      rows: fc
        .sample(rowsFor(name), { seed: SEED + 1, numRuns: operatorNamed(name).width ? 25 : 100 })
        .filter(isDefined(name)),
    }));
    const terms = cases.flatMap(({ name, rows }) =>
      rows.map((row) => {
        const { smt, params } = operatorNamed(name);
        return `(${smt} ${row.map((value, position) => smtConstant({ sort: params[position], value })).join(' ')})`;
      }),
    );
    const input = `(set-logic ALL) (set-option :produce-models true) (check-sat) (get-value (${terms.join('\n')}))`;
    const output = execFileSync('cvc5', ['--lang=smt2', '--strings-exp'], {
      input,
      encoding: 'utf8',
      maxBuffer: 1 << 26,
    });
    const results = readSExpressions(output)[1].items.map((pair) => readLiteral(pair.items[1], 2).value);
    expect(results).toHaveLength(terms.length);
    for (const { name, rows } of cases) {
      const { algebra, args } = bindRows(name, rows, results.splice(0, rows.length));
      expect({ name, wrong: rows[algebra.firstWrong(algebra.kernel(name)(...args))] }).toEqual({
        name,
        wrong: undefined,
      });
    }
  });
});
