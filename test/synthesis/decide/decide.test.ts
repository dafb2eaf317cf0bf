import { describe, expect, test } from 'vitest';
import { Budget } from '../../../server/src/support/budget.js';
import { searchChains } from '../../../server/src/synthesis/decide/chain-search.js';
import { decide } from '../../../server/src/synthesis/decide/decide.js';
import { searchWithFixedHelpers } from '../../../server/src/synthesis/decide/fixed-helpers.js';
import type { Setting } from '../../../server/src/synthesis/setting.js';
import { printRule } from '../../../server/src/trees/grammar.js';
import { BITS, counter, settingOf } from './settings.js';

const decideAll = (setting: Setting, smallerThan?: number) =>
  decide(setting, setting.instances.length, new Budget(20_000_000), smallerThan);
const outputs = (...values: number[]) =>
  values.map((value) => `instance to${value} { train { 0 => ${value}; } }`).join(' ');

describe('rules of any size', () => {
  const oneRule = 'nonterminal S: int; rules S 1..1 from @any;';

  test('finds a rule of 200 symbols, and proves that no shorter one will do', async () => {
    const setting = await settingOf(counter(211), outputs(199), oneRule);
    const decision = decideAll(setting);
    expect(decision.verdict === 'found' && decision.candidate.dsl.rules.map(printRule)).toEqual([
      expect.stringMatching(/^S -> (succ\(){199}(zero|given)\)+$/),
    ]);
    expect(decideAll(setting, 200).verdict).toBe('none');
  });

  test('finds that two of the instances conflict', async () => {
    const instances = `${outputs(3)} instance constant { train { 6 => 3; } }
      instance shift { train { 0 => 3; 1 => 4; } }`;
    expect(decideAll(await settingOf(counter(7), instances, oneRule))).toEqual({ verdict: 'none' });
  });

  test('counts how many instances can be solved together', async () => {
    const meta = 'nonterminal S: int; rules S 1..2 from T; T -> zero | succ(T);';
    const setting = await settingOf(counter(7), outputs(1, 2, 3, 4), meta);
    expect([2, 3].map((atLeast) => decide(setting, atLeast, new Budget()).verdict)).toEqual(['found', 'none']);
  });

  test('follows a table for hundreds of rows', async () => {
    const meta = 'nonterminal S: int; rules S 1..2 from zero | succ(S);';
    const instance = 'instance far { train { 0 => 300; } test { 1 => 300; } }';
    expect(decideAll(await settingOf(counter(307), instance, meta)).verdict).toBe('found');
  });

  test('finds several long rules in few steps, where a search by size alone would take very many', async () => {
    const language = `language L {
      input x: int; output bool;
      ${[1, 2, 4, 8].map((bit) => `op bit${bit}: bool = x % ${2 * bit} >= ${bit};`).join(' ')}
      op and(a: bool, b: bool): bool = a && b; op or(a: bool, b: bool): bool = a || b;
      op xor(a: bool, b: bool): bool = a != b; op not(a: bool): bool = !a;
    }`;
    // Each solution of the second overfits the first, so no DSL solves both at cost 1.
    const instances = `
      instance first { train { 4 => true; } test { 12 => true; 5 => true; 15 => true; 7 => true; 2 => false; } }
      instance second { train { 6 => true; } test { 4 => true; 5 => false; 7 => false; 10 => false; } }
      instance third { train { 15 => false; } test { 5 => false; 14 => false; 3 => false; 10 => false; } }`;
    const setting = await settingOf(language, instances, undefined, 'goal strict;');
    expect(decide(setting, 3, new Budget(2_000_000)).verdict).toBe('found');
  });

  test('works with the default meta-grammar and a base start', async () => {
    const positive = BITS.replace(/}$/, 'grammar { start F; F: bool -> p | q | and(F, F); } }');
    const negation = 'instance flip { train { (true, true) => false; } }';
    expect(decideAll(await settingOf(BITS, negation)).verdict).toBe('found');
    expect(decideAll(await settingOf(positive, negation)).verdict).toBe('none');
  });
});

