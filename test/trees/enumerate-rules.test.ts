import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../server/src/support/budget.js';
import { Random } from '../../server/src/support/random.js';
import { countRules, rulesBySize, sampleRule } from '../../server/src/trees/enumerate-rules.js';
import { printRule } from '../../server/src/trees/grammar.js';
import { compileMeta } from '../../server/src/trees/rule-space.js';
import { splits } from '../../server/src/trees/term-sizes.js';
import { termSize } from '../../server/src/trees/term.js';
import { bruteDsls, bruteRules } from '../support/brute-force.js';
import { spaceOf } from '../support/meta-text.js';
import { metas } from './random-metas.js';

test('a finite space lists and counts exactly the rules of its DSLs', () => {
  fc.assert(
    fc.property(metas(), ({ signature, meta }) => {
      const space = compileMeta(meta, signature);
      const expected = new Set(bruteDsls(signature, meta).flatMap(({ rules }) => rules.map(printRule)));
      expect([...rulesBySize(space)].map(printRule).sort()).toEqual([...expected].sort());
      expect(countRules(space)).toBe(BigInt(expected.size));
    }),
    { seed: 3, numRuns: 80 },
  );
});

test('an infinite space lists each rule once, by growing size', () => {
  fc.assert(
    fc.property(metas({ infinite: true, form: 'lines' }), ({ signature, meta }) => {
      const listed = [];
      for (const rule of rulesBySize(compileMeta(meta, signature))) {
        if (termSize(rule.rhs) > 4) break;
        listed.push(rule);
      }
      const sizes = listed.map(({ rhs }) => termSize(rhs));
      expect(sizes).toEqual(sizes.toSorted((a, b) => a - b));
      expect(listed.map(printRule).sort()).toEqual(bruteRules(signature, meta, 4).map(printRule).sort());
    }),
    { seed: 4, numRuns: 60 },
  );
});

test('a rule counts once, however many ways derive it', () => {
  const space = spaceOf(
    'rules S 1..2 from T | U size 5; rules S 0..1 from g(T, U) size 3; T -> a | g(T, U); U -> T | b | U',
  );
  // Two leaves, g(a, _) twice, and of size 5 g(g(a, _), _) four times and g(a, g(a, _)) twice.
  expect(countRules(space)).toBe(10n);
  expect([...rulesBySize(space)]).toHaveLength(10);
});

test('counts without listing', () => {
  const levels = (count: number) =>
    Array.from({ length: count }, (_, at) => `L${at + 1} -> g(L${at}, L${at})`).join('; ');
  expect(countRules(spaceOf(`rules S 1..1 from L6; L0 -> a | b; ${levels(6)}`))).toBe(2n ** 64n);
  expect(countRules(spaceOf(`rules S 1..1 from L40; L0 -> a | b; ${levels(40)}`))).toBe('too-large');
  expect(countRules(spaceOf('rules S 1..1 from @any'))).toBe('infinite');
});

test('gives up counting where the deterministic automaton is exponential', () => {
  const levels = Array.from(
    { length: 25 },
    (_, at) => `L${at + 1} -> f(L${at}) | g(b, L${at}); M${at + 1} -> M${at} | f(M${at}) | g(b, M${at})`,
  );
  const space = spaceOf(`rules S 1..1 from L25; L0 -> f(M25); M0 -> a; ${levels.join('; ')}`);
  expect(countRules(space)).toBe('too-large');
});

test('samples reach every rule within the size, and no other', () => {
  const space = spaceOf(
    'nonterminal M(int): int; rules S 1..1 from T; rules M 0..1 from f($1); T -> a | b | f(T) | g(T, T)',
  );
  const random = new Random(5);
  const sampled = new Set(Array.from({ length: 500 }, () => printRule(sampleRule(space, random, 3)!)));
  const small = [];
  for (const rule of rulesBySize(space)) {
    if (termSize(rule.rhs) > 3) break;
    small.push(printRule(rule));
  }
  expect([...sampled].sort()).toEqual(small.sort());
  expect(sampleRule(spaceOf('rules S 1..1 from f(a)'), random, 1)).toBeUndefined();
});

test('a size is shared among many arguments without trying each way that fails', () => {
  const args = Array<number>(40).fill(0);
  const budget = new Budget(200_000);
  const allows = (_: number, size: number) => (budget.spend(1), size >= 3);
  expect([...splits(args, 120, allows)]).toEqual([args.map(() => 3)]);
  expect([...splits(args.slice(0, 5), 17, allows)]).toHaveLength(15);
});
