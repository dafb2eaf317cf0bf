import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../../server/src/support/budget.js';
import { solutionSet } from '../../../server/src/synthesis/decide/solution-set.js';
import { printRule, type Rule } from '../../../server/src/trees/grammar.js';
import { containsDsl } from '../../../server/src/trees/membership.js';
import { compileMeta } from '../../../server/src/trees/rule-space.js';
import { synthesisTasks } from '../../support/arbitraries.js';
import { bruteMember, bruteRules, bruteScore } from '../../support/brute-force.js';
import { rulesOf } from '../../support/meta-text.js';
import { toSetting } from '../../support/plain-setting.js';
import { Random } from '../../support/random.js';
import { BITS, counter, settingOf } from './settings.js';

describe.each([
  { infinite: false, macros: false },
  { infinite: false, macros: true },
  { infinite: true, macros: false },
  { infinite: true, macros: true },
  { infinite: false, costs: true },
  { infinite: true, costs: true },
  { infinite: false, costs: true, keepBase: true },
])('with %o', (options) => {
  const { infinite, keepBase } = options;
  test('a DSL is in the set exactly when it is in the meta-grammar and passes the checker', () => {
    const answers = new Set<boolean>();
    const tasks = synthesisTasks({ ...options, maxInstances: 2, ...(infinite && { order: 'depth' }) });
    fc.assert(
      fc.property(tasks, fc.nat(), (task, seed) => {
        const {
          plain: { signature },
          meta,
          instances,
        } = task;
        const random = new Random(seed);
        const solved = random.int(1, instances.length);
        const set = solutionSet(toSetting(task), solved, new Budget(infinite ? 300_000 : Infinity));
        if (!infinite) expect(set.complete).toBe(true);
        if (!set.complete) return;
        const space = compileMeta(set.meta, signature);
        const pool = bruteRules(signature, meta, infinite ? 4 : 20);
        for (let round = 0; round < 30; round++) {
          const rules: Rule[] = keepBase
            ? random.shuffle(pool).slice(random.int(0, 3))
            : random.list(1, 4, () => random.pick(pool));
          const dsl = { nonterminals: meta.nonterminals, rules };
          const score = bruteMember(signature, meta, dsl) ? bruteScore(task, dsl) : { solved: 0, certain: true };
          if (!score.certain) continue;
          answers.add(score.solved >= solved);
          expect(containsDsl(space, dsl), rules.map(printRule).join('; ')).toBe(score.solved >= solved);
        }
      }),
      { seed: 14, numRuns: 16 },
    );
    expect(answers.size).toBe(2);
  });
});

const ONE_RULE = 'nonterminal S: int; rules S 1..1 from T; T -> zero | succ(T) | S;';

test('infinitely many solutions make a cycle', async () => {
  const setting = await settingOf(counter(3), 'instance i { train { 0 => 2; } }', ONE_RULE);
  const set = solutionSet(setting, 1, new Budget());
  expect(set.complete && set.meta.productions.map(printRule).sort()).toEqual([
    'Body1 -> succ(succ(succ(Body1)))',
    'Body1 -> zero',
    'Rules1 -> @lhs(S, succ(succ(Body1)), @end)',
    'Top1 -> @root(Rules1)',
  ]);
});

test('mirror images are both in it, under names that the language leaves free', async () => {
  const language = BITS.replace('op p:', 'op Rules1: bool = false; op p:');
  const setting = await settingOf(
    language,
    'instance i { train { (true, true) => true; (true, false) => false; (false, true) => false; } }',
    'nonterminal S: bool; rules S 1..1 from and(T, T); T -> p | q | Rules1;',
  );
  const set = solutionSet(setting, 1, new Budget());
  const space = compileMeta(set.complete ? set.meta : expect.unreachable(), setting.language.signature);
  const members = ['and(p, q)', 'and(q, p)', 'and(p, p)'].map((body) => containsDsl(space, rulesOf(`S -> ${body}`)));
  expect(members).toEqual([true, true, false]);
});

test('gives a reason, and no part of the set, when a limit comes first', async () => {
  const instance = 'instance i { train { (true, true) => true; } test { (false, true) => false; } }';
  const meta = 'nonterminal S: bool; rules S 1..2 from @any;';
  const bySize = await settingOf(BITS, instance, meta, 'order size;');
  expect(solutionSet(bySize, 1, new Budget(100_000))).toEqual({
    complete: false,
    reason: expect.stringContaining('not known to be regular for `order size`'),
  });
  const endless = await settingOf(counter(), 'instance i { train { 0 => 2; } }', ONE_RULE);
  expect(solutionSet(endless, 1, new Budget(Infinity, () => 'time'))).toEqual({
    complete: false,
    reason: expect.stringContaining('the time for building it ran out'),
  });
});
