import { describe, expect, it } from 'vitest';
import { baseDsl } from '../../server/src/learner/base-dsl.js';
import { expressionCost } from '../../server/src/learner/expression-cost.js';
import { learn } from '../../server/src/learner/learn.js';
import { Learner } from '../../server/src/learner/learner.js';
import { Budget } from '../../server/src/support/budget.js';
import { printTerm } from '../../server/src/trees/term.js';
import { BIT_LANGUAGES, randomBitTask, randomWeightedDsl } from '../support/bit-tasks.js';
import { forSeeds, randomTerm, valueOf } from '../support/builtins.js';
import { Random } from '../support/random.js';

const PLAIN = ['topDown', 'probeLastRow', 'workBackwards', 'commutativity'] as const;
const STEPS = 150_000;

describe.each(Object.keys(BIT_LANGUAGES))('the search from the top down, for %s', (kind) => {
  it('agrees with the plain table on status and cost, and its witnesses are true', () => {
    const statuses = new Set();
    forSeeds(60, (random) => {
      const { language, instance } = randomBitTask(random, kind, random.pick([4, 10, 24]));
      const dsl = random.chance(0.3) ? baseDsl(language, instance) : randomWeightedDsl(random, language.signature);
      const plain = new Learner(language, instance, 'strict', 'size', PLAIN).attempt(dsl, new Budget(), STEPS);
      if (plain.status === 'unknown') return;
      statuses.add(plain.status);
      const isRight = (expression, examples) => {
        const algebra = language.bind(instance, examples);
        return algebra.right(valueOf(algebra, expression));
      };
      for (const disabled of [[], ['nogoods'], ['algebraicLaws'], ['commutativity']] as const) {
        const outcome = new Learner(language, instance, 'strict', 'size', disabled).check(dsl, new Budget(50 * STEPS));
        expect([disabled, outcome.status, outcome.cost]).toEqual([disabled, plain.status, plain.cost]);
        for (const expression of [...outcome.solutions, ...outcome.overfits]) {
          expect(isRight(expression, instance.train)).toBe(true);
          expect(isRight(expression, instance.test)).toBe(outcome.solutions.includes(expression));
          expect(expressionCost(language, instance, dsl, 'size', expression, new Budget())).toBe(plain.cost);
        }
      }
    });
    expect([...statuses]).toEqual(expect.arrayContaining(['generalizes', 'tied', 'overfits']));
  });

  it('makes two holes one only where they agree on every value', () => {
    let laws = 0;
    forSeeds(10, (random) => {
      const { language, instance } = randomBitTask(random, kind, 8);
      const { sort, operators } = language.signature;
      const algebra = language.bind(instance, instance.train);
      const values = random.list(30, 30, () => valueOf(algebra, randomTerm(random, operators, sort, 3)));
      const unary = operators
        .filter((each) => each.sort === sort && each.params.join() === sort)
        .map(({ name }) => name);
      const chains = [[], ...unary.flatMap((outer) => [[outer], ...unary.map((inner) => [outer, inner])])];
      const top = algebra.hole(new Budget(), { learns: true, usesLaws: true });
      const results = new Map();
      for (const chain of chains) {
        const hole = chain.reduce((outer, symbol) => outer?.under(symbol), top);
        const own = values.map((value) => chain.reduceRight((inner, symbol) => algebra.kernel(symbol)(inner), value));
        if (hole && results.has(hole)) {
          laws++;
          expect([chain, own]).toEqual([chain, results.get(hole)]);
        }
        results.set(hole, own);
      }
    });
    expect(laws).toBeGreaterThan(10);
  });

  it('finds as many ties', () => {
    forSeeds(25, (random) => {
      const { language, instance } = randomBitTask(random, kind, 16);
      const dsl = randomWeightedDsl(random, language.signature);
      const bind = (...args) => Object.assign(language.bind(...args), { hole: undefined });
      const plain = learn({ ...language, bind }, instance, dsl, 'size', new Budget(STEPS));
      if (!plain.allTies) return;
      const { cost, allTies, ties } = learn(language, instance, dsl, 'size', new Budget(50 * STEPS));
      expect([cost, allTies, ties.length]).toEqual([plain.cost, true, plain.ties.length]);
    });
  });

  it('selects just the values that make the whole right, whatever nogoods it has learned', () => {
    let selected = 0;
    forSeeds(40, (random) => {
      const { language, instance } = randomBitTask(random, kind, random.pick([3, 12]));
      const { sort, operators } = language.signature;
      const algebra = language.bind(instance, instance.train);
      const usable = operators.filter((each) => each.sort === sort && each.params.every((param) => param === sort));
      const pool = usable.filter(({ params }) => params.length === 0).map(({ name }) => algebra.kernel(name)());
      const inner = usable.filter(({ params }) => params.length > 0);
      while (pool.length < 600) {
        const { name, params } = random.pick(inner);
        pool.push(algebra.kernel(name)(...params.map(() => random.pick(pool))));
      }
      let hole = algebra.hole(new Budget(), { learns: true, usesLaws: true });
      let isRight = (value) => algebra.right(value);
      for (let depth = 0; depth < 3 && hole; depth++) {
        const [{ name, params }, position, sibling] = [random.pick(inner), random.int(0, 1), random.pick(pool)];
        const [kernel, above, outer] = [algebra.kernel(name), isRight, hole];
        const isUnary = params.length === 1;
        isRight = (value) => above(isUnary || position === 0 ? kernel(value, sibling) : kernel(sibling, value));
        hole = isUnary ? hole.under(name) : hole.beside(name, position, sibling);
        const expected = pool.filter(isRight);
        selected += expected.length;
        expect(hole?.select(pool, 0, pool.length) ?? []).toEqual(expected);
        if (isUnary) continue;
        const sieved = new Set(outer.sieve(name, position)?.select(pool, 0, pool.length) ?? pool);
        expect(expected.filter((value) => !sieved.has(value))).toEqual([]);
      }
    });
    expect(selected).toBeGreaterThan(100);
  });
});

it('spends the same steps from the top down whatever came before', () => {
  const { language, instance } = randomBitTask(new Random(3), 'ltl', 24);
  const learner = new Learner(language, instance, 'strict', 'size');
  const run = (dsl) => {
    const budget = new Budget();
    const { solutions, overfits } = learner.attempt(dsl, budget, 30_000);
    return [budget.spent, [...solutions, ...overfits].map(printTerm)];
  };
  const first = run(baseDsl(language, instance));
  run(randomWeightedDsl(new Random(4), language.signature));
  expect(run(baseDsl(language, instance))).toEqual(first);
});
