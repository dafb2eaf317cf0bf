import { describe, expect, it } from 'vitest';
import { baseDsl } from '../../server/src/learner/base-dsl.js';
import { expressionCost } from '../../server/src/learner/expression-cost.js';
import { learn } from '../../server/src/learner/learn.js';
import { Learner } from '../../server/src/learner/learner.js';
import { Budget } from '../../server/src/support/budget.js';
import { withCost } from '../../server/src/trees/grammar.js';
import { printTerm, term } from '../../server/src/trees/term.js';
import { builtinLanguage, forSeeds, instanceOf, randomTerm, termOf, valueOf } from '../support/builtins.js';
import { randomText } from '../support/plain-text.js';
import { randomExpression } from '../support/random-grammars.js';
import { sygusTask } from '../support/sygus.js';

const PLAIN = ['fromOutputs', 'probeLastRow', 'workBackwards'] as const;
const STEPS = 60_000;

/** A few operators and leaves of each sort, so that the plain table can keep up, and a few compound rules. */
function randomTextDsl(random) {
  const language = builtinLanguage('text', ['"-"', '", "', '"a"']);
  const { operators, nonterminals: base } = language.signature;
  const nonterminals = [...new Set(operators.map(({ sort }) => sort))].map((sort) => ({
    name: `A${sort}`,
    params: [],
    sort,
  }));
  const rules = nonterminals.flatMap(({ name, sort }) => {
    const own = operators.filter((operator) => operator.sort === sort);
    const needed =
      { text: [random.pick(['copy', 'copy', 'upper', 'lower', 'title']), 'join'], piece: ['whole'] }[sort] ?? [];
    const chosen = new Set([
      ...own.filter((each) => needed.includes(each.name)),
      ...random.list(2, 2, () => random.pick(own)),
    ]);
    return [
      ...[...chosen].map((operator) => term(operator.name, ...operator.params.map((param) => term(`A${param}`)))),
      ...(sort === 'span' ? [term(random.pick(['Input', 'Input1']))] : []),
      ...random.list(0, Number(random.chance(0.3)), () =>
        randomTerm(random, [...operators, ...base, ...nonterminals, ...nonterminals], sort, 2),
      ),
    ].map((rhs) => ({ lhs: name, rhs }));
  });
  const example = () => ({ input: [randomText(random, 3), randomText(random, 2)], output: '' });
  return { language, nonterminals, rules, example };
}

function randomSygusDsl(random) {
  const example = () => ({ input: [random.list(0, 5, () => random.pick([...'ab -é'])).join('')], output: '' });
  const { language } = sygusTask([example()], undefined, ['"-"', '" "', '0', '1', '2']);
  const some = (lhs, always, others) =>
    [...always, ...others.filter(() => random.chance(0.5))].map((text) => ({ lhs, rhs: termOf(text) }));
  const rules = [
    ...some('S', ['P', random.pick(['concat(S, S)', 'concat(P, S)', 'concat(S, concat("-", P))'])], ['ite(B, P, P)']),
    ...some(
      'P',
      ['StringInput', 'substr(StringInput, I, I)'],
      ['" "', 'at(StringInput, I)', 'replace(StringInput, " ", "-")', 'concat(StringInput, StringInput)'],
    ),
    ...some('I', ['1'], ['0', '2', 'len(StringInput)', 'indexof(StringInput, " ", 0)', 'sub(I, 1)']),
    ...some('B', ['contains(StringInput, "-")'], []),
  ];
  const sorts = { S: 'string', P: 'string', I: 'int', B: 'bool' };
  return {
    language,
    nonterminals: Object.entries(sorts).map(([name, sort]) => ({ name, params: [], sort })),
    rules,
    example,
  };
}

/** Its outputs are mostly those of an expression of the DSL. */
function randomTask(random, makeDsl, count = random.int(1, 3)) {
  const { language, nonterminals, rules, example } = makeDsl(random);
  const dearest = random.pick([1, 1, 3, 9]);
  const dsl = { nonterminals, rules: rules.map((rule) => withCost(rule, random.int(1, dearest))) };
  const blank = instanceOf(random.list(count + 2, count + 2, example));
  const algebra = language.open(blank, blank.train);
  const allRules = [...rules, ...language.vocabulary(blank).rules];
  let outputs = blank.train.map(() => random.pick(['a', 'A-', '']));
  for (let tries = random.pick([0, 40, 40, 40, 40, 40]); tries > 0; tries--) {
    const target = randomExpression(random, allRules, term(nonterminals[0].name), 6);
    const results = target && algebra.decode(nonterminals[0].sort, valueOf(algebra, target));
    if (!results || results.includes(undefined)) continue;
    outputs = results;
    if (target.args.length > 1) break;
  }
  const examples = blank.train.map(({ input }, index) => ({ input, output: outputs[index] }));
  return { language, dsl, instance: { name: 'task', train: examples.slice(0, count), test: examples.slice(count) } };
}

