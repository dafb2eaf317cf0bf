import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../server/src/support/budget.js';
import { dslSize, printRule } from '../../server/src/trees/grammar.js';
import { admitsRule, completeDsl, containsDsl, whyNotMember } from '../../server/src/trees/membership.js';
import { compileMeta } from '../../server/src/trees/rule-space.js';
import { bruteDsls, bruteMember, bruteRules } from '../support/brute-force.js';
import { rulesOf, spaceOf, symbolOf } from '../support/meta-text.js';
import { randomDsl } from '../support/random-grammars.js';
import { metas } from './random-metas.js';

const contains = (meta: string, dsl: string) => containsDsl(spaceOf(meta), rulesOf(dsl));
const chain = (length: number, leaf: string) => `${'f('.repeat(length)}${leaf}${')'.repeat(length)}`;
const chains = (count: number, leaf: string) =>
  Array.from({ length: count }, (_, index) => chain(index, leaf)).join(' | ');

describe('containsDsl', () => {
  test.each([false, true])('agrees with trying every listing (infinite: %s)', (infinite) => {
    const answers = new Set<boolean>();
    fc.assert(
      fc.property(metas({ infinite }), ({ signature, meta, random }) => {
        const space = compileMeta(meta, signature);
        const pool = [
          ...bruteRules(signature, meta, infinite ? 3 : 20),
          ...randomDsl(random, signature).rules.slice(0, 1),
        ];
        for (let round = 0; round < 20; round++) {
          const dsl = { nonterminals: meta.nonterminals, rules: random.list(1, 5, () => random.pick(pool)) };
          const expected = bruteMember(signature, meta, dsl);
          answers.add(expected);
          expect(containsDsl(space, dsl)).toBe(expected);
          expect(whyNotMember(space, dsl) === undefined).toBe(expected);
        }
      }),
      { seed: 1, numRuns: 120 },
    );
    expect(answers.size).toBe(2);
  });

  test('takes the rules in any order, and repeats one to meet a lower limit', () => {
    expect(contains('rules S 3..3 from a | b', 'S -> a')).toBe(true);
    expect(contains('rules S 1..1 from a | b', 'S -> a | a')).toBe(true);
    expect(contains('rules S 1..1 from a | b', 'S -> a | b')).toBe(false);
    expect(contains('Top -> @root(@lhs(S, a, @lhs(S, b, @end)))', 'S -> b | a')).toBe(true);
  });

  test('moves a rule to another line to make room', () => {
    const meta = 'rules S 1..1 from a | b; rules S 1..1 from a';
    expect([contains(meta, 'S -> a | b'), contains(meta, 'S -> a'), contains(meta, 'S -> b')]).toEqual([
      true,
      true,
      false,
    ]);
  });

  test('keeps the start that the first line names, even if that line gives no rule', () => {
    const meta = 'nonterminal A: int; rules S 0..1 from a; rules A 1..1 from a; rules S 0..1 from b';
    expect(contains(meta, 'S -> b; A -> a')).toBe(true);
    expect(contains(meta, 'A -> a; S -> b')).toBe(false);
    expect(contains(meta, 'A -> a')).toBe(false);
  });

  test('takes few steps for sixty rules on overlapping lines', () => {
    const space = spaceOf(`rules S 1..20 from A; rules S 0..20 from A | B; rules S 0..20 from B | f(A);
      A -> a | f(A); B -> b | f(B)`);
    const check = (as: number, bs: number) =>
      containsDsl(space, rulesOf(`S -> ${chains(as, 'a')} | ${chains(bs, 'b')}`), new Budget(100_000));
    expect([check(20, 40), check(19, 41), check(45, 15), check(31, 30)]).toEqual([true, false, true, false]);
  });
});

