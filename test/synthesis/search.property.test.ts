import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Learner } from '../../server/src/learner/learner.js';
import { unfoldMacros } from '../../server/src/learner/unfold.js';
import { Budget } from '../../server/src/support/budget.js';
import { Random } from '../../server/src/support/random.js';
import { DescriptionLength } from '../../server/src/synthesis/description-length.js';
import { prove } from '../../server/src/synthesis/prove.js';
import { Fragments } from '../../server/src/synthesis/search/fragments.js';
import { improve } from '../../server/src/synthesis/search/improve.js';
import { Knowledge } from '../../server/src/synthesis/search/knowledge.js';
import { ParseSampler } from '../../server/src/synthesis/search/parse-sampler.js';
import { seed } from '../../server/src/synthesis/search/seeds.js';
import { ShapeParser } from '../../server/src/synthesis/search/shape-parser.js';
import { ShapeReader } from '../../server/src/synthesis/search/shape-reader.js';
import { Shapes } from '../../server/src/synthesis/search/shapes.js';
import { wholeSpaceDsl } from '../../server/src/synthesis/search/whole-space.js';
import { expressionCost } from '../../server/src/learner/expression-cost.js';
import { admitsRule } from '../../server/src/trees/membership.js';
import { isEmpty } from '../../server/src/trees/meta-analysis.js';
import { term } from '../../server/src/trees/term.js';
import { checkTasks, synthesisTasks, toLanguage } from '../support/arbitraries.js';
import { bruteCheck, bruteMember, bruteScore } from '../support/brute-force.js';
import { toSetting } from '../support/plain-setting.js';

function seeded(setting) {
  const knowledge = new Knowledge(setting.instances.length);
  seed(setting, knowledge, { instances: [...setting.instances.keys()], steps: 50_000 }, new Budget());
  return knowledge;
}

describe('the anytime search', () => {
  test("parses a witness's shape at the cost that the checker gives", () => {
    let compared = 0;
    fc.assert(
      fc.property(checkTasks({ ownLeaves: true }), ({ plain, instances, dsl, goal, order }) => {
        const language = toLanguage(plain);
        const unfolded = unfoldMacros(dsl);
        const shapes = new Shapes();
        const parser = new ShapeParser({ language, order }, shapes, new Budget());
        for (const instance of unfolded?.rules.length ? instances : []) {
          const { solutions, overfits, cost } = new Learner(language, instance, goal, order).check(dsl, new Budget(), {
            keep: 3,
          });
          for (const expression of [...solutions, ...overfits]) {
            const shape = new ShapeReader(language, instance, order).read(expression, shapes);
            expect(parser.parse(unfolded).get(dsl.rules[0].lhs)[shape]).toBe(cost);
            compared++;
          }
        }
      }),
      { seed: 11, numRuns: 300 },
    );
    expect(compared).toBeGreaterThan(200);
  });

  test('invents only parses whose rules the meta-grammar admits, and that derive the expression', () => {
    let sampled = 0;
    fc.assert(
      fc.property(fc.oneof(synthesisTasks(), synthesisTasks({ infinite: true })), (task) => {
        const setting = toSetting(task);
        const {
          language,
          instances: [instance],
          space,
          order,
        } = setting;
        if (isEmpty(space)) return;
        const learner = new Learner(language, instance, 'adequate', 'size');
        const expression = learner.check(wholeSpaceDsl(space), new Budget()).solution?.expression;
        if (!expression) return;
        const shapes = new Shapes();
        const shape = new ShapeReader(language, instance, order).read(expression, shapes);
        const sampler = new ParseSampler(new Fragments(setting, shapes), new Random(1), new Budget());
        const start = space.lists[0].edges[0].lhs;
        for (let tries = 0; tries < 4; tries++) {
          const rules = sampler.sample(start, shape, [])?.toReversed();
          if (!rules) continue;
          expect(rules.every((rule) => admitsRule(space, rule))).toBe(true);
          const dsl = { nonterminals: space.nonterminals, rules };
          expect(expressionCost(language, instance, dsl, order, expression, new Budget())).not.toBeNull();
          sampled++;
        }
      }),
      { seed: 12, numRuns: 150 },
    );
    expect(sampled).toBeGreaterThan(200);
  });

  test.each([{}, { costs: true }, { costs: true, keepBase: true }])(
    'reports members with their true statuses, and mostly reaches the best count: %o',
    (options) => {
      let solvable = 0;
      let reached = 0;
      fc.assert(
        fc.property(synthesisTasks({ ...options, require: 'most' }), (task) => {
          const setting = toSetting(task);
          if (isEmpty(setting.space)) return;
          const knowledge = seeded(setting);
          let last;
          improve(
            setting,
            knowledge,
            { seed: 1, steps: 300_000, checkSteps: 100_000 },
            new Budget(),
            (dsl, outcomes) => {
              last = { dsl, outcomes };
            },
          );
          const best = prove(setting, undefined, new Budget(50_000_000)).best;
          if (best) solvable++;
          if (!last) return;
          expect(bruteMember(task.plain.signature, task.meta, last.dsl)).toBe(true);
          task.instances.forEach((instance, index) => {
            const statuses = [
              last.outcomes[index],
              bruteCheck(task.plain, instance, last.dsl, task.goal, task.order),
            ].map(({ status }) => status);
            if (!statuses.includes('unknown')) expect(statuses[0]).toBe(statuses[1]);
          });
          if (bruteScore(task, last.dsl).solved === best?.solved) reached++;
        }),
        { seed: 13, numRuns: 30 },
      );
      expect(solvable).toBeGreaterThan(10);
      expect(reached).toBeGreaterThanOrEqual(solvable * 0.9);
    },
  );
});

describe('description length', () => {
  const operators = ['f', 'a', 'b'].map((name) => ({ name, params: [], sort: 's' }));
  const language = {
    signature: { sort: 's', operators, nonterminals: [], rules: [] },
    vocabulary: () => ({ leaves: [], rules: [] }),
  };
  const rules = [term('a'), term('b'), term('f', term('S'), term('S'))].map((rhs) => ({ lhs: 'S', rhs }));
  const dsl = { nonterminals: [{ name: 'S', params: [], sort: 's' }], rules };

  test.each(['size', 'depth'])('counts the same parses under %s when every cost is doubled', (order) => {
    const length = new DescriptionLength({ language, instances: [{}], order });
    const doubled = { ...dsl, rules: rules.map((rule) => ({ ...rule, cost: 2 })) };
    expect(length.bits(doubled, 5, [6, 2, 40])).toBeCloseTo(length.bits(dsl, 5, [3, 1, 20]));
  });

  test.each([
    // Binary trees with two kinds of leaf: 2, 4 and 16 of sizes 1, 3 and 5, and 2, 6 and 38 up to depths 1, 2 and 3.
    ['size', 5, 22],
    ['depth', 3, 38],
  ])('counts the parses up to a cost under %s', (order, cost, parses) => {
    const length = new DescriptionLength({ language, instances: [{}], order });
    expect(length.bits(dsl, 5, [cost, 1])).toBeCloseTo(5 * 2 + Math.log2(parses) + 1);
  });
});
