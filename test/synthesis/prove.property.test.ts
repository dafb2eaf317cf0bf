import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { generateAndTest } from '../../bench/generate-and-test.js';
import { poolSpec, problemOf } from '../../bench/pool-specs.js';
import { Budget } from '../../server/src/support/budget.js';
import { IncumbentBound } from '../../server/src/synthesis/exact/bound.js';
import { Deepening } from '../../server/src/synthesis/exact/deepening.js';
import { prove } from '../../server/src/synthesis/prove.js';
import type { Candidate, Setting } from '../../server/src/synthesis/setting.js';
import { ALL, Workbench } from '../../server/src/synthesis/workbench.js';
import { dslSize } from '../../server/src/trees/grammar.js';
import { synthesisTasks } from '../support/arbitraries.js';
import { bruteMember, bruteRules, bruteScore, bruteSynthesize } from '../support/brute-force.js';
import { toSetting } from '../support/plain-setting.js';

const SWITCHES = [
  'sharedValues',
  'mergeRules',
  'nogoods',
  'usefulRules',
  'disjointCores',
  'trainingFirst',
  'samples',
  'adequacyFirst',
] as const;
const CONFIGURATIONS = [[], ...SWITCHES.map((name) => [name]), SWITCHES];
const STEPS = 50_000_000;

const summary = (best?: Candidate) => best && { solved: best.solved, size: dslSize(best.dsl) };

/** The search by size alone, so that the decision procedure cannot cover for it. */
function search(setting: Setting) {
  const total = setting.instances.length;
  const bound = new IncumbentBound(setting.require === 'all' ? total : 1, Infinity, total);
  const deepening = new Deepening(setting, bound, 'best', STEPS);
  const budget = new Budget(STEPS);
  while (!deepening.isStuck) deepening.advance(budget);
  expect(deepening.isComplete).toBe(true);
  return bound.best;
}

describe('finite synthesis', () => {
  it.each([false, true])('agrees with trying every rule set, with each optimization off (macros: %s)', (macros) => {
    const verdicts = new Set();
    fc.assert(
      fc.property(synthesisTasks({ macros, ownLeaves: true }), (task) => {
        const { best, certain } = bruteSynthesize(task);
        fc.pre(certain);
        verdicts.add(best !== undefined);
        for (const disabled of CONFIGURATIONS) {
          const found = search(toSetting(task, disabled));
          expect({ disabled, best: summary(found) }).toEqual({ disabled, best: summary(best) });
          if (!found) continue;
          expect(bruteMember(task.plain.signature, task.meta, found.dsl)).toBe(true);
          expect(bruteScore(task, found.dsl).solved).toBe(found.solved);
        }
      }),
      { seed: 1, numRuns: 15 },
    );
    expect(verdicts.size).toBe(2);
  });

  it('agrees with generate-and-test on many more tasks', () => {
    const tasks = synthesisTasks({ maxInstances: 5, ownLeaves: true });
    fc.assert(
      fc.property(tasks, fc.subarray([...SWITCHES]), (task, disabled) => {
        const plain = new Budget().attempt(300_000, (budget) => generateAndTest(toSetting(task), budget));
        fc.pre(plain !== undefined);
        expect(summary(search(toSetting(task, disabled)))).toEqual(summary(plain!.best));
      }),
      { seed: 2, numRuns: 250 },
    );
  });

  it('agrees with generate-and-test on pools that are large enough for constraints to matter', async () => {
    const recipes = fc.record({
      seed: fc.noBias(fc.nat()),
      goal: fc.constantFrom('adequate', 'generalizing', 'strict'),
      order: fc.constantFrom('depth', 'size'),
      require: fc.constantFrom('all', 'most'),
      train: fc.constantFrom(3, 7),
      lines: fc.constantFrom(
        [['S', 20, 3]],
        [
          ['S', 12, 3],
          ['A', 4, 1],
        ],
        [
          ['S', 12, 3],
          ['M', 4, 1],
        ],
      ),
    });
    await fc.assert(
      fc.asyncProperty(fc.noShrink(recipes), async (recipe) => {
        const text = await poolSpec({ ...recipe, features: 4, instances: 4, test: 3, planted: false });
        const setting = new Workbench(await problemOf(text)).setting(ALL);
        const expected = summary(generateAndTest(setting, new Budget(STEPS)).best);
        for (const disabled of [[], ['nogoods'], ['samples', 'trainingFirst']] as const) {
          expect(summary(search({ ...setting, disabled }))).toEqual(expected);
        }
      }),
      { seed: 3, numRuns: 16 },
    );
  });
});

