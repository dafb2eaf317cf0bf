import { describe, expect, it, onTestFinished } from 'vitest';
import { createLanguage } from '../../server/src/languages/create-language.js';
import { FINITE, packTrace } from '../../server/src/languages/ltl/trace.js';
import { baseDsl } from '../../server/src/learner/base-dsl.js';
import { canCover, composeFitting } from '../../server/src/learner/compose.js';
import { expressionCost } from '../../server/src/learner/expression-cost.js';
import { learn } from '../../server/src/learner/learn.js';
import { Learner } from '../../server/src/learner/learner.js';
import { Budget } from '../../server/src/support/budget.js';
import { createJobRunner } from '../../server/src/synthesis/portfolio/job-runner.js';
import { runTask } from '../../server/src/synthesis/run-task.js';
import { Knowledge } from '../../server/src/synthesis/search/knowledge.js';
import { seed } from '../../server/src/synthesis/search/seeds.js';
import { GAIN } from '../../server/src/synthesis/thresholds.js';
import { Workbench, ALL } from '../../server/src/synthesis/workbench.js';
import { termSize } from '../../server/src/trees/term.js';
import { BIT_LANGUAGES, randomBitTask, randomWeightedDsl } from '../support/bit-tasks.js';
import { builtinLanguage, forSeeds, instanceOf, termOf, valueOf } from '../support/builtins.js';
import { Random } from '../support/random.js';
import { problemsOf } from '../support/spec.js';

const PROPOSITIONS = ['p', 'q', 'r'];
const ltl = builtinLanguage('ltl', PROPOSITIONS);
const TARGET = termOf('or(or(and(X(p), X(X(q))), and(r, X(X(X(not(p)))))), and(U(p, q), X(not(r))))');

function fits(language, instance, expression): boolean {
  const algebra = language.bind(instance, [...instance.train, ...instance.test]);
  return algebra.right(valueOf(algebra, expression));
}

function tracesOf(target, seed = 7) {
  const random = new Random(seed);
  const examples = random.list(200, 200, () => {
    const steps = random.list(6, 6, () => PROPOSITIONS.filter(() => random.chance(0.5)));
    const example = { input: packTrace({ steps, loop: FINITE }), output: true };
    return { ...example, output: fits(ltl, instanceOf([example]), target) };
  });
  return instanceOf(examples);
}

function dslOf(rules: Record<string, string[]>) {
  return {
    nonterminals: Object.keys(rules).map((name) => ({ name, params: [], sort: 'formula' })),
    rules: Object.entries(rules).flatMap(([lhs, sides]) => sides.map((side) => ({ lhs, rhs: termOf(side) }))),
  };
}