describe('macros', () => {
  const declared = 'nonterminal S: int; nonterminal M(int): int;';

  test('adequacy is decided however deeply they nest', async () => {
    // One rule each gives one expression, and two rules of M give every count of a fixed step.
    const meta = (most: number) => `${declared} rules S 1..1 from T; rules M 1..${most} from U;
      T -> zero | M(T); U -> $1 | succ(succ(U)) | M(U);`;
    const verdict = async (most: number, ...values: number[]) =>
      decideAll(await settingOf(counter(4), outputs(...values), meta(most), 'goal adequate;')).verdict;
    expect([await verdict(2, 0, 2), await verdict(1, 0, 2), await verdict(2, 1)]).toEqual(['found', 'none', 'none']);
  });

  test('a DSL that calls ever new arguments and derives nothing that fits is cut off', async () => {
    const meta = `${declared} rules S 1..1 from M(zero) | M(given);
      rules M 1..2 from U | M(U); U -> $1 | succ(succ(U));`;
    const instances = `instance even { train { 1 => 2; } test { 3 => 2; } }
      instance odd { train { 1 => 3; } test { 3 => 1; } }`;
    expect(decideAll(await settingOf(counter(4), instances, meta))).toEqual({ verdict: 'none' });
  });

  test('an argument is charged where its parameter stands', async () => {
    // Through M the solution has depth 3, so the overfit at depth 2 comes first.
    const meta = (call: string) => `${declared} nonterminal A: int; nonterminal B: int;
      rules S 1..1 from ${call}; rules S 1..1 from B;
      rules M 1..1 from $1; rules A 1..1 from given; rules B 1..1 from zero;`;
    const instance = 'instance same { train { 0 => 0; } test { 1 => 1; } }';
    const verdict = async (call: string) => decideAll(await settingOf(counter(2), instance, meta(call))).verdict;
    expect([await verdict('M(given)'), await verdict('M(A)')]).toEqual(['found', 'none']);
  });
});

describe('operators of one parameter, beside a macro', () => {
  const dial = (modulus: number, turns: number[]) => `language L {
    input x: int; output int;
    op left: int = x; op succ(a: int): int = (a + 1) % ${modulus}; op turn(a: int): int = [${turns}][a];
  }`;
  const meta = (most: number, bodies: string) =>
    `nonterminal S: int; nonterminal M(int): int; rules S 1..${most} from @any; rules M 0..1 from ${bodies};`;

  test('one expression cannot solve two instances that clash', async () => {
    const instances = `instance i1 { train { 3 => 3; 5 => 5; 1 => 1; } }
      instance i2 { train { 3 => 0; 1 => 4; 2 => 5; } }`;
    const space = meta(1, '$1 | succ($1) | M(M($1))');
    const setting = await settingOf(dial(6, [5, 4, 5, 0, 2, 3]), instances, space, 'goal adequate;');
    expect(decide(setting, 2, new Budget(10_000))).toEqual({ verdict: 'none' });
  });

  test('a macro with two rules takes the chains for which the start has no room', async () => {
    const instances = `instance i1 { train { 0 => 1; } } instance i2 { train { 0 => 2; } } instance i3 { train { 0 => 5; } }`;
    const space = 'nonterminal S: int; nonterminal M(int): int; rules S 1..1 from @any; rules M 0..2 from @any;';
    const setting = await settingOf(dial(6, [5, 4, 5, 0, 2, 3]), instances, space, 'goal adequate;');
    const finding = searchChains(setting, new Budget());
    expect(finding?.verdict === 'found' && finding.rules.map(({ lhs }) => lhs)).toEqual(['S', 'M', 'M']);
  });

  test.each([
    [2, 'none'],
    [3, 'found'],
  ])('%i rules over four values give %s', async (most, verdict) => {
    const instances = `instance i1 { train { 3 => 3; 0 => 0; } } instance i2 { train { 0 => 1; 3 => 0; 1 => 2; } }
      instance i3 { train { 3 => 3; 1 => 1; 0 => 0; } } instance i4 { train { 3 => 1; 0 => 0; } }`;
    const space = meta(most, '$1 | turn(left) | M(succ(left))');
    const setting = await settingOf(dial(4, [0, 0, 2, 1]), instances, space, 'goal adequate;');
    expect(decide(setting, 4, new Budget(200_000)).verdict).toBe(verdict);
  });
});

