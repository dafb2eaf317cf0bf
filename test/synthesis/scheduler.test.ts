import { describe, expect, test } from 'vitest';
import { Scheduler } from '../../server/src/synthesis/portfolio/scheduler.js';
import { SEARCHES } from '../../server/src/synthesis/portfolio/searches.js';
import { SCORE } from '../../server/src/synthesis/score-job.js';
import { TaskRun } from '../../server/src/synthesis/task-run.js';
import { SCHEDULE } from '../../server/src/synthesis/thresholds.js';
import { ALL } from '../../server/src/synthesis/workbench.js';
import { problemsOf } from '../support/spec.js';

const SPEC = `
  language L { input x: int; output int; op x: int = x; op next(a: int): int = a + 1; }
  instances Seen for L { instance a { train { 1 => 1; } } instance b { train { 1 => 2; } } }
  meta Space for L { nonterminal S: int; rules S 1..* from @any; }
  synthesize Main { instances Seen; meta Space; require most; }`;

const candidate = (solved, size) => ({ dsl: {}, instances: [], rank: { solved, size, bits: size } });

/** A search that gives `reportOf` each turn's number, and declines where that has no report. */
function scripted(role, reportOf) {
  const given = [];
  const turn = (steps) => {
    const report = reportOf(given.length);
    if (report) given.push(steps);
    return report && { end: async () => ({ spent: steps, ...report }) };
  };
  return { role, jobs: [], given, appliesTo: () => true, begin: () => ({ turn }) };
}

async function finish(...searches) {
  const [problem] = await problemsOf(SPEC);
  const run = new TaskRun(problem, { interruption: () => undefined });
  return new Scheduler(run, ALL, 1, () => undefined, searches).finish();
}

describe('the scheduler', () => {
  test('ends an anytime search at a stall, and then gives the proof a last turn', async () => {
    const best = candidate(1, 5);
    const anytime = scripted('anytime', (turn) => ({ candidate: turn === 0 ? best : candidate(1, 9) }));
    const complete = scripted('complete', () => ({}));
    expect(await finish(complete, anytime)).toMatchObject({ best, found: true, complete: false, stalled: true });
    expect(anytime.given.reduce((sum, steps) => sum + steps)).toBeGreaterThan(SCHEDULE.stall.leastSteps);
    expect(complete.given.at(-1)).toBe(SCHEDULE.lastProofSteps);
  });

  test('takes a refutation to be about the incumbent that its turn began with', async () => {
    const [first, later] = [candidate(1, 5), { ...candidate(1, 5), rank: { solved: 1, size: 6, bits: 1 } }];
    const complete = scripted('complete', (turn) => (turn === 0 ? { candidate: first } : { refuted: true }));
    const standing = await finish(
      complete,
      scripted('anytime', () => ({ candidate: later })),
    );
    expect(standing).toMatchObject({ best: first, found: true, complete: true, stalled: false });
  });

  test('says none only after a refutation', async () => {
    const ruledOut = ['No small DSL will do.'];
    const bounded = scripted('complete', (turn) => (turn === 0 ? { ruledOut } : undefined));
    expect(await finish(bounded)).toMatchObject({ found: false, complete: false, ruledOut });
    expect(await finish(scripted('complete', () => ({ refuted: true })))).toMatchObject({
      found: false,
      complete: true,
    });
  });

  test('lets a terminating search run to its end, and keeps its last candidate with its fields', async () => {
    const last = { candidate: candidate(0, 9), fields: { notes: ['Last.'] } };
    const script = [{ candidate: candidate(2, 1), fields: { notes: ['First.'] } }, ...Array(50).fill({}), last];
    const standing = await finish(scripted('terminating', (turn) => script[turn]));
    expect(standing).toMatchObject({ best: last.candidate, fields: last.fields, found: true, stalled: false });
  });

  test('knows each kind of job by a name of its own', () => {
    const names = [...new Set([SCORE, ...SEARCHES.flatMap(({ jobs }) => jobs)])].map(({ name }) => name);
    expect(new Set(names).size).toBe(names.length);
  });
});