describe('covering', () => {
  const instance = tracesOf(TARGET);
  const atoms = [...PROPOSITIONS, 'not(A)', 'X(A)', 'U(A, A)'];

  it.each([
    ['all of LTL', baseDsl(ltl, instance)],
    ['disjunctions of conjunctions', dslOf({ S: ['C', 'or(C, S)'], C: ['A', 'and(A, C)'], A: atoms })],
    ['implications and conjunctions', dslOf({ S: ['A', 'implies(S, S)', 'and(S, S)'], A: atoms })],
  ])('finds a formula about as small as a planted one, in %s', (_, dsl) => {
    const { expression, cost } = composeFitting(ltl, instance, dsl, new Budget(1_000_000));
    expect(fits(ltl, instance, expression)).toBe(true);
    expect(expressionCost(ltl, instance, dsl, 'size', expression, new Budget())).toBeLessThanOrEqual(cost);
    expect(termSize(expression)).toBeLessThanOrEqual(1.25 * termSize(TARGET));
  });

  it("knows a user's connectives by what they do", async () => {
    const bits = [0, 1, 2, 3, 4, 5, 6, 7];
    const rows = Array.from({ length: 256 }, (_, row) => bits.map((bit) => ((row >> bit) & 1) === 1));
    const label = (x) => [0, 2, 4, 6].some((bit) => x[bit] && x[bit + 1]);
    const [problem] = await problemsOf(`language L {
        input x: list<bool>; output bool;
        ${bits.map((bit) => `op x${bit}: bool = x[${bit}];`).join(' ')}
        op both(a: bool, b: bool): bool = a && b; op either(a: bool, b: bool): bool = a || b;
        op differ(a: bool, b: bool): bool = a != b;
      }
      instances I for L { instance One { train { ${rows.map((x) => `[${x}] => ${label(x)};`).join(' ')} } } }
      dsl D for L { S: bool -> x0; }
      check C { instances I; dsl D; goal adequate; }`);
    const [language, [own]] = [createLanguage(problem.language), problem.instances];
    const { expression } = composeFitting(language, own, baseDsl(language, own), new Budget(2_000_000));
    expect(fits(language, own, expression)).toBe(true);
    expect(termSize(expression)).toBe(15);
  });

  it.each(Object.keys(BIT_LANGUAGES))('gives only fitting formulas of the DSL, at a true cost, for %s', (kind) => {
    let found = 0;
    forSeeds(25, (random) => {
      const { language, instance: own } = randomBitTask(random, kind, 30, 4);
      const dsl = randomWeightedDsl(random, language.signature);
      expect(canCover(language, own)).toBe(true);
      const composed = composeFitting(language, own, dsl, new Budget(60_000));
      if (!composed) return;
      found++;
      expect(fits(language, own, composed.expression)).toBe(true);
      expect(expressionCost(language, own, dsl, 'size', composed.expression, new Budget())).toBeLessThanOrEqual(
        composed.cost,
      );
      const exact = new Learner(language, own, 'adequate', 'size').attempt(dsl, new Budget(), 20_000);
      expect(composed.cost).toBeGreaterThanOrEqual(exact.costAtLeast);
    });
    expect(found).toBeGreaterThan(15);
  });

  it.each(['size', 'depth'] as const)('gives learn an answer that is not proved the cheapest by %s', (order) => {
    const dsl = baseDsl(ltl, instance);
    const { status, expression, cost, cheapest, allTies } = learn(ltl, instance, dsl, order, new Budget(3_000_000));
    expect({ status, cheapest, allTies }).toEqual({ status: 'found', cheapest: false, allTies: false });
    expect(fits(ltl, instance, expression)).toBe(true);
    expect(expressionCost(ltl, instance, dsl, order, expression, new Budget())).toBe(cost);
  });

  it('gives the anytime search a first solution, and has the instance tried again', async () => {
    const [problem] = await problemsOf(`language L = ltl(p, q, r);
      instances I for L { instance One { train { [{p}] => true; } } }
      meta M for L { nonterminal S: formula; rules S 1..10 from @any size 6; }
      synthesize T { instances I; meta M; goal adequate; order size; }`);
    const setting = new Workbench({ ...problem, instances: [instance] }).setting(ALL);
    const knowledge = new Knowledge(1);
    const unseeded = seed(setting, knowledge, { instances: [0], steps: 600_000 }, new Budget());
    expect([unseeded, knowledge.solutions[0].length]).toEqual([[0], 1]);
  });

  it('gives require gain the solutions that its exact search does not reach', async () => {
    const { rounds, covers, validation } = GAIN;
    onTestFinished(() => void Object.assign(GAIN, { rounds, covers, validation }));
    GAIN.validation = { ...validation, steps: 1000 };
    const [problem] = await problemsOf(`language L = ltl(p, q, r);
      instances I for L { instance One { train { [{p}] => true; } } }
      synthesize T { instances I; goal adequate; order size; require gain; }`);
    const instances = [1, 2, 3, 4].map((each) => ({ ...tracesOf(TARGET, each), name: `i${each}` }));
    const solutionsWith = async (steps) => {
      Object.assign(GAIN, { rounds: [[10_000]], covers: { ...covers, round: 0, steps } });
      // Scoring would take all of its steps on formulas this large.
      let isScoring = false;
      const onProgress = ({ phase }) => (isScoring ||= phase === 'scoring');
      const interruption = () => (isScoring ? 'cancelled' : undefined);
      const runner = createJobRunner({ ...problem, instances }, { interruption });
      const outputs = [];
      const executor = { run: async (job) => outputs[outputs.push(await runner(job)) - 1] };
      await runTask({ ...problem, instances }, { interruption, onProgress, executor });
      return outputs.flatMap(({ solvings = [] }) => solvings).filter(({ solutions }) => solutions.length > 0);
    };
    expect(await solutionsWith([])).toEqual([]);
    const solvings = await solutionsWith([600_000]);
    expect(solvings.map(({ index, solutions }) => fits(ltl, instances[index], solutions[0]))).toEqual([
      true,
      true,
      true,
      true,
    ]);
  });

  it('leaves learn unknown where the DSL has no connective', () => {
    expect(learn(ltl, instance, dslOf({ A: atoms }), 'size', new Budget(3_000_000)).status).toBe('unknown');
  });
});