describe.each([
  ['ranges of costs', { costs: true }],
  ['keep base', { keepBase: true }],
  ['both', { costs: true, keepBase: true }],
])('synthesis with %s', (_, options) => {
  it('agrees with trying every rule set at every cost, with any optimizations off', () => {
    const seen = new Set();
    const tasks = synthesisTasks({ ...options, ownLeaves: true });
    fc.assert(
      fc.property(tasks, fc.subarray([...SWITCHES]), (task, some) => {
        fc.pre(bruteRules(task.plain.signature, task.meta, 20).length <= 12);
        const { best, certain } = bruteSynthesize(task);
        fc.pre(certain);
        seen.add(best !== undefined);
        for (const disabled of [[], some]) {
          const proof = prove(toSetting(task, disabled), undefined, new Budget(STEPS));
          expect(proof.complete).toBe(true);
          for (const found of [search(toSetting(task, disabled)), proof.best]) {
            expect({ disabled, best: summary(found) }).toEqual({ disabled, best: summary(best) });
            if (!found) continue;
            expect(bruteMember(task.plain.signature, task.meta, found.dsl)).toBe(true);
            expect(bruteScore(task, found.dsl).solved).toBe(found.solved);
          }
        }
      }),
      { seed: 6, numRuns: 10 },
    );
    expect(seen.size).toBe(2);
  });

  it('agrees with generate-and-test on many more tasks', () => {
    const tasks = synthesisTasks({ ...options, maxInstances: 5, ownLeaves: true });
    fc.assert(
      fc.property(tasks, fc.subarray([...SWITCHES]), (task, some) => {
        const plain = new Budget().attempt(600_000, (budget) => generateAndTest(toSetting(task), budget));
        fc.pre(plain !== undefined);
        for (const disabled of [[], some]) {
          expect(summary(search(toSetting(task, disabled)))).toEqual(summary(plain!.best));
        }
      }),
      { seed: 7, numRuns: 80 },
    );
  });
});

describe('synthesis over ranges of costs', () => {
  it('agrees with generate-and-test on pools where the costs decide', async () => {
    const recipes = fc.record({
      seed: fc.noBias(fc.nat()),
      goal: fc.constantFrom('generalizing', 'strict'),
      order: fc.constantFrom('depth', 'size'),
      costs: fc.constantFrom('1..3', '2..4', '30..32'),
      macro: fc.boolean(),
    });
    let decided = 0;
    await fc.assert(
      fc.asyncProperty(fc.noShrink(recipes), async ({ costs, macro, ...recipe }) => {
        const lines = macro
          ? ([
              ['S', 6, 3],
              ['M', 2, 1],
            ] as const)
          : ([['S', 8, 3]] as const);
        const data = { features: 4, instances: 6, train: 2, test: 2, planted: false };
        const text = await poolSpec({ ...recipe, ...data, lines, require: 'most' });
        const [equal, setting] = await Promise.all(
          [text, text.replaceAll(/(rules .*);/g, `$1 cost ${costs};`)].map(async (each) =>
            new Workbench(await problemOf(each)).setting(ALL),
          ),
        );
        const expected = summary(generateAndTest(setting, new Budget(10 * STEPS)).best);
        expect(summary(search(setting))).toEqual(expected);
        if (expected?.solved !== search(equal)?.solved) decided++;
      }),
      { seed: 8, numRuns: 12 },
    );
    expect(decided).toBeGreaterThan(1);
  });
});

describe('prove', () => {
  it('beats an incumbent exactly when something does', () => {
    fc.assert(
      fc.property(synthesisTasks({ macros: false }), fc.nat(), (task, pick) => {
        const { all, best, certain } = bruteSynthesize(task);
        const fit = all.filter(({ solved }) => solved >= (task.require === 'all' ? task.instances.length : 1));
        fc.pre(certain && fit.length > 0);
        const incumbent = fit[pick % fit.length];
        const proof = prove(toSetting(task), incumbent, new Budget(STEPS));
        expect(proof.complete).toBe(true);
        const isBest = incumbent.solved === best!.solved && incumbent.size === best!.size;
        expect(summary(proof.best)).toEqual(isBest ? undefined : summary(best));
      }),
      { seed: 4, numRuns: 12 },
    );
  });

  it.each([false, true])('claims nothing false on infinite meta-grammars, whatever its budget (costs: %s)', (costs) => {
    fc.assert(
      fc.property(synthesisTasks({ infinite: true, costs }), fc.constantFrom(3000, 30_000, 400_000), (task, steps) => {
        const small = bruteSynthesize(task, 3).best;
        const { best, complete, ruledOut } = prove(toSetting(task), undefined, new Budget(steps));
        if (best) {
          expect(bruteMember(task.plain.signature, task.meta, best.dsl)).toBe(true);
          const score = bruteScore(task, best.dsl);
          if (score.certain) expect(score.solved).toBeGreaterThanOrEqual(best.solved);
        }
        if (small && complete) {
          expect(best!.solved).toBeGreaterThanOrEqual(small.solved);
          if (best!.solved === small.solved) expect(dslSize(best!.dsl)).toBeLessThanOrEqual(small.size);
        }
        const cleared = /^No DSL of size up to (\d+)/.exec(ruledOut[0] ?? '')?.[1];
        if (small && cleared) expect(Number(cleared)).toBeLessThan(small.size);
      }),
      { seed: 5, numRuns: 25 },
    );
  });
});