describe('the open cases', () => {
  const anyRules = 'nonterminal S: int; nonterminal M(int): int; rules S 1..* from @any; rules M 0..* from @any;';
  const open = (instances: string, goal = 'strict') =>
    settingOf(counter(), instances, anyRules, `goal ${goal}; order size;`);

  test('an instance that contradicts itself has no DSL, over infinitely many values', async () => {
    expect(decideAll(await open('instance torn { train { 0 => 1; 0 => 2; } }', 'generalizing'))).toEqual({
      verdict: 'none',
    });
  });

  test('nor do instances whose solutions overfit each other, but only under strict', async () => {
    const rivals = `instance copy { train { 0 => 0; } test { 1 => 1; } } instance bystander { train { 5 => 7; } }
      instance constant { train { 0 => 0; } test { 1 => 0; } }`;
    expect(decideAll(await open(rivals))).toEqual({ verdict: 'none' });
    const finite = await settingOf(counter(9), rivals, 'nonterminal S: int; rules S 1..* from @any;', 'order size;');
    expect(decideAll(finite).verdict).toBe('found');
  });

  test('one instance may wait for another that does not wait for it', async () => {
    const instances = `
      instance late { train { (true, true) => true; (true, false) => true; } test { (false, true) => false; } }
      instance early { train { (true, true) => true; } test { (true, false) => false; (false, true) => true; } }`;
    expect(decideAll(await settingOf(BITS, instances, undefined, 'goal strict;')).verdict).toBe('found');
  });

  test('instances can be rivals through their values, with no example in common', async () => {
    const instances = `instance copy { train { 0 => 0; } test { 1 => 1; } }
      instance constant { train { 3 => 0; } test { 2 => 0; } }`;
    const language = counter(3).replace('= x;', '= x % 3;');
    expect(decideAll(await settingOf(language, instances, anyRules, 'goal strict; order size;'))).toEqual({
      verdict: 'none',
    });
  });

  test('a space in which no DSL is adequate has none that generalizes', async () => {
    const meta = `nonterminal S: int; nonterminal M(int): int; rules S 1..2 from T; rules M 1..1 from U;
      T -> zero | M(T); U -> $1 | succ(succ(U));`;
    const instances = [0, 2, 4].map(
      (value) => `instance to${value} { train { 0 => ${value}; } test { 1 => ${value}; } }`,
    );
    expect(decideAll(await settingOf(counter(6), instances.join(' '), meta, 'order size;'))).toEqual({
      verdict: 'none',
    });
  });

  test('without a proof it says what it ruled out, and why it may never end', async () => {
    const decision = decide(
      await open('instance below { train { 0 => -1; } test { 1 => -1; } }'),
      1,
      new Budget(300_000),
    );
    expect(decision).toEqual({
      verdict: 'unknown',
      exhausted: false,
      ruledOut: [expect.stringMatching(/up to size \d+ solves below/), expect.stringContaining('`order size`')],
    });
  });
});

describe('limits', () => {
  test('an interruption gives unknown', async () => {
    const setting = await settingOf(counter(), 'instance below { train { 0 => -1; } }');
    expect(decide(setting, 1, new Budget(Infinity, () => 'cancelled')).verdict).toBe('unknown');
  });

  test('a DSL that the checker cannot confirm gives unknown', async () => {
    // By depth the answer comes at once. By size, `replace_all` first builds a string past the limit.
    const long = `"${'a'.repeat(40)}"`;
    const setting = await settingOf(
      `language L = sygus(replace_all, "a", ${long});`,
      'instance fourfold { train { "ab" => "abababab"; } }',
      `nonterminal S: string; rules S 1..1 from StringInput; rules S 1..1 from concat(S, S);
       rules S 1..1 from replace_all(S, "a", ${long});`,
      'goal adequate; order size;',
    );
    expect(decideAll(setting)).toMatchObject({ verdict: 'unknown', exhausted: true });
  });

  test('a listing that must repeat a rule proves nothing about the size of DSLs', async () => {
    const meta = 'nonterminal S: int; Top -> @root(@lhs(S, T, @lhs(S, T, @end))); T -> succ(zero) | succ(T);';
    // `S -> succ(zero)` has size 2, and its only listing size 4.
    expect(decideAll(await settingOf(counter(3), outputs(1), meta), 3)).toEqual({
      verdict: 'unknown',
      exhausted: true,
      ruledOut: [],
    });
  });
});

describe('with fixed helpers', () => {
  const verdictOn = async (...parts: Parameters<typeof settingOf>) =>
    searchWithFixedHelpers(await settingOf(...parts), new Budget(5_000_000))?.verdict;

  test('a set whose values earlier ones have still counts, if a macro copies it', async () => {
    const both = 'instance both { train { (true, true) => true; (true, false) => false; (false, true) => false; } }';
    const meta = `nonterminal S: bool; nonterminal Twice(bool): bool; nonterminal Either(bool, bool): bool;
      rules S 1..1 from Twice(Choice); rules Twice 1..1 from and($1, $1); rules Either 1..2 from $1 | $2;
      Choice -> p | q | Either(Choice, Choice);`;
    expect(await verdictOn(BITS, both, meta)).toBe('found');
  });

  test.each([
    ['succ(succ($1))', 'none'],
    ['succ($1)', 'found'],
    // The start may then call itself, which this search does not follow.
    ['zero', undefined],
  ])('one rule of any size over a macro that gives its argument or %s gives %s', async (other, verdict) => {
    const meta = `nonterminal S: int; nonterminal M(int): int; rules S 1..1 from Body; rules M 0..2 from $1 | ${other};
      Body -> zero | S | succ(Body) | M(Body);`;
    const instances = other === 'zero' ? 'instance moved { train { 0 => 1; 1 => 2; } }' : outputs(1, 4, 6);
    expect(await verdictOn(counter(8), instances, meta)).toBe(verdict);
  });
});
