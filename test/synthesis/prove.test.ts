import { describe, expect, it } from 'vitest';
import { plantedSpec } from '../../bench/pool-specs.js';
import { Budget, unlessLimited } from '../../server/src/support/budget.js';
import { IncumbentBound } from '../../server/src/synthesis/exact/bound.js';
import { Deepening } from '../../server/src/synthesis/exact/deepening.js';
import { explainNone } from '../../server/src/synthesis/explain.js';
import { listSolutions } from '../../server/src/synthesis/list-solutions.js';
import { prove } from '../../server/src/synthesis/prove.js';
import { runTask } from '../../server/src/synthesis/run-task.js';
import { ALL, Workbench } from '../../server/src/synthesis/workbench.js';
import { printRule, type Dsl } from '../../server/src/trees/grammar.js';
import { problemsOf } from '../support/spec.js';

const NUMBERS = `language L {
  input x: int; output int;
  op input: int = x; op one: int = 1; op two: int = 2;
  op add(a: int, b: int): int = a + b; op double(a: int): int = 2 * a;
}`;
const BITS = `language L {
  input x: bool, y: bool; output bool;
  op p: bool = x; op q: bool = y;
  op and(a: bool, b: bool): bool = a && b;
}`;

async function settingOf(language: string, instances: string, rules: string, options = '') {
  const sort = language === BITS ? 'bool' : 'int';
  const [problem] = await problemsOf(`${language} instances I for L { ${instances} }
    meta M for L { nonterminal S: ${sort}; ${rules} } synthesize Main { instances I; meta M; ${options} }`);
  return new Workbench(problem).setting(ALL);
}

const rulesOf = (dsl?: Dsl) => dsl?.rules.map(printRule);

describe('prove', () => {
  const odd = 'instance odd { train { 0 => 7; } }';

  it('finds a DSL behind checks that never end, and does not call it optimal', async () => {
    const setting = await settingOf(
      NUMBERS,
      odd,
      'rules S 1..2 from two | double(S) | add(S, two) | add(add(two, two), add(two, one));',
    );
    const { best, complete, exhausted } = prove(setting, undefined, new Budget(300_000));
    expect(rulesOf(best?.dsl)).toEqual(['S -> add(add(two, two), add(two, one))']);
    expect({ complete, exhausted }).toEqual({ complete: false, exhausted: false });
  });

  it.each([
    ['in a check', 'replace_all(S, "a", LONG)'],
    ['in a rule itself', 'replace_all(replace_all(LONG, "a", LONG), "a", LONG)'],
  ])('searches on past a string that is too long %s, and claims nothing of it', async (_, rule) => {
    const searchFor = async (answer: string) => {
      const text = `language L = sygus(replace_all, "a", LONG);
        instances I for L { instance one { train { "ab" => "${answer}"; } } }
        meta M for L { nonterminal S: string; rules S 1..2 from StringInput | ${rule} | Triple;
          Triple -> concat(StringInput, concat(StringInput, StringInput)); }
        synthesize Main { instances I; meta M; goal adequate; }`;
      const [problem] = await problemsOf(text.replaceAll('LONG', `"${'a'.repeat(40)}"`));
      const bound = new IncumbentBound(1, Infinity, 1);
      const search = new Deepening(new Workbench(problem).setting(ALL), bound, 'best', 1e6);
      for (let pass = 0; pass < 8 && !search.isStuck; pass++) search.advance(new Budget());
      return { rules: bound.best?.dsl.rules.length, complete: search.isComplete, doubts: search.hasDoubts };
    };
    expect(await searchFor('ababab')).toMatchObject({ rules: 1 });
    expect(await searchFor('b')).toEqual({ rules: undefined, complete: false, doubts: true });
  });

  it('remembers a check that never ended when a later pass is cut off', async () => {
    const setting = await settingOf(NUMBERS, odd, 'rules S 1..2 from Body; Body -> two | S | add(Body, two);');
    for (const steps of [0, 300, 1000, 3000, 10_000]) {
      const bound = new IncumbentBound(1, Infinity, 1);
      const search = new Deepening(setting, bound, 'best', 10_000);
      for (let size = 1; size <= 4; size++) search.advance(new Budget());
      unlessLimited(() => search.advance(new Budget(steps)));
      // As if another method had found a DSL. The smaller `two | add(S, two)` is still undecided.
      bound.size = 5;
      search.advance(new Budget());
      expect({ steps, cleared: search.cleared, complete: search.isComplete }).toEqual({
        steps,
        cleared: 3,
        complete: false,
      });
    }
  });

  it('does not spend its steps on endless checks when a short proof exists', async () => {
    const torn = 'instance torn { train { 0 => 7; } test { 0 => 9; } }';
    const setting = await settingOf(NUMBERS, torn, 'rules S 1..2 from two | add(S, two);');
    const budget = new Budget(10_000_000);
    expect(prove(setting, undefined, budget)).toMatchObject({ best: undefined, complete: true });
    expect(budget.spent).toBeLessThan(1_000_000);
  });

  it('never answers none while a check is unknown, and says which sizes it ruled out', async () => {
    const setting = await settingOf(NUMBERS, odd, 'rules S 1..2 from two | add(S, two);');
    const { best, complete, ruledOut } = prove(setting, undefined, new Budget(300_000));
    expect({ best, complete }).toEqual({ best: undefined, complete: false });
    expect(ruledOut[0]).toBe('No DSL of size up to 3 solves every instance.');
  });

  it('proves the smallest DSL of an infinite meta-grammar over infinitely many values', async () => {
    const setting = await settingOf(
      NUMBERS,
      'instance i { train { 1 => 5; 2 => 9; } }',
      'rules S 1..1 from @any;',
      'order size;',
    );
    const { best, complete } = prove(setting, undefined, new Budget(5_000_000));
    expect([rulesOf(best?.dsl), complete]).toEqual([['S -> add(one, double(double(input)))'], true]);
  });

  it('counts a rule that the meta-grammar forces, and sees when it spoils the DSL', async () => {
    const instance = 'instance i { train { (true, true) => true; } test { (true, false) => true; } }';
    const rules = (forced: string) => `rules S 1..1 from p; rules S 1..1 from ${forced};`;
    const proofFor = async (forced: string) =>
      prove(await settingOf(BITS, instance, rules(forced), 'goal strict;'), undefined, new Budget(1e6));
    expect(rulesOf((await proofFor('q | and(S, q)')).best?.dsl)).toEqual(['S -> p', 'S -> and(S, q)']);
    expect(await proofFor('q')).toMatchObject({ best: undefined, complete: true });
  });

  it('proves six rules among 1,201 optimal', async () => {
    const [problem] = await problemsOf(await plantedSpec(1));
    expect(prove(new Workbench(problem).setting(ALL), undefined, new Budget(20_000_000))).toMatchObject({
      best: { solved: 20 },
      complete: true,
    });
  });

  it('returns what it has when it is interrupted', async () => {
    const setting = await settingOf(NUMBERS, odd, 'rules S 1..2 from two | add(S, two);');
    expect(prove(setting, undefined, new Budget(1e9, () => 'cancelled'))).toMatchObject({
      complete: false,
      exhausted: false,
    });
  });
});

