import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fill } from '../../server/src/learner/fill.js';
import { learn } from '../../server/src/learner/learn.js';
import { Budget } from '../../server/src/support/budget.js';
import { checkTasks, toLanguage } from '../support/arbitraries.js';
import { bruteCheck, bruteKind } from '../support/brute-force.js';

test.each([false, true])('a row is doubtful exactly if a cheapest expression differs there (macros: %s)', (macros) => {
  const seen = { doubtful: 0, sure: 0, beyondTies: 0 };
  fc.assert(
    fc.property(checkTasks({ macros, ownLeaves: true }), ({ plain, dsl, order, instances }) => {
      const instance = { ...instances[0], train: instances[0].train.slice(0, 2), test: [] };
      const language = toLanguage(plain);
      const learned = learn(language, instance, dsl, order, new Budget(2_000_000));
      fc.pre(learned.cheapest);
      const inputs = [...Array(plain.inputs).keys(), 0, plain.inputs - 1];
      // Without the listed ties, the checker has to find every rival.
      for (const given of [learned, { ...learned, ties: [], allTies: false }]) {
        const filling = fill({ language, instance, dsl, order }, given, inputs, new Budget());
        expect(filling.allDoubtful).toBe(true);
        for (const [index, input] of inputs.entries()) {
          const asked = { ...instance, test: [{ input, output: filling.filled[index] }] };
          expect(bruteKind(plain, asked, 'strict', learned.expression!)).toBe('solution');
          const { status } = bruteCheck(plain, asked, dsl, 'strict', order);
          if (status === 'unknown') continue;
          expect(filling.doubtful.includes(index)).toBe(status === 'tied');
          seen[status === 'tied' ? (given === learned ? 'doubtful' : 'beyondTies') : 'sure']++;
        }
        expect(filling.questions.length > 0).toBe(filling.doubtful.length > 0);
        for (const { index, outputs } of filling.questions) {
          expect([outputs[0], new Set(outputs).size > 1]).toEqual([filling.filled[index], true]);
        }
      }
    }),
    { seed: 3, numRuns: 120 },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});
