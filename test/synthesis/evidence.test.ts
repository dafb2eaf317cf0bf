import { describe, expect, test, vi } from 'vitest';
import { showResult } from '../../server/src/cli/show-result.js';
import { textOf } from '../../server/src/cli/terminal.js';
import { renderReport } from '../../server/src/formats/report/render-report.js';
import { savingOf } from '../../server/src/formats/score-wording.js';
import { publicCheck } from '../../server/src/library/task-result.js';
import { scoreSummary, scoreTitle } from '../../server/src/lsp/lens-titles.js';
import { scoreOf, signTest, varietyNotes } from '../../server/src/synthesis/evidence.js';
import * as listing from '../../server/src/synthesis/list-solutions.js';
import { runTask } from '../../server/src/synthesis/run-task.js';
import { term } from '../../server/src/trees/term.js';
import { loadText, problemsOf, SPEC_PATH } from '../support/spec.js';

const UNLIMITED = { interruption: () => undefined };

/** `square` and `twice` fit 0 and 2 alike, and only the base DSL has both. */
const SPEC = `
  language L { input x: int; output int; op square: int = x * x; op twice: int = 2 * x; op same: int = x; }
  instances Seen for L { instance seen { train { 2 => 4; } test { 7 => 14; 8 => 16; } } }
  instances Copies for L { instance copy { train { 2 => 4; } test { 5 => 10; } } }
  instances Unseen for L {
    instance copy { train { 2 => 4; } test { 5 => 10; } }
    instance won { train { 0 => 0; } test { 3 => 6; 4 => 8; 5 => 10; 6 => 12; } }
    instance lost { train { 3 => 9; } test { 4 => 16; 5 => 25; 6 => 36; 7 => 49; } }
    instance both { train { 9 => 18; } test { 10 => 20; 11 => 22; 12 => 24; 13 => 26; } }
  }
  dsl Twice for L { S: int -> twice; }
  meta Space for L { nonterminal S: int; rules S 1..1 from square | twice | same; }`;

async function resultOf(task: string, changes = {}, host = UNLIMITED) {
  const [problem] = await problemsOf(`${SPEC} ${task}`);
  return runTask({ ...problem, ...changes }, host);
}

const check = (holdout: string) => `check C { instances Seen; holdout ${holdout}; dsl Twice; goal strict; }`;

function viewsOf(result, task = undefined) {
  const page = renderReport([{ result, task }], { spec: SPEC_PATH, folder: '/project' });
  return {
    terminal: showResult(result, { seconds: 1, files: [] })
      .map((line) => line.map(textOf).join('').trimEnd())
      .join('\n'),
    report: page
      .slice(page.indexOf('<body>'), page.indexOf('<script>'))
      .replace(/<[^>]*>/g, ' ')
      .replace(/\s+/g, ' '),
    lens: `${scoreTitle(result)}. ${scoreSummary(result)}`,
  };
}

describe('a holdout', () => {
  test('is scored without the instances that overlap, in every view', async () => {
    const result = await resultOf(check('Unseen'));
    expect(publicCheck(result).holdout).toMatchObject({
      ...{ total: 4, solved: 3, overlapping: ['copy'], fresh: { total: 3, solved: 2, baseSolved: 2 } },
      ...{ won: 1, lost: 1, pValue: 1, right: 2, baseRight: 2 },
    });
    for (const view of Object.values(viewsOf(result))) {
      expect(view).toContain('Fresh holdout: 2 of 3 (base DSL 2)');
      expect(view).not.toContain('3 of 4');
    }
    expect(viewsOf(result).terminal).toContain('wins 1 and loses 1 against the base DSL, which could be chance');
  });

  test('that only repeats the seen instances gives no score', async () => {
    const result = await resultOf(check('Copies'), { plot: true });
    expect([result.holdout.overlapping, result.holdout.fresh.total, result.curve]).toEqual([['copy'], 0, undefined]);
    for (const view of Object.values(viewsOf(result))) {
      expect(view).toContain('No fresh score');
      expect(view).not.toMatch(/holdout:? +(this DSL +)?\d|wins/i);
    }
  });

  test('is scored for other numbers of training examples', async () => {
    const result = await resultOf(check('Unseen'), { plot: true });
    const points = publicCheck(result).curve.points.map(({ examples, own, base }) => [
      examples,
      own.solved,
      base.solved,
    ]);
    expect(points).toEqual([
      [1, 2, 2],
      [2, 2, 3],
      [3, 2, 3],
    ]);
    expect(viewsOf(result).terminal).toMatch(/Training examples +This DSL +Base DSL\n +1 +2 of 3 +2 of 3\n/);
    expect(viewsOf(result).report).toContain('Base DSL, 2 examples: 3 of 3');
  });

  test('says so if no time is left for those', async () => {
    let isScored = false;
    const host = {
      interruption: () => (isScored ? 'time' : undefined),
      onCheckpoint: ({ holdout }) => (isScored = holdout !== undefined),
    };
    const { curve, notes, stopped } = await resultOf(check('Unseen'), { plot: true }, host);
    expect([curve, stopped]).toEqual([undefined, undefined]);
    expect(notes.join()).toContain('no room to score other numbers');
  });
});

