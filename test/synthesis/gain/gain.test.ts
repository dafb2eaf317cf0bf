import { describe, expect, onTestFinished, test } from 'vitest';
import { transferPhrases } from '../../../server/src/formats/score-wording.js';
import { Budget } from '../../../server/src/support/budget.js';
import { createJobRunner } from '../../../server/src/synthesis/portfolio/job-runner.js';
import { GAIN } from '../../../server/src/synthesis/thresholds.js';
import { ALL, Workbench } from '../../../server/src/synthesis/workbench.js';
import { keepsBase } from '../../../server/src/trees/keep-base.js';
import { containsDsl } from '../../../server/src/trees/membership.js';
import { Random } from '../../support/random.js';
import { problemsOf } from '../../support/spec.js';
import { instancesText, LANGUAGE, plantedSpec, plantedTargets, synthesize, unrelatedTargets } from './planted.js';

const settingOf = async (spec) => new Workbench((await problemsOf(spec))[0]).setting(ALL);
const seenOnly = (targets, random) =>
  `${LANGUAGE} ${instancesText('Seen', targets, random)}
  synthesize Main { instances Seen; goal strict; order size; require gain; }`;

describe('with no meta-grammar', () => {
  test('finds a planted grammar, and gains on concepts that it has not seen', async () => {
    const spec = plantedSpec();
    const result = await synthesize(spec);
    expect(result).toMatchObject({ verdict: 'found', optimal: false, holdout: { overlapping: [] } });
    const { fresh, workRatio } = result.holdout;
    expect(fresh.baseSolved).toBeLessThanOrEqual(2);
    expect(fresh.solved).toBeGreaterThanOrEqual(12);
    expect(workRatio).toBeLessThan(1);
    expect(result.estimate.solved).toBeGreaterThan(result.estimate.baseSolved + 10);
    expect(result.dsl.rules[0].rhs).toMatch(/^f0\(mix\(/);
    expect(result.ruleUses[0]).toMatchObject({ solutions: 20, example: expect.stringMatching(/^f0\(mix\(/) });
    expect(keepsBase(result.dsl.grammar, (await settingOf(spec)).language.signature)).toBe(true);
  });

  test('gives the base DSL and a note if the tasks have nothing in common, but for chance', async () => {
    const results = [];
    for (const random of [1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map((seed) => new Random(seed))) {
      results.push(await synthesize(seenOnly(unrelatedTargets(20, random), random)));
    }
    const note = /No DSL was shown to beat the base DSL.*the result is the base DSL/;
    const noted = results.filter(({ notes }) => note.test(notes.join(' ')));
    expect(noted.length).toBeGreaterThanOrEqual(8);
    const outcomes = ({ instances }) => instances.map(({ status, cost }) => [status, cost]);
    for (const result of noted) {
      expect(result).toMatchObject({ verdict: 'found', optimal: false });
      expect(outcomes(result)).toEqual(outcomes(result.base));
    }
  });

  test('says how many checks of the estimate ran out of steps', async () => {
    const { steps } = GAIN.validation;
    onTestFinished(() => void (GAIN.validation.steps = steps));
    const spec = seenOnly(plantedTargets().slice(0, 20), new Random(1));
    expect(Object.keys((await synthesize(spec)).estimate)).toEqual(['total', 'solved', 'baseSolved']);
    GAIN.validation.steps = 1;
    const result = await synthesize(spec);
    expect(result.estimate).toEqual({ total: 20, solved: 0, unknown: 20, baseSolved: 0, baseUnknown: 20 });
    expect(transferPhrases(result)).toEqual([
      'Estimate for new tasks: 0 of 20, with 20 unknown (base DSL 0, with 20 unknown)',
    ]);
  });

  test('says so if there are too few instances for an estimate', async () => {
    const result = await synthesize(seenOnly(plantedTargets().slice(0, 3), new Random(1)));
    expect(result.notes.join(' ')).toMatch(/an estimate needs 4 unrelated instances, so the result is the base DSL/);
    expect(result.estimate).toBeUndefined();
  });

  test('depends neither on the holdout nor on where and when its jobs run', async () => {
    const spec = plantedSpec({ holdoutSeed: 7 });
    const runners = await Promise.all(
      [0, 1, 2].map(async () => createJobRunner((await problemsOf(spec))[0], { interruption: () => undefined })),
    );
    const random = new Random(5);
    const later = () => new Promise((resolve) => setTimeout(resolve, random.int(0, 3)));
    const executor = { run: (job) => later().then(() => structuredClone(random.pick(runners)(structuredClone(job)))) };
    const [alone, spread] = [await synthesize(plantedSpec()), await synthesize(spec, { executor })];
    expect([spread.dsl, spread.estimate, spread.instances]).toEqual([alone.dsl, alone.estimate, alone.instances]);
  });

  test('has a DSL that keeps the base whenever its time ends', async () => {
    const { signature } = (await settingOf(plantedSpec())).language;
    for (const polls of [0, 30, 300]) {
      let left = polls;
      const result = await synthesize(plantedSpec(), { interruption: () => (left-- > 0 ? undefined : 'time') });
      expect(result).toMatchObject({ verdict: 'found', stopped: 'time' });
      expect(keepsBase(result.dsl.grammar, signature)).toBe(true);
    }
  });

  test('has no result to replace the last one if it is cancelled at once', async () => {
    const result = await synthesize(plantedSpec(), { interruption: () => 'cancelled' });
    expect([result.verdict, result.stopped, result.dsl]).toEqual(['unknown', 'cancelled', undefined]);
  });

  test.each(['goal strict; order depth;', 'goal generalizing; order size;'])('gains under %s', async (task) => {
    const { fresh } = (await synthesize(plantedSpec({ task }))).holdout;
    expect(fresh.solved).toBeGreaterThanOrEqual(fresh.baseSolved + 8);
  });
});

describe('within a meta-grammar', () => {
  const THREE = 'nonterminal S: int; nonterminal A: int; nonterminal Any: int;';
  test.each([
    [
      'costs and keep base',
      `${THREE} rules S 1..4 from @any size 6 cost 1..12; rules A 0..6 from @any size 3 cost 1..12;
      rules Any 1..* from @any size 3 cost 1..12; keep base;`,
    ],
    [
      'no costs',
      'nonterminal S: int; nonterminal A: int; rules S 1..2 from @any size 6; rules A 0..6 from @any size 2;',
    ],
    [
      'a macro',
      `nonterminal S: int; nonterminal A: int; nonterminal M(int): int;
      rules S 1..2 from M(mix(A, A)) | M(A); rules A 1..6 from @any size 2; rules M 1..2 from @any size 3;`,
    ],
  ])('finds a member that gains: %s', async (_, meta) => {
    const spec = plantedSpec({ meta });
    const result = await synthesize(spec);
    expect(result).toMatchObject({ verdict: 'found', optimal: false });
    expect(containsDsl((await settingOf(spec)).space, result.dsl.grammar, new Budget())).toBe(true);
    expect(result.holdout.fresh.solved).toBeGreaterThanOrEqual(result.holdout.fresh.baseSolved + 8);
  });

  test('serves the seen instances if nothing else is known, and says that it is no proved gain', async () => {
    const random = new Random(1);
    const result = await synthesize(`${LANGUAGE} ${instancesText('Seen', unrelatedTargets(4, random), random)}
      meta Space for L { nonterminal S: int; rules S 1..4 from @any size 4; }
      synthesize Main { instances Seen; meta Space; goal strict; order size; require gain; }`);
    expect(result).toMatchObject({ verdict: 'found', solved: 4 });
    expect(result.notes.join(' ')).toMatch(/No DSL was shown to beat the base DSL.*does not admit that/);
  });

  test('proves none only if it has no member', async () => {
    const meta = 'nonterminal S: int; rules S 1..2 from @any size 3; keep base;';
    expect(await synthesize(plantedSpec({ meta }))).toMatchObject({ verdict: 'none' });
  });
});
