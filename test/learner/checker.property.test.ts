import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Learner } from '../../server/src/learner/learner.js';
import { isSolved, type Outcome } from '../../server/src/learner/outcome.js';
import { Budget } from '../../server/src/support/budget.js';
import { checkTasks, toLanguage } from '../support/arbitraries.js';
import { bruteCheck, bruteCost, bruteKind, type PlainCheck } from '../support/brute-force.js';

const SWITCHES = ['commutativity', 'probeLastRow', 'workBackwards', 'trainingFirst', 'unfoldMacros'] as const;
const CONFIGURATIONS = [[], ...SWITCHES.map((name) => [name]), SWITCHES];
const STEPS = 20_000_000;

function expectTrueWitnesses({ plain, dsl, goal, order }: PlainCheck, instance, outcome: Outcome) {
  expect(outcome.solution !== null).toBe(outcome.status === 'generalizes' || outcome.status === 'tied');
  expect(outcome.overfit !== null).toBe(outcome.status === 'overfits' || outcome.status === 'tied');
  for (const kind of ['solution', 'overfit'] as const) {
    const witness = outcome[kind];
    if (!witness) continue;
    const used = witness.rules.map((index) => dsl.rules[index]);
    expect(bruteKind(plain, instance, goal, witness.expression)).toBe(kind);
    expect(bruteCost(plain, instance, dsl, order, witness.expression, outcome.cost!)).toBe(outcome.cost);
    expect(bruteCost(plain, instance, dsl, order, witness.expression, outcome.cost!, used)).toBe(outcome.cost);
  }
}

describe('the checker against literal expansion', () => {
  it.each([false, true])('agrees on status, cost and witnesses, with each optimization off (macros: %s)', (macros) => {
    const statuses = new Set();
    fc.assert(
      fc.property(checkTasks({ macros, ownLeaves: true }), fc.boolean(), (task, shortcuts) => {
        const { plain, dsl, goal, order } = task;
        for (const instance of task.instances) {
          const { status, cost, costAtLeast } = bruteCheck(plain, instance, dsl, goal, order);
          statuses.add(status);
          for (const disabled of CONFIGURATIONS) {
            const learner = new Learner(toLanguage(plain, shortcuts), instance, goal, order, disabled);
            if (status === 'unknown') {
              expect(learner.attempt(dsl, new Budget(), 20_000).cost ?? Infinity).toBeGreaterThanOrEqual(costAtLeast);
              continue;
            }
            const outcome = learner.check(dsl, new Budget(STEPS));
            expect({ disabled, status: outcome.status, cost: outcome.cost }).toEqual({ disabled, status, cost });
            expectTrueWitnesses(task, instance, outcome);
          }
        }
      }),
      { seed: 1, numRuns: 150 },
    );
    expect([...statuses]).toEqual(expect.arrayContaining(['generalizes', 'tied', 'overfits', 'unsolved']));
  });

  it('agrees when every expression is written out', () => {
    fc.assert(
      fc.property(checkTasks({ ownLeaves: true }), ({ plain, instances: [instance], dsl, goal, order }) => {
        const { status, cost } = bruteCheck(plain, instance, dsl, goal, order, { everyExpression: true, maxCost: 5 });
        fc.pre(status !== 'unknown');
        expect(new Learner(toLanguage(plain), instance, goal, order).check(dsl, new Budget(STEPS))).toMatchObject({
          status,
          cost,
        });
      }),
      { seed: 2, numRuns: 150 },
    );
  });

  it('keeps the verdict under verdictOnly, and stops at maxCost', () => {
    fc.assert(
      fc.property(checkTasks(), fc.boolean(), (task, shortcuts) => {
        const {
          plain,
          instances: [instance],
          dsl,
          goal,
          order,
        } = task;
        const { status, cost } = bruteCheck(plain, instance, dsl, goal, order);
        fc.pre(cost !== null);
        const learner = new Learner(toLanguage(plain, shortcuts), instance, goal, order);
        const quick = learner.check(dsl, new Budget(STEPS), { verdictOnly: true, maxCost: cost! });
        expect([isSolved(quick.status, goal), quick.cost]).toEqual([isSolved(status, goal), cost]);
        expect(learner.check(dsl, new Budget(STEPS), { maxCost: cost! - 1 }).status).toBe('unknown');
      }),
      { seed: 3, numRuns: 150 },
    );
  });
});