test('a long round is kept in checkpoints, with both DSLs equally far', async () => {
  const holdout = Array.from({ length: 600 }, (_, x) => ({
    name: `i${x}`,
    train: [{ input: [x + 10], output: 2 * x + 20 }],
    test: [],
  }));
  const checkpoints = [];
  const onCheckpoint = (result) => result.holdout && checkpoints.push(result.holdout);
  const whole = await resultOf(check('Unseen'), { holdout }, { ...UNLIMITED, onCheckpoint });
  expect(whole.holdout.fresh).toEqual({ total: 600, solved: 600, baseSolved: 600 });
  expect(checkpoints[0].solved).toBeLessThan(300);
  for (const { solved, baseSolved } of checkpoints) expect(solved).toBe(baseSolved);

  let polls = 0;
  const cut = await resultOf(check('Unseen'), { holdout }, { interruption: () => (++polls > 50 ? 'time' : undefined) });
  expect([cut.stopped, cut.holdout.baseSolved]).toEqual(['time', cut.holdout.solved]);
  expect(viewsOf(cut).terminal).toContain(`of 600, with ${600 - cut.holdout.solved} unknown`);
});

test('a score that was not computed is not shown as 0', async () => {
  const result = await resultOf(check('Unseen'), {}, { interruption: () => 'time' });
  expect([result.holdout, result.base]).toEqual([undefined, undefined]);
  for (const view of Object.values(viewsOf(result))) {
    expect(view).toMatch(/no known status|No status is known/);
    expect(view).not.toMatch(/\b0 of\b/);
  }
});

test('a DSL of the list of solutions is shown only if the checker confirms it', async () => {
  const task = 'synthesize S { instances Seen; meta Space; goal strict; }';
  const { solutions } = await resultOf(task, { solutions: 3 });
  expect(solutions.dsls.map(({ rules }) => rules[0].rhs)).toEqual(['twice']);
  const wrong = { ...solutions.dsls[0].grammar, rules: [{ lhs: 'S', rhs: term('square') }] };
  vi.spyOn(listing, 'listSolutions').mockReturnValueOnce({ dsls: [wrong], complete: true });
  await expect(resultOf(task, { solutions: 3 })).rejects.toThrow('the checker refutes');
});

test('under require gain, each rule is shown with a solution as the field writes it', async () => {
  const instance = (n: number) => {
    const pad = '{}, '.repeat(n);
    const examples = (more: string) =>
      `[${pad}${more}{p, q}] => true; [${pad}${more}{p}] => false; [${pad}${more}{q}] => false;`;
    return `instance i${n} { train { ${examples('')} } test { ${examples('{p}, ')} ${examples('{q}, ')} } }`;
  };
  const [task] = (
    await loadText(`language T = ltl; instances I for T { ${[1, 2, 3, 4, 5, 6].map(instance).join(' ')} }
      synthesize S { instances I; goal strict; order size; require gain; }`)
  ).tasks;
  const result = await runTask(task.problem, UNLIMITED);
  const { example, notation } = result.ruleUses.find((use) => use.notation?.includes('&'));
  expect(example).toMatch(/and\(\w, \w\)/);
  const { terminal, report } = viewsOf(result, task);
  expect(terminal).toMatch(/Most used rules.*\n.*&/);
  expect(report).toContain(notation.replace('&', '&#38;'));
  expect(report).not.toContain('&#34;&#38;&#34;');
});

test('the sign test is exact, also for many instances', () => {
  expect([signTest(0, 0), signTest(5, 0), signTest(0, 6), signTest(8, 2)]).toEqual([1, 2 / 32, 2 / 64, 112 / 1024]);
  expect(signTest(1000, 1000)).toBe(1);
  expect(signTest(1044, 956)).toBeCloseTo(0.0517, 3);
});

test('work is compared where both DSLs can express the instance, and one of them finishes', () => {
  const results = (...pairs) => pairs.map(([status, steps], index) => ({ name: `i${index}`, status, steps }));
  const own = results(['generalizes', 10], ['overfits', 10], ['unsolved', 1], ['unknown', 500], ['tied', 1]);
  const base = results(['generalizes', 20], ['unknown', 80], ['tied', 900], ['unknown', 500], ['tied', 900]);
  expect(scoreOf(own, base, [false, false, false, false, true], 'strict').workRatio).toBe(0.25);
});

test('a note says when the seen instances repeat a few solutions', () => {
  const solved = (solutions: string) => varietyNotes([...solutions].map((solution) => ({ solution })));
  expect(solved('aabbcc')).toEqual([expect.stringContaining('only 3 different solutions')]);
  expect(solved('aabcde')).toEqual([]);
});

test('examples are said to be saved only where unknown instances could not undo that', () => {
  const saving = (own: number[], base: number[], unknown = 0) =>
    savingOf({
      total: 10,
      points: [1, 2, 4].map((examples, at) => ({
        examples,
        own: { solved: own[at], unknown: 0 },
        base: { solved: base[at], unknown },
      })),
    });
  expect(saving([7, 8, 10], [0, 5, 9])).toMatch(/^From 1 example .* base DSL from 2\.$/);
  expect(saving([7, 9, 10], [0, 5, 9])).toMatch(/^From 2 examples .* from 4\.$/);
  expect(saving([7, 8, 10], [0, 5, 9], 3)).toBeUndefined();
  expect(saving([5, 5, 5], [5, 5, 5])).toBeUndefined();
});