describe('explainNone', () => {
  const isP = 'instance isP { train { (true, false) => true; (false, true) => false; } }';
  const isQ = 'instance isQ { train { (true, false) => false; (false, true) => true; } }';
  const explain = async (instances: string, rules: string, options = '', budget = new Budget(1e8)) =>
    explainNone(await settingOf(BITS, instances, rules, options), budget);

  it('shows the examples that the base language cannot get right', async () => {
    const flip = 'instance flip { train { (false, false) => false; (true, true) => false; (true, false) => false; } }';
    expect(await explain(isP + flip, 'rules S 1..* from @any;')).toEqual({
      conflict: ['flip'],
      explanation: {
        reason: 'base-language',
        minimal: true,
        text:
          'No DSL of the meta-grammar solves flip. The base language cannot solve flip, ' +
          'so no meta-grammar would help: no expression is right on its example (true, true) => false.',
      },
    });
  });

  it('shows a solution that the meta-grammar cannot express', async () => {
    const { conflict, explanation } = await explain(isP + isQ, 'rules S 1..2 from p | and(S, S);');
    expect([conflict, explanation.reason]).toEqual([['isQ'], 'meta-grammar']);
    expect(explanation.text).toContain('The base language has one, such as q, but no DSL derives it or any other.');
  });

  it('shows that one DSL has no room for both solutions', async () => {
    const { conflict, explanation } = await explain(isP + isQ, 'rules S 1..1 from p | q;');
    expect([conflict, explanation.reason]).toEqual([['isP', 'isQ'], 'meta-grammar']);
    expect(explanation.text).toContain(
      '{ S -> p; } has a solution for isP but none for isQ, which the base language solves by q.',
    );
  });

  it('shows a DSL and the overfit that it lets in', async () => {
    const both =
      'instance both { train { (true, true) => true; } ' + 'test { (true, false) => false; (false, true) => false; } }';
    const { explanation } = await explain(both, 'rules S 1..2 from p | and(S, q);');
    expect(explanation.reason).toBe('overfit');
    expect(explanation.text).toContain(
      'under { S -> p | and(S, q); } the solution and(p, q) of both costs 2, ' +
        'but p fits the training examples at cost 1 and gets the test example (true, false) => false wrong.',
    );
  });

  it('names one instance under require most, where each is a conflict', async () => {
    const { conflict, explanation } = await explain(isP + isQ, 'rules S 1..1 from and(p, q);', 'require most;');
    expect(conflict).toEqual(['isP']);
    expect(explanation.text).toMatch(/^No DSL of the meta-grammar solves even one instance/);
  });

  it('says that the conflict may not be minimal if a limit comes first', async () => {
    const { conflict, explanation } = await explain(
      isP + isQ,
      'rules S 1..1 from p;',
      '',
      new Budget(1e8, () => 'time'),
    );
    expect(conflict).toContain('isQ');
    expect(explanation).toMatchObject({
      reason: 'undetermined',
      minimal: false,
      text: expect.stringContaining('may not be minimal'),
    });
  });
});

describe('listSolutions', () => {
  it('keeps the best DSL, and does not claim a whole list, while a check is unknown', async () => {
    const setting = await settingOf(
      NUMBERS,
      'instance i { train { 0 => 1; } }',
      'rules S 1..2 from one | two | add(S, two);',
    );
    const { best } = prove(setting, undefined, new Budget(1e6));
    const { dsls, complete } = listSolutions(setting, best!, 3, new Budget(300_000));
    expect([dsls.map(rulesOf), complete]).toEqual([[['S -> one']], false]);
  });
});

it('gives the empty solution set once none is proved, however many values there are', async () => {
  const [problem] = await problemsOf(`${NUMBERS}
    instances I for L {
      instance a { train { 0 => 1; } test { 1 => 1; } }
      instance b { train { 0 => 1; } test { 1 => 2; } }
    }
    synthesize Main { instances I; goal strict; }`);
  const result = await runTask({ ...problem, solutionSet: true }, { interruption: () => undefined });
  expect(result).toMatchObject({ verdict: 'none', conflict: ['a', 'b'], solutionSet: { complete: true } });
  expect(result.solutionSet.meta.productions.map(printRule)).toEqual(['Top1 -> @root(@end)']);
});
