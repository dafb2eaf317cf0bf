import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { nodeFiles } from '../../server/src/formats/node-files.js';
import { loadSpec } from '../../server/src/spec/load.js';
import type { SynthesisResult } from '../../server/src/synthesis/result.js';
import { runTask } from '../../server/src/synthesis/run-task.js';

const rulesOf = ({ dsl }: SynthesisResult) => dsl!.rules.map(({ rhs }) => rhs).sort();
const baseOverfits = ({ base }: SynthesisResult) => base!.instances.map(({ overfit }) => overfit);

/** What the first comment of each example claims. */
const POINTS: Record<string, (...results: SynthesisResult[]) => void> = {
  'requirements.dsls': ({ verdict, holdout }) => {
    expect([verdict, holdout!.fresh.total]).toEqual(['found', 40]);
    expect(holdout!.won).toBeGreaterThan(holdout!.lost);
    expect(holdout!.pValue).toBeLessThan(0.05);
  },
  'temporal-patterns.dsls': (result) => {
    expect(result).toMatchObject({
      verdict: 'found',
      optimal: true,
      holdout: { total: 16, solved: 15, baseSolved: 9 },
    });
    expect(rulesOf(result)).toContain('G(implies(Prop, F(Prop)))');
  },
  'rectangles.dsls': (expresses, generalizes) => {
    expect(expresses).toMatchObject({ verdict: 'found', solved: 1 });
    expect(generalizes).toMatchObject({ verdict: 'none', explanation: { reason: 'overfit' } });
  },
  'loop-invariants.dsls': (result) => {
    expect(result).toMatchObject({ verdict: 'found', solved: 3, base: { solved: 0 } });
    expect(rulesOf(result)).toEqual(['Feature', 'and(Feature, S)', 'i_le_n', 'j_is_2i', 'j_is_i', 'sum_is_n']);
    expect(baseOverfits(result)).toContain('i_le_4');
  },
  'regexes.dsls': (result) => {
    expect(result).toMatchObject({ verdict: 'found', holdout: { total: 6, solved: 6, baseSolved: 0 } });
  },
  'graph-properties.dsls': (result) => {
    expect(result).toMatchObject({ verdict: 'found', solved: 4, base: { solved: 0 } });
    expect(rulesOf(result)).toEqual([
      '"edge(x, y)"',
      '"edge(y, x)"',
      'exists(x, forall(y, Edge))',
      'forall(x, exists(y, Edge))',
    ]);
    for (const overfit of baseOverfits(result)) expect(overfit).toMatch(/^exists\((\w), "edge\(\1, \1\)"\)$/);
  },
  'string-macros.dsls': (spelled, shared) => {
    for (const result of [spelled, shared])
      expect(result).toMatchObject({ verdict: 'found', optimal: true, solved: 3 });
    expect(shared.dsl!.size).toBeLessThan(spelled.dsl!.size / 2);
  },
  'past-time-logic.dsls': (result) => {
    expect(result.instances.map(({ solution }) => solution)).toEqual([
      'since(not(close), open)',
      'since(not(disarm), arm)',
    ]);
    expect(result.base!.instances.map(({ status }) => status)).toEqual(['overfits', 'overfits']);
  },
  'no-solution.dsls': (result) => {
    expect(result).toMatchObject({ verdict: 'none', conflict: ['wants_p', 'wants_q'], explanation: { minimal: true } });
  },
  'graphs.dsls': (...results) => expect(results).toEqual([]),
};

const EXAMPLES = readdirSync('examples').filter((name) => name.endsWith('.dsls'));

test.each(EXAMPLES)('%s ends by itself and makes its point', async (name) => {
  const { diagnostics, tasks } = await loadSpec(`examples/${name}`, nodeFiles);
  expect(diagnostics.filter(({ severity }) => severity !== 'info')).toEqual([]);
  const results: SynthesisResult[] = [];
  for (const { problem } of tasks)
    results.push((await runTask(problem, { interruption: () => undefined })) as SynthesisResult);
  POINTS[name](...results);
});