describe('completeDsl', () => {
  test('gives a smallest member that includes the rules, or proves that there is none', () => {
    fc.assert(
      fc.property(metas(), ({ signature, meta, random }) => {
        const space = compileMeta(meta, signature);
        const members = bruteDsls(signature, meta);
        const pool = bruteRules(signature, meta, 20);
        for (let round = 0; round < 8; round++) {
          const rules = random.list(0, 3, () => random.pick(pool));
          const smallest = members.find(
            (member) =>
              member.rules[0].lhs === (rules[0] ?? member.rules[0]).lhs &&
              rules.every((rule) => member.rules.map(printRule).includes(printRule(rule))),
          );
          const completed = completeDsl(space, rules);
          expect(completed && dslSize({ rules: completed })).toBe(smallest && dslSize(smallest));
          if (completed) expect(bruteMember(signature, meta, { rules: completed })).toBe(true);
        }
        const used = new Set(members.flatMap(({ rules }) => rules.map(printRule)));
        for (const rule of pool) expect(admitsRule(space, rule)).toBe(used.has(printRule(rule)));
      }),
      { seed: 2, numRuns: 80 },
    );
  });

  test('takes few steps to give each of twenty nonterminals the rule that it must have', () => {
    const lines = Array.from({ length: 20 }, (_, at) => `nonterminal A${at}: int; rules A${at} 1..3 from a | f(a)`);
    const space = spaceOf(`rules S 1..1 from a; ${lines.join('; ')}`);
    expect(completeDsl(space, rulesOf('S -> a'), new Budget(1_000_000))).toHaveLength(21);
  });

  test('prefers one rule that serves two lines to the smallest for each', () => {
    const space = spaceOf('rules S 1..1 from f(a) | g(a, b); rules S 1..1 from f(b) | g(a, b)');
    expect(completeDsl(space, [])!.map(printRule)).toEqual(['S -> g(a, b)']);
  });
});

describe('whyNotMember', () => {
  const space = spaceOf('nonterminal A: int; rules S 1..2 from a | b | f(A); rules A 1..1 from a');
  const why = (dsl: string, ...declared: string[]) =>
    whyNotMember(space, { nonterminals: ['S: int', ...declared].map(symbolOf), rules: rulesOf(dsl) });

  test.each([
    ['S -> a | f(a); A -> a', 'A: int', 'rule', 1, 'has no rule S -> f(a)'],
    ['S -> a | b; A -> a; S -> f(A)', 'A: int', 'too-many', 3, 'no room for S -> f(A)'],
    ['S -> a', 'A: int', 'missing', undefined, 'a further rule of A'],
    ['A -> a; S -> a', 'A: int', 'start', 0, 'start at S'],
    ['S -> a | f(A); A -> a', 'A: bool', 'sort', 1, 'declares A: int'],
    ['S -> a | f(B)', 'B: int', 'sort', 1, 'no nonterminal B'],
  ])('%s with %s', (dsl, declared, reason, rule, message) => {
    const found = why(dsl, declared)!;
    expect([found.reason, found.rule]).toEqual([reason, rule]);
    expect(found.message).toContain(message);
  });

  test('ignores a nonterminal that no rule mentions', () => {
    expect(why('S -> a; A -> a', 'A: int', 'Spare: bool')).toBeUndefined();
  });

  test('says that it cannot tell, where the listings are too many to try', () => {
    // Each of 23 places lists any one of 24 rules, and all 24 are wanted.
    const place = (next: number) =>
      Array.from({ length: 24 }, (_, at) => `@lhs(S, ${chain(at, 'a')}, L${next})`).join(' | ');
    const levels = Array.from({ length: 23 }, (_, at) => `L${at} -> ${place(at + 1)}`);
    const hard = spaceOf(`Top -> @root(L0); ${levels.join('; ')}; L23 -> @end`);
    const all = { nonterminals: hard.nonterminals, rules: rulesOf(`S -> ${chains(24, 'a')}`) };
    expect(whyNotMember(hard, all)?.reason).toBe('too-large');
  });
});
