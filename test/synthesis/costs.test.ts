import { describe, expect, test } from 'vitest';
import { Budget } from '../../server/src/support/budget.js';
import { listSolutions } from '../../server/src/synthesis/list-solutions.js';
import { prove } from '../../server/src/synthesis/prove.js';
import type { SynthesisResult } from '../../server/src/synthesis/result.js';
import { runTask } from '../../server/src/synthesis/run-task.js';
import { ALL, Workbench } from '../../server/src/synthesis/workbench.js';
import { dslSize, printRuleWithCost } from '../../server/src/trees/grammar.js';
import { problemsOf } from '../support/spec.js';

/** On 2, `double` and `square` agree, so one of them must be the cheaper, and on 3 only `square` fits. */
const DOUBLING = `instance doubles { train { 2 => 4; } test { 3 => 6; } }
  instance squares { train { 3 => 9; } test { 4 => 16; } }`;
const CLASH = `${DOUBLING} instance clash { train { 2 => 4; } test { 3 => 9; } }`;

async function problem(lines: string, instances = DOUBLING, task = '') {
  const [first] = await problemsOf(`
    language L {
      input x: int; output int;
      op x: int = x; op same: int = x;
      op double(a: int): int = 2 * a % 17; op square(a: int): int = a * a % 17;
    }
    instances Seen for L { ${instances} }
    meta Space for L { nonterminal S: int; ${lines} }
    synthesize Main { instances Seen; meta Space; goal strict; order size; ${task} }`);
  return first;
}

const settingOf = async (lines: string, instances?: string) =>
  new Workbench(await problem(lines, instances)).setting(ALL);
const run = async (lines: string, instances?: string, task?: string) =>
  (await runTask(await problem(lines, instances, task), { interruption: () => undefined })) as SynthesisResult;

const THREE = 'x | double(S) | square(S)';

describe('synthesis over costs', () => {
  test('proves none with equal costs, and shows the costs in its example', async () => {
    const { verdict, explanation } = await run(`rules S 1..3 from ${THREE} cost 2;`);
    expect(verdict).toBe('none');
    expect(explanation!.text).toContain('square(S) cost 2');
  });

  test.each(['1..2', '70..71', '999999999..1000000000', '1..1000000000'])(
    'finds the costs that break a tie among %s, and proves the DSL the smallest',
    async (costs) => {
      const result = await run(`rules S 1..3 from ${THREE} cost ${costs};`);
      expect(result).toMatchObject({ verdict: 'found', optimal: true, solved: 2, dsl: { size: 5 } });
    },
  );

  test('proves that no costs serve two instances that want opposite ones', async () => {
    const result = await run(`rules S 1..3 from ${THREE} cost 1..12;`, CLASH);
    expect(result).toMatchObject({ verdict: 'none', conflict: ['doubles', 'clash'] });
  });

  test('lists DSLs that differ only in costs', async () => {
    const setting = await settingOf(`rules S 1..3 from ${THREE} cost 1..2;`);
    const { best } = prove(setting, undefined, new Budget(1e7));
    const { dsls, complete } = listSolutions(setting, best!, 9, new Budget(1e7));
    expect(complete).toBe(true);
    expect(dsls.map(({ rules }) => rules.map(printRuleWithCost).sort().join('; ')).sort()).toEqual([
      'S -> double(S); S -> square(S) cost 2; S -> x',
      'S -> double(S); S -> square(S) cost 2; S -> x cost 2',
    ]);
  });
});

describe('synthesis under keep base', () => {
  test('keeps a leaf that means the same as another, and proves the size over infinitely many rules', async () => {
    const setting = await settingOf('rules S 1..* from @any cost 1..3; keep base;');
    const { best, complete } = prove(setting, undefined, new Budget(1e6));
    expect([complete, dslSize(best!.dsl)]).toEqual([true, 6]);
  });

  test('adds a rule where the base alone ties', async () => {
    const result = await run('rules S 1..* from @any; keep base;');
    expect(result).toMatchObject({ verdict: 'found', optimal: true, dsl: { size: 8 } });
  });

  test('says why no DSL keeps the base', async () => {
    const { verdict, explanation } = await run('rules S 1..3 from @any; keep base;');
    expect([verdict, explanation!.reason]).toEqual(['none', 'empty-meta-grammar']);
    expect(explanation!.text).toContain('no DSL that keeps the base');
  });
});
