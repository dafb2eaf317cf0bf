import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget, unlessLimited } from '../../../server/src/support/budget.js';
import { Allowance } from '../../../server/src/synthesis/decide/allowance.js';
import { BranchSearch } from '../../../server/src/synthesis/decide/branch-search.js';
import { decide } from '../../../server/src/synthesis/decide/decide.js';
import { dslSize } from '../../../server/src/trees/grammar.js';
import { synthesisTasks } from '../../support/arbitraries.js';
import { bruteDsls, bruteMember, bruteScore, bruteSynthesize } from '../../support/brute-force.js';
import { toSetting } from '../../support/plain-setting.js';

describe.each([
  { macros: false },
  { macros: true },
  { macros: false, costs: true },
  { macros: true, costs: true },
  { keepBase: true },
  { keepBase: true, costs: true },
])('with %o', (options) => {
  test('on a finite meta-grammar it agrees with brute force, on the verdict and on the smallest size', () => {
    const verdicts = new Set<string>();
    fc.assert(
      fc.property(synthesisTasks({ ...options, ownLeaves: true }), (task) => {
        const all = bruteDsls(task.plain.signature, task.meta).map((dsl) => {
          const scored = bruteScore(task, dsl);
          fc.pre(scored.certain);
          return scored;
        });
        const setting = toSetting(task);
        for (let atLeast = 1; atLeast <= task.instances.length; atLeast++) {
          const smallest = all.find(({ solved }) => solved >= atLeast);
          const decision = decide(setting, atLeast, new Budget());
          verdicts.add(decision.verdict);
          expect(decision.verdict).toBe(smallest ? 'found' : 'none');
          if (decision.verdict === 'found') {
            expect(bruteMember(task.plain.signature, task.meta, decision.candidate.dsl)).toBe(true);
            expect(bruteScore(task, decision.candidate.dsl).solved).toBeGreaterThanOrEqual(atLeast);
          }
          if (!smallest) continue;
          expect(decide(setting, atLeast, new Budget(), smallest.size).verdict).not.toBe('found');
          const within = decide(setting, atLeast, new Budget(), smallest.size + 1);
          expect(within.verdict).not.toBe('none');
          if (within.verdict === 'found') expect(dslSize(within.candidate.dsl)).toBe(smallest.size);
        }
      }),
      { seed: 11, numRuns: 20 },
    );
    expect([...verdicts].sort()).toEqual(['found', 'none']);
  });

  test('on an infinite one, neither it nor the bare search says none where brute force finds a small DSL', () => {
    let refuted = 0;
    fc.assert(
      fc.property(synthesisTasks({ ...options, infinite: true, require: 'all' }), (task) => {
        const setting = toSetting(task);
        const { length } = task.instances;
        const bare = unlessLimited(
          () =>
            new BranchSearch(setting, length, new Allowance(new Budget(100_000)), true).solvingBranches().next().done,
        );
        const decision = decide(setting, length, new Budget(200_000));
        if (decision.verdict === 'found') expect(bare).not.toBe(true);
        if (decision.verdict !== 'none') return;
        refuted++;
        expect(bare).not.toBe(false);
        expect(bruteSynthesize(task, 4).best).toBeUndefined();
      }),
      { seed: 12, numRuns: 40 },
    );
    expect(refuted).toBeGreaterThan(0);
  });

  test('skipping mirror images changes no verdict', () => {
    fc.assert(
      fc.property(synthesisTasks({ ...options, infinite: true, form: 'lines' }), (task) => {
        const verdict = (disabled: 'commutativity'[]) => decide(toSetting(task, disabled), 1, new Budget(), 4).verdict;
        expect(verdict([])).toBe(verdict(['commutativity']));
      }),
      { seed: 13, numRuns: 12 },
    );
  });
});
