import { describe, expect, it } from 'vitest';
import { baseGrammar } from '../../server/src/learner/base-grammar.js';
import { baseDsl } from '../../server/src/learner/base-dsl.js';
import { composeFitting } from '../../server/src/learner/compose.js';
import { expressionCost } from '../../server/src/learner/expression-cost.js';
import { evaluate } from '../../server/src/learner/kernels.js';
import { learn } from '../../server/src/learner/learn.js';
import { Learner } from '../../server/src/learner/learner.js';
import { Budget } from '../../server/src/support/budget.js';
import { printTerm, term, termSize } from '../../server/src/trees/term.js';
import { randomCheck, toLanguage } from '../support/arbitraries.js';
import { bruteCost } from '../support/brute-force.js';
import { forSeeds } from '../support/builtins.js';
import { randomDsl, randomExpression } from '../support/random-grammars.js';
import { sygusProblem, sygusTask } from '../support/sygus.js';

const NAMES = [
  'Ann Marie Lee',
  'Bartholomew J Simpson',
  'Li Wei Zhang',
  'Christopher Alan Po',
  'Eve Ng Oyelaran',
  'Max von Sydow',
];

function stringTask(inputs, outputOf) {
  const task = sygusTask(inputs.map((input) => ({ input: [input], output: outputOf(input) })));
  return { ...task, dsl: baseDsl(task.language, task.instance) };
}

const swapped = () => stringTask(NAMES, (name) => name.replace(/^(\S+) (.*)/, '$2, $1'));

function grammarTask(terms, examples) {
  return sygusProblem(`(synth-fun f ((x String)) String ((Start String (${terms})) (B Bool ((str.contains x Start)))))
    ${examples.map(([input, output]) => `(constraint (= (f "${input}") "${output}"))`).join(' ')}`);
}

/** Random DSLs start with `int`, so the two sorts trade names while one is made. */
function randomStringDsl(random, signature) {
  const trade = (sort) => ({ int: 'string', string: 'int' })[sort] ?? sort;
  const traded = (symbols) =>
    symbols.map(({ name, params, sort }) => ({ name, params: params.map(trade), sort: trade(sort) }));
  const symbols = {
    ...signature,
    operators: traded(signature.operators),
    nonterminals: traded(signature.nonterminals),
  };
  const { nonterminals, rules } = randomDsl(random, symbols, { macros: random.chance(0.3) });
  return { nonterminals: traded(nonterminals), rules };
}

describe('composeFitting', () => {
  it.each([
    ['joins pieces that are each too large for the table', swapped(), 22],
    ['takes a middle word', stringTask(NAMES, (name) => name.split(' ')[1]), 23],
    [
      'undoes a chain of replacements',
      stringTask(['#1-22-3 4', '#55-6-777 88', '#9-8-7 654'], (text) => text.slice(1).replace(/\D/g, '.')),
      14,
    ],
    [
      'undoes a chain of deletions',
      stringTask(['1-22-333-4-55', '44-5-666-77-8', '123-456-7-8-90'], (text) => text.replaceAll('-', '')),
      13,
    ],
    [
      'splits cases',
      stringTask(['a, UK', 'Bath', 'Ely, UK', 'York, UK', 'Hull', 'Leeds'], (text) => text.replace(/(, UK)?$/, ', UK')),
      16,
    ],
  ])('%s', (_, { language, instance, dsl, fits }, size) => {
    const { expression, cost } = composeFitting(language, instance, dsl, new Budget(2e7));
    expect(fits(expression)).toBe(true);
    expect(cost).toBe(termSize(expression));
    expect(cost).toBeLessThanOrEqual(size);
  });

  it('learns a decision tree over a helper that chooses, from many examples', () => {
    const hex = (value) => `#x${(value >>> 0).toString(16).padStart(8, '0')}`;
    const output = (x) => (x & 1 ? (x & 16 ? ~(x + (x >>> 4)) : x ^ (x >>> 8)) : x + x + x);
    const inputs = Array.from({ length: 60 }, (_, index) => Math.imul(index + 1, 0x9e3779b1) ^ (index >> 1));
    const { language, instance, dsl, fits } = sygusProblem(`(define-sort W (BitVec 32))
      (define-fun down ((a W)) W (bvlshr a ${hex(4)})) (define-fun pick ((c W) (a W) (b W)) W (ite (= c ${hex(1)}) a b))
      (synth-fun f ((x W)) W ((S W (x ${hex(1)} (down S) (bvnot S) (bvand S S) (bvxor S S) (bvadd S S) (pick S S S)))))
      ${inputs.map((x) => `(constraint (= (f ${hex(x)}) ${hex(output(x))}))`).join(' ')}`);
    const { expression, cost } = composeFitting(language, instance, dsl, new Budget(2e7));
    expect(fits(expression)).toBe(true);
    expect(cost).toBeLessThanOrEqual(24);
  });

  it('ends by itself when a finite DSL has nothing, or the examples contradict each other', () => {
    for (const examples of [
      [['a', 'b']],
      [
        ['a', 'a'],
        ['a', 'b'],
      ],
    ]) {
      const { language, instance, dsl } = grammarTask('x "c" (ite B Start Start)', examples);
      const budget = new Budget(1e7);
      expect(composeFitting(language, instance, dsl, budget)).toBeUndefined();
      expect(budget.remaining).toBeGreaterThan(0);
    }
  });

  it('gives up on an expression too deep to write out', () => {
    const { language, instance, dsl } = sygusProblem(`(synth-fun f ((x Int)) Int ((Start Int (x (next Start)))))
      (define-fun next ((n Int)) Int (+ n 1)) (constraint (= (f 0) 20000))`);
    expect(composeFitting(language, instance, dsl, new Budget(1e7))).toBeUndefined();
  });

  it('gives only fitting expressions of the DSL, always the same, for random DSLs with macros', () => {
    const inputs = ['ab-c d', 'x 12-y', '-7 q', 'no', 'a b-c', 'z-z z'];
    const taskFor = (outputs) =>
      sygusTask(
        inputs.map((text, index) => ({ input: [text], output: outputs[index] })),
        undefined,
        ['0', '1', '"-"', '" "'],
      );
    const blank = taskFor(inputs);
    const base = baseGrammar(blank.language, blank.instance).rules;
    const counts = { planted: 0, found: 0 };
    forSeeds(250, (random) => {
      const dsl = randomStringDsl(random, blank.language.signature);
      const planted = randomExpression(random, [...dsl.rules, ...base], term('S'), 5);
      if (!planted) return;
      const algebra = blank.language.open(blank.instance, blank.instance.train);
      const { language, instance, fits } = taskFor(algebra.decode('string', evaluate(algebra, planted)));
      const found = composeFitting(language, instance, dsl, new Budget(2e5));
      counts.planted++;
      if (!found) return;
      counts.found++;
      expect(fits(found.expression), `${printTerm(found.expression)} for ${printTerm(planted)}`).toBe(true);
      expect(
        expressionCost(language, instance, dsl, 'size', found.expression, new Budget()) ?? Infinity,
      ).toBeLessThanOrEqual(found.cost);
      expect(composeFitting(language, instance, dsl, new Budget(2e5))).toEqual(found);
    });
    expect(counts.planted).toBeGreaterThan(50);
    expect(counts.found).toBeGreaterThan(0.9 * counts.planted);
  });
});

