import fc from 'fast-check';
import { expect, it } from 'vitest';
import { generateAndTest } from '../../bench/generate-and-test.js';
import { baseDsl } from '../../server/src/learner/base-dsl.js';
import { Budget } from '../../server/src/support/budget.js';
import { explainNone } from '../../server/src/synthesis/explain.js';
import { listSolutions } from '../../server/src/synthesis/list-solutions.js';
import { dslSize, printRule, type Dsl } from '../../server/src/trees/grammar.js';
import { synthesisTasks, toLanguage } from '../support/arbitraries.js';
import { bruteCheck, bruteSynthesize, type Scored } from '../support/brute-force.js';
import { toSetting } from '../support/plain-setting.js';

const STEPS = 200_000_000;

it('gives a minimal conflict in the order of the instances, and the true reason', () => {
  const reasons = new Set();
  const lengths = new Set();
  fc.assert(
    fc.property(synthesisTasks({ maxInstances: 5, require: 'all' }), (task) => {
      const quick = new Budget().attempt(100_000, (budget) => generateAndTest(toSetting(task), budget));
      fc.pre(quick !== undefined && !quick.best);
      const { conflict, explanation } = explainNone(toSetting(task), new Budget(STEPS));
      const instances = task.instances.filter(({ name }) => conflict.includes(name));
      expect(conflict).toEqual(instances.map(({ name }) => name));

      const { all, best, certain } = bruteSynthesize({ ...task, instances });
      const adequate = bruteSynthesize({ ...task, instances, goal: 'adequate' });
      fc.pre(certain && adequate.certain);
      expect(best).toBeUndefined();
      expect(explanation.minimal).toBe(true);
      const solvesAllBut =
        (dropped: number) =>
        ({ solves }: Scored) =>
          solves.every((solved, index) => solved || index === dropped);
      instances.forEach((_, dropped) => expect(all.some(solvesAllBut(dropped))).toBe(true));

      const base = instances.map(
        (instance) =>
          bruteCheck(task.plain, instance, baseDsl(toLanguage(task.plain), instance), 'adequate', 'depth').status,
      );
      if (adequate.best) expect(explanation.reason).toBe('overfit');
      else if (base.includes('unknown')) expect(explanation.reason).toMatch(/base-language|meta-grammar/);
      else expect(explanation.reason).toBe(base.includes('unsolved') ? 'base-language' : 'meta-grammar');
      reasons.add(explanation.reason);
      lengths.add(Math.min(2, conflict.length));
    }),
    { seed: 1, numRuns: 40 },
  );
  expect([reasons.size, lengths.size]).toEqual([3, 2]);
});

it.each([false, true])('lists the smallest solutions that add to no other (infinite: %s)', (infinite) => {
  const keyOf = ({ rules }: Dsl) => `${rules[0].lhs}: ${rules.map(printRule).sort()}`;
  const addsTo = (dsl: Dsl, other: Dsl) =>
    dsl.rules[0].lhs === other.rules[0].lhs &&
    other.rules.length < dsl.rules.length &&
    other.rules.every((rule) => dsl.rules.some((own) => printRule(own) === printRule(rule)));
  const tasks = synthesisTasks({ infinite, maxInstances: 2, ...(infinite && { require: 'all' }) });
  fc.assert(
    fc.property(tasks, fc.integer({ min: 1, max: 4 }), (task, count) => {
      const { solutions, best, certain } = bruteSynthesize(task, infinite ? 3 : undefined);
      const minimal = solutions.map(({ dsl }) => dsl).filter((dsl, _, all) => !all.some((other) => addsTo(dsl, other)));
      fc.pre(certain && minimal.length >= (infinite ? count : 1));
      const { dsls, complete } = listSolutions(toSetting(task), best!, count, new Budget(STEPS));
      expect(complete).toBe(true);
      expect(dsls[0]).toBe(best!.dsl);
      expect(dsls.map(dslSize)).toEqual(minimal.slice(0, count).map(dslSize));
      expect(minimal.map(keyOf)).toEqual(expect.arrayContaining(dsls.map(keyOf)));
      expect(new Set(dsls.map(keyOf)).size).toBe(dsls.length);
    }),
    { seed: 2, numRuns: 15 },
  );
});
