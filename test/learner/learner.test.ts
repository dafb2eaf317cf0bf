import { describe, expect, test } from 'vitest';
import { createLanguage } from '../../server/src/languages/create-language.js';
import { Learner } from '../../server/src/learner/learner.js';
import { Budget, LimitReached } from '../../server/src/support/budget.js';
import { printTerm, termSize } from '../../server/src/trees/term.js';
import { problemsOf } from '../support/spec.js';

async function counter({ wrap = '', examples, rules, order = 'depth' }) {
  const [problem] = await problemsOf(`
    language L {
      input x: int;
      output int;
      op zero: int = 0;
      op succ(n: int): int = (n + 1) ${wrap};
      op pred(n: int): int = (n - 1) ${wrap};
      op next(unused: int, n: int): int = n + 1;
      op add(m: int, n: int): int = (m + n) ${wrap};
    }
    instances I for L { instance i { ${examples} } }
    dsl D for L { ${rules} }
    check C { instances I; dsl D; order ${order}; }`);
  return {
    dsl: problem.dsl,
    learner: new Learner(createLanguage(problem.language), problem.instances[0], problem.goal, order),
  };
}

const WALK = 'S: int -> M(zero); M(int): int -> $1 | M(succ($1)) | M(pred($1));';

describe('the checker', () => {
  test('shares the calls of a recursive macro whose arguments have the same values', async () => {
    const { learner, dsl } = await counter({ examples: 'train { 0 => 40; }', rules: WALK });
    // Literal expansion would need 2^40 calls.
    const { status, cost, solution } = learner.check(dsl, new Budget(5_000_000));
    expect([status, cost]).toEqual(['generalizes', 42]);
    expect(printTerm(solution.expression)).toBe(`${'succ('.repeat(40)}zero${')'.repeat(40)}`);
  });

  test('proves unsolved under such a macro when the values are finite', async () => {
    const { learner, dsl } = await counter({ wrap: '% 7', examples: 'train { 0 => 9; }', rules: WALK });
    expect(learner.check(dsl, new Budget(5_000_000)).status).toBe('unsolved');
  });

  test.each(['depth', 'size'])(
    'says unknown, with the costs ruled out, when values never end under %s',
    async (order) => {
      const { learner, dsl } = await counter({
        examples: 'train { 0 => -1; }',
        rules: 'S: int -> zero | succ(S);',
        order,
      });
      const outcome = learner.attempt(dsl, new Budget(), 20_000);
      expect(outcome).toMatchObject({ status: 'unknown', cost: null });
      expect(outcome.costAtLeast).toBeGreaterThan(10);
      expect(learner.check(dsl, new Budget(), { maxCost: 5 })).toMatchObject({ status: 'unknown', costAtLeast: 6 });
      expect(() => learner.check(dsl, new Budget(20_000))).toThrow(LimitReached);
    },
  );

  test('proves unsolved from contradictory training examples, though values never end', async () => {
    const { learner, dsl } = await counter({
      examples: 'train { 0 => 1; 0 => 2; }',
      rules: 'S: int -> zero | succ(S);',
    });
    expect(learner.check(dsl, new Budget(1000)).status).toBe('unsolved');
  });

  test('gives a small witness where depth also allows an exponential one', async () => {
    const { learner, dsl } = await counter({ examples: 'train { 0 => 12; }', rules: 'S: int -> zero | next(S, S);' });
    expect(termSize(learner.check(dsl, new Budget()).solution.expression)).toBeLessThan(30);
  });

  test('describes each row up to the cost, though the check itself stores fewer', async () => {
    const { learner, dsl } = await counter({
      examples: 'train { 0 => 1; }',
      rules: 'S: int -> zero | succ(S) | pred(S);',
    });
    const { rows } = learner.check(dsl, new Budget(), { samples: 1 });
    expect(rows.map(({ size, samples }) => [size, samples.map(printTerm)])).toEqual([
      [1, ['zero']],
      [2, ['succ(zero)']],
    ]);
  });

  test('follows a cycle of unit rules once', async () => {
    const rules = 'S: int -> A | B | succ(S); A: int -> S | B | zero; B: int -> A | S;';
    const { learner, dsl } = await counter({ examples: 'train { 0 => 60; }', rules, order: 'size' });
    expect(learner.check(dsl, new Budget(1_000_000)).cost).toBe(62);
  });

  test('spends the same steps on a check whatever came before', async () => {
    const rules = 'S: int -> succ(zero) | add(S, S) | pred(S);';
    const { learner, dsl } = await counter({ examples: 'train { 0 => 11; } test { 1 => 11; }', rules });
    const [first, second] = [new Budget(), new Budget()];
    expect(learner.check(dsl, first, { samples: 2 })).toEqual(learner.check(dsl, second, { samples: 2 }));
    expect(second.spent).toBe(first.spent);
  });
});

test('an attempt tells a value that is too large from a lack of steps', () => {
  const budget = new Budget();
  const tooLarge = () => {
    throw new LimitReached('value');
  };
  expect([budget.attempt(10, tooLarge), budget.shortages]).toEqual([undefined, 0]);
  budget.attempt(100, (part) => part.attempt(10, (inner) => inner.spend(11)));
  expect(budget.shortages).toBe(1);
});