describe('expressionCost', () => {
  it('agrees with literal expansion', () => {
    let compared = 0;
    for (let seed = 0; seed < 150; seed++) {
      const {
        plain,
        instances: [instance],
        dsl,
        order,
      } = randomCheck(seed, { macros: seed % 2 === 0 });
      const language = toLanguage(plain);
      const { solution } = new Learner(language, instance, 'adequate', 'depth').attempt(dsl, new Budget(), 1e5);
      if (!solution) continue;
      const cost = expressionCost(language, instance, dsl, order, solution.expression, new Budget());
      expect(cost).toBe(bruteCost(plain, instance, dsl, order, solution.expression, cost));
      compared++;
    }
    expect(compared).toBeGreaterThan(50);
  });
});

describe('learn', () => {
  it('proves a small expression the cheapest, and shows its ties', () => {
    const { language, instance, dsl } = grammarTask('x "a" (str.++ Start Start)', [['b', 'aba']]);
    const { expression, ties, ...rest } = learn(language, instance, dsl, 'size', new Budget());
    expect(rest).toEqual({ status: 'found', cost: 5, cheapest: true, allTies: true });
    expect([expression, ...ties].map(printTerm).sort()).toEqual([
      'concat("a", concat(x, "a"))',
      'concat(concat("a", x), "a")',
    ]);
  });

  it('keeps the ties that it has when it is cut short, and does not call them all', () => {
    const { language, instance, dsl } = grammarTask('x "a" (str.++ Start Start)', [['b', 'aaba']]);
    const whole = new Budget();
    expect(learn(language, instance, dsl, 'size', whole).ties).toHaveLength(3);
    const cut = Array.from({ length: 200 }, (_, less) =>
      learn(language, instance, dsl, 'size', new Budget(whole.spent - 1 - less)),
    );
    expect(cut.some(({ ties }) => ties.length > 0)).toBe(true);
    expect(cut.filter(({ allTies }) => allTies)).toEqual([]);
  });

  it.each(['size', 'depth'])('gives a large expression as not proved, with its %s', (order) => {
    const { language, instance, dsl, fits } = swapped();
    const learned = learn(language, instance, dsl, order, new Budget(3e6));
    const depth = ({ args }) => 1 + Math.max(0, ...args.map(depth));
    expect(learned).toMatchObject({ status: 'found', cheapest: false, allTies: false });
    expect(learned.cost).toBe(order === 'size' ? termSize(learned.expression) : depth(learned.expression));
    expect(fits(learned.expression)).toBe(true);
  });

  it('keeps what it found when time runs out', () => {
    const { language, instance, dsl } = swapped();
    let polls = 0;
    const learned = learn(
      language,
      instance,
      dsl,
      'size',
      new Budget(Infinity, () => (++polls > 400 ? 'time' : undefined)),
    );
    expect(learned).toMatchObject({ status: 'found', cheapest: false, stopped: 'time' });
  });

  it('proves that nothing fits, and says unknown where it cannot', () => {
    const status = (terms, steps) => {
      const { language, instance, dsl } = grammarTask(terms, [['a', 'b']]);
      return learn(language, instance, dsl, 'size', new Budget(steps)).status;
    };
    expect(status('x (str.replace Start "a" "c")', Infinity)).toBe('unsolved');
    expect(status('x "c" (str.++ Start Start)', 1e6)).toBe('unsolved');
    expect(status('x "c" (str.++ Start Start) (str.at Start 0)', 1e6)).toBe('unknown');
    expect(status('x (let ((s Start)) (str.++ s s))', Infinity)).toBe('unknown');
  });
});
