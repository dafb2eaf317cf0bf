import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dslSize, type Dsl } from '../../server/src/trees/grammar.js';
import {
  barrenMetaNonterminals,
  isEmpty,
  isFiniteSpace,
  macroNesting,
  mostRules,
  rulelessNonterminals,
  sampleTerms,
  smallestMember,
  unreachableMetaNonterminals,
} from '../../server/src/trees/meta-analysis.js';
import { compileMeta } from '../../server/src/trees/rule-space.js';
import { printTerm, type Term } from '../../server/src/trees/term.js';
import { bruteDsls } from '../support/brute-force.js';
import { metaOf, SIGNATURE, spaceOf } from '../support/meta-text.js';
import { metas } from './random-metas.js';

const MACRO = 'nonterminal M(int): int;';
const nesting = ({ symbol, args }: Term): number => Number(symbol === 'M') + Math.max(0, ...args.map(nesting));

test('the analyses of a finite space agree with a list of its DSLs', () => {
  fc.assert(
    fc.property(metas(), ({ signature, meta }) => {
      const space = compileMeta(meta, signature);
      const dsls = bruteDsls(signature, meta);
      expect(isEmpty(space)).toBe(dsls.length === 0);
      expect(isFiniteSpace(space)).toBe(true);
      const smallest = smallestMember(space) as Dsl | undefined;
      expect(smallest && dslSize(smallest)).toBe(dsls[0] && dslSize(dsls[0]));
      const depth = Math.max(0, ...dsls.flatMap(({ rules }) => rules.map(({ rhs }) => nesting(rhs))));
      expect(macroNesting(space)).toEqual({ bounded: true, depth });
      const most = Math.max(0, ...dsls.map(({ rules }) => rules.length));
      if (meta.lines.length === meta.nonterminals.length) expect(mostRules(space)).toBe(most);
      else expect(mostRules(space)).toBeGreaterThanOrEqual(most);
    }),
    { seed: 6, numRuns: 100 },
  );
});

test('a cycle makes the rules infinitely many only if a DSL can use it', () => {
  expect(isFiniteSpace(spaceOf('rules S 1..1 from T; T -> a | f(T)'))).toBe(false);
  expect(isFiniteSpace(spaceOf('rules S 1..* from T size 9; T -> a | f(T)'))).toBe(true);
  expect(isFiniteSpace(spaceOf('rules S 1..1 from T; T -> a | g(T, U); U -> f(U)'))).toBe(true);
});

test('the most rules in a DSL', () => {
  expect(mostRules(spaceOf('rules S 1..* from a | b'))).toBe(2);
  expect(mostRules(spaceOf('rules S 1..3 from @any; rules S 0..2 from @any'))).toBe(5);
  expect(mostRules(spaceOf('rules S 1..* from @any'))).toBe(Infinity);
});

test('macro nesting is bounded unless a call lies on a cycle', () => {
  expect(macroNesting(spaceOf(`${MACRO} rules S 1..1 from T; T -> f(T) | M(U); U -> a | g(U, M(a))`))).toEqual({
    bounded: true,
    depth: 2,
  });
  expect(macroNesting(spaceOf(`${MACRO} rules S 1..1 from @any size 4`))).toEqual({ bounded: true, depth: 3 });
  expect(macroNesting(spaceOf(`${MACRO} rules S 1..1 from T; T -> a | f(M(U)); U -> g(a, T)`))).toEqual({
    bounded: false,
    macro: 'M',
    cycle: ['U', 'g(...)', 'T', 'f(...)', 'M(...)', 'U'],
  });
  expect(macroNesting(spaceOf(`${MACRO} rules S 1..1 from @any`))).toEqual({
    bounded: false,
    macro: 'M',
    cycle: ['@any', 'M(...)', '@any'],
  });
});

test('a smallest member of a billion symbols is not spelled out', () => {
  const levels = Array.from({ length: 30 }, (_, at) => `L${at + 1} -> g(L${at}, L${at})`).join('; ');
  expect(smallestMember(spaceOf(`rules S 1..1 from L30; L0 -> a; ${levels}`))).toBe('too-large');
});

test('finds nonterminals that are of no use', () => {
  const meta = metaOf(`nonterminal S: int; nonterminal A: int; nonterminal B: int; nonterminal Spare: int;
    rules S 1..1 from T | Loop; rules B 0..1 from Loop; T -> a | g(A, B); Loop -> f(Loop) | g(T, Loop); Lost -> @any`);
  expect(barrenMetaNonterminals(meta)).toEqual(['Loop']);
  expect(unreachableMetaNonterminals(meta)).toEqual(['Lost']);
  expect(rulelessNonterminals(compileMeta(meta, SIGNATURE))).toEqual(['A', 'B']);
  expect(unreachableMetaNonterminals(metaOf('Top -> @root(L); L -> @lhs(S, T, @end); T -> a; U -> T'))).toEqual(['U']);
});

test('sample terms are the smallest that are well sorted', () => {
  const meta = metaOf(`nonterminal S: int; ${MACRO} Top -> @root(@lhs(S, T, @end)); T -> f(T) | $1 | p | a`);
  expect(sampleTerms(meta, SIGNATURE, 'T', 5).map(printTerm).sort()).toEqual(['$1', 'a', 'f($1)', 'f(a)', 'p']);
  expect(sampleTerms(meta, SIGNATURE, 'Top', 5)).toEqual([]);
});