describe.each([
  ['text', randomTextDsl],
  ['sygus', randomSygusDsl],
])('the search from the outputs, for %s', (_, makeDsl) => {
  it.each(['size', 'depth'] as const)('agrees with the plain table under %s, and its witnesses are true', (order) => {
    const statuses = new Set();
    let others = 0;
    forSeeds(120, (random) => {
      const { language, instance, dsl } = randomTask(random, makeDsl);
      const [plainBudget, budget] = [new Budget(), new Budget()];
      const plain = new Learner(language, instance, 'strict', order, PLAIN).attempt(dsl, plainBudget, STEPS);
      const isKnown = plain.status !== 'unknown';
      const outcome = new Learner(language, instance, 'strict', order).attempt(
        dsl,
        budget,
        isKnown ? 50 * STEPS : STEPS,
      );
      if (isKnown) expect([outcome.status, outcome.cost]).toEqual([plain.status, plain.cost]);
      else expect(outcome.cost ?? Infinity).toBeGreaterThanOrEqual(plain.costAtLeast);
      statuses.add(plain.status);
      others += Number(!isKnown && outcome.status !== 'unknown');
      const isRight = (expression, examples) => {
        const algebra = language.bind(instance, examples);
        return algebra.right(valueOf(algebra, expression));
      };
      for (const expression of [...outcome.solutions, ...outcome.overfits]) {
        expect(isRight(expression, instance.train)).toBe(true);
        expect(isRight(expression, instance.test)).toBe(outcome.solutions.includes(expression));
        expect(expressionCost(language, instance, dsl, order, expression, new Budget())).toBe(outcome.cost);
      }
    });
    expect([...statuses]).toEqual(expect.arrayContaining(['generalizes', 'tied', 'overfits']));
    expect(others, 'tasks beyond the plain table').toBeGreaterThan(0);
  });

  it('finds the same ties', () => {
    let tied = 0;
    forSeeds(60, (random) => {
      const { language, instance, dsl } = randomTask(random, makeDsl);
      const without = (hooks) => ({ ...language, bind: (...args) => Object.assign(language.bind(...args), hooks) });
      const plain = learn(without({ inverses: undefined, guide: undefined }), instance, dsl, 'size', new Budget(STEPS));
      if (!plain.allTies) return;
      const directed = learn(without({ guide: undefined }), instance, dsl, 'size', new Budget(50 * STEPS));
      const all = ({ expression, ties }) =>
        new Set([expression, ...ties].map((each) => language.notation(each, instance)));
      expect([directed.cost, directed.allTies, all(directed)]).toEqual([plain.cost, true, all(plain)]);
      tied += Number(plain.ties.length > 0);
    });
    expect(tied).toBeGreaterThan(0);
  });

  it('spends the same steps whatever came before', () => {
    forSeeds(20, (random) => {
      const { language, instance, dsl } = randomTask(random, makeDsl);
      const learner = new Learner(language, instance, 'strict', 'size');
      const run = (grammar) => {
        const budget = new Budget();
        const { solutions, overfits } = learner.attempt(grammar, budget, STEPS / 4);
        return [budget.spent, [...solutions, ...overfits].map(printTerm)];
      };
      const first = run(dsl);
      run(baseDsl(language, instance));
      expect(run(dsl)).toEqual(first);
    });
  });
});

it('finds the same on a growing sample of many examples as on all of them', () => {
  const statuses = new Set();
  forSeeds(60, (random) => {
    const { language, instance, dsl } = randomTask(random, randomTextDsl, random.pick([12, 30]));
    const whole = { ...language, bind: (...args) => Object.assign(language.bind(...args), { sampler: undefined }) };
    const order = random.pick(['size', 'size', 'depth']);
    const check = (using, steps) => new Learner(using, instance, 'strict', order).attempt(dsl, new Budget(), steps);
    const plain = check(whole, 5 * STEPS);
    if (plain.status === 'unknown') return;
    statuses.add(plain.status);
    const { status, cost, solution, overfit } = check(language, 100 * STEPS);
    expect([status, cost]).toEqual([plain.status, plain.cost]);
    const training = language.bind(instance, instance.train);
    for (const witness of [solution, overfit].filter(Boolean))
      expect(training.right(valueOf(training, witness.expression))).toBe(true);
  });
  expect([...statuses]).toEqual(expect.arrayContaining(['generalizes', 'unsolved']));
});
