import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../server/src/support/random.js';
import { createJobRunner } from '../../server/src/synthesis/portfolio/job-runner.js';
import { runTask } from '../../server/src/synthesis/run-task.js';
import { synthesisTasks } from '../support/arbitraries.js';
import { bruteSynthesize } from '../support/brute-force.js';
import { toSynthesisProblem } from '../support/plain-problem.js';
import { problemsOf } from '../support/spec.js';

const UNLIMITED = { interruption: () => undefined };

/** Instances whose targets are conjunctions of two features, and a few that are noise, so that no proof is in reach. */
function featureInstances(seed, count) {
  const random = new Random(seed);
  return Array.from({ length: count }, (_, index) => {
    const [first, second] = [random.int(3), 3 + random.int(3)];
    const inputs = new Set(Array.from({ length: 16 }, () => random.int(64)));
    const examples = [...inputs].map((bits) => {
      const values = [0, 1, 2, 3, 4, 5].map((bit) => ((bits >> bit) & 1) === 1);
      return `(${values.join(', ')}) => ${index % 6 === 5 ? random.next() < 0.5 : values[first] && !values[second]};`;
    });
    return `instance i${index} { train { ${examples.slice(0, 7).join(' ')} } test { ${examples.slice(7).join(' ')} } }`;
  }).join('\n');
}

async function featureProblem(options = '', holdoutSeed = 2) {
  const features = [0, 1, 2, 3, 4, 5];
  const [problem] = await problemsOf(`
    language L {
      input ${features.map((bit) => `x${bit}: bool`).join(', ')};
      output bool;
      ${features.map((bit) => `op f${bit}: bool = x${bit};`).join(' ')}
      op and(a: bool, b: bool): bool = a && b;
      op not(a: bool): bool = !a;
      grammar { Early: bool -> f0 | f1 | f2; Late: bool -> f3 | f4 | f5; }
    }
    instances Seen for L { ${featureInstances(1, 12)} }
    instances Unseen for L { ${featureInstances(holdoutSeed, 6)} }
    meta Space for L { nonterminal S: bool; rules S 1..2 from @any size 9; }
    synthesize Main { instances Seen; meta Space; goal strict; order size; require most; ${options} }`);
  return problem;
}

/** Runs each job in one of several runners, as threads would, and lets results come back out of order. */
function scatteringHost(problem, runners) {
  const random = new Random(runners);
  const pool = Array.from({ length: runners }, () => createJobRunner(problem, UNLIMITED));
  const run = (job) =>
    new Promise((resolve) => {
      const copy = structuredClone(job);
      setTimeout(() => resolve(structuredClone(random.pick(pool)(copy))), random.int(4));
    });
  return { ...UNLIMITED, executor: { run } };
}

/** Interrupts from the given poll on. */
function interruptingHost(polls, reason) {
  const checkpoints = [];
  return {
    checkpoints,
    interruption: () => (polls-- > 0 ? undefined : reason),
    onCheckpoint: (result) => checkpoints.push(result),
  };
}

describe('running a synthesize task', () => {
  test('agrees with brute force on finite meta-grammars', async () => {
    await fc.assert(
      fc.asyncProperty(synthesisTasks(), async (task) => {
        const { best, certain } = bruteSynthesize(task);
        fc.pre(certain);
        const result = await runTask(toSynthesisProblem(task), UNLIMITED);
        expect(result).toMatchObject(
          best
            ? { verdict: 'found', optimal: true, solved: best.solved, dsl: { size: best.size } }
            : { verdict: 'none', optimal: false },
        );
      }),
      { seed: 21, numRuns: 20 },
    );
  });

  test('stalls on a large space, and gives the same DSL for any threads and any holdout', async () => {
    const problem = await featureProblem('holdout Unseen;');
    const alone = await runTask(problem, UNLIMITED);
    expect(alone).toMatchObject({ verdict: 'found', optimal: false, stalled: true, holdout: { total: 6 } });
    expect(alone.stopped).toBeUndefined();
    expect(alone.solved).toBeGreaterThan(alone.base.solved);
    expect(alone.notes.join()).toMatch(/stalled/);
    const other = await featureProblem('holdout Unseen;', 3);
    const scattered = await runTask(other, scatteringHost(other, 3));
    expect(scattered.dsl).toEqual(alone.dsl);
    expect(scattered.instances).toEqual(alone.instances);
  });

  test.each(['time', 'memory', 'cancelled'])(
    'says unknown, and never none, when %s ends it at once',
    async (reason) => {
      const result = await runTask(await featureProblem(), interruptingHost(0, reason));
      expect(result).toMatchObject({ verdict: 'unknown', optimal: false, stopped: reason });
    },
  );

  test('keeps the best DSL so far when it is cancelled', async () => {
    const host = interruptingHost(2000, 'cancelled');
    const result = await runTask(await featureProblem('holdout Unseen;'), host);
    expect(result).toMatchObject({
      verdict: 'found',
      optimal: false,
      stopped: 'cancelled',
      notes: ['The holdout was not scored.'],
    });
    expect(result.solved).toBe(Math.max(...host.checkpoints.map(({ solved }) => solved)));
  });
});

describe('scoring on unseen instances', () => {
  const spec = (task) => `
    language L { input x: int; output int; op x: int = x; op one: int = 1; op two: int = 2; op three: int = 3; }
    instances Seen for L {
      instance a { train { 1 => 1; } test { 5 => 1; } }
      instance b { train { 1 => 1; } test { 6 => 1; } }
      instance c { train { 0 => 2; } test { 5 => 2; } }
    }
    instances Unseen for L { instance d { train { 0 => 3; } test { 5 => 3; } } }
    meta Space for L { nonterminal S: int; rules S 1..* from x | one | two | three; }
    synthesize Main { instances Seen; meta Space; goal strict; ${task} }`;

  test('says plainly when the DSL is worse than the base DSL', async () => {
    const [problem] = await problemsOf(spec('holdout Unseen;'));
    const result = await runTask(problem, UNLIMITED);
    expect(result).toMatchObject({ solved: 3, base: { solved: 1 }, holdout: { total: 1, solved: 0, baseSolved: 1 } });
    expect(result.notes).toEqual([
      'On the holdout this DSL does worse than the base DSL: it solves 0 of 1, and the base DSL solves 1.',
    ]);
  });

  test('scores each fold under a DSL that never saw it', async () => {
    const [problem] = await problemsOf(spec(''));
    const [a, b, c] = problem.instances;
    const instances = [a, { ...b, train: [{ ...b.test[0], input: [7] }] }, c];
    const { folds } = await runTask({ ...problem, instances, folds: 3 }, UNLIMITED);
    expect(folds.instances.map(({ name, status }) => `${name} ${status}`)).toEqual([
      'a generalizes',
      'b generalizes',
      'c unsolved',
    ]);
    expect(folds).toMatchObject({ count: 3, solved: 2, baseSolved: 2, overlapping: [], won: 1, lost: 1 });
    await expect(runTask({ ...problem, folds: 4 }, UNLIMITED)).rejects.toThrow('Cannot make 4 folds of 3 instances');
  });
});
