import { expect, test } from 'vitest';
import { InputError } from '../../server/src/support/input-error.js';
import { rulesBySize } from '../../server/src/trees/enumerate-rules.js';
import { printRule } from '../../server/src/trees/grammar.js';
import { containsDsl } from '../../server/src/trees/membership.js';
import { isEmpty } from '../../server/src/trees/meta-analysis.js';
import { compileMeta, defaultMeta } from '../../server/src/trees/rule-space.js';
import { rulesOf, SIGNATURE, spaceOf, symbolOf } from '../support/meta-text.js';

const candidates = (meta: string) => [...rulesBySize(spaceOf(meta))].map(printRule).sort();

test('passes over what is ill-sorted, and parameters that a nonterminal lacks', () => {
  expect(
    candidates(`nonterminal M(bool): int; rules S 1..1 from T; rules M 0..1 from T;
    T -> a | p | f(p) | f(a, a) | $1 | pick($1, a, b) | pick($2, a, b) | unknown`),
  ).toEqual(['M -> a', 'M -> pick($1, a, b)', 'S -> a']);
});

test('passes over a listing whose start is a macro or has the wrong sort', () => {
  const declared = 'nonterminal B: bool; nonterminal M(int): int;';
  expect(
    candidates(`${declared} Top -> @root(L); L -> @lhs(B, p, @end) | @lhs(M, $1, @end) | @lhs(S, a, @end) | @end`),
  ).toEqual(['S -> a']);
  expect(isEmpty(spaceOf(`${declared} rules B 1..1 from p; rules S 1..1 from a`))).toBe(true);
});

test('`size` bounds whole rules, through meta nonterminals and `@any` alike', () => {
  expect(candidates('rules S 1..1 from g(T, @any) | T size 3; T -> a | f(T)')).toEqual([
    'S -> a',
    'S -> f(a)',
    'S -> f(f(a))',
    'S -> g(a, S)',
    'S -> g(a, a)',
    'S -> g(a, b)',
  ]);
});

test('follows unit productions round a cycle, in terms and in lists', () => {
  expect(
    candidates('Top -> Again; Again -> Top | @root(L); L -> K; K -> L | @lhs(S, T, K) | @end; T -> U | a; U -> T | b'),
  ).toEqual(['S -> a', 'S -> b']);
});

test('a line that must give a rule and has none leaves no DSL', () => {
  expect(isEmpty(spaceOf('nonterminal A: int; rules S 1..1 from a; rules A 1..1 from T; T -> f(T)'))).toBe(true);
  expect(candidates('nonterminal A: int; rules S 1..1 from a; rules A 0..1 from T; T -> f(T)')).toEqual(['S -> a']);
  expect(candidates('rules S 1..1 from a; rules S 0..0 from b')).toEqual(['S -> a']);
});

test('a chain of thousands of meta nonterminals does not overflow the stack', () => {
  const chain = Array.from({ length: 8000 }, (_, at) => `T${at} -> T${at + 1} | a`).join('; ');
  expect(candidates(`rules S 1..1 from T0; ${chain}; T8000 -> b`)).toEqual(['S -> a', 'S -> b']);
});

test.each(['rules S 1..1 from @any size 1000000000', 'rules S 1..1000000000 from @any'])('refuses %s', (meta) => {
  expect(() => spaceOf(meta)).toThrow(InputError);
});

test('the default has one nonterminal for each sort, under names that are free', () => {
  const signature = { ...SIGNATURE, nonterminals: ['S: int', 'Bool: set<int>'].map(symbolOf) };
  const meta = defaultMeta(signature);
  expect(meta.nonterminals).toEqual(['S2: int', 'Bool2: bool', 'SetInt: set<int>'].map(symbolOf));
  expect(containsDsl(compileMeta(meta, signature), rulesOf('S2 -> pick(Bool2, S, S2) | a; Bool2 -> p'))).toBe(true);
});
