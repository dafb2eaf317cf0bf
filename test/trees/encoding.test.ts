import { expect, test } from 'vitest';
import { decodeDsl, encodeDsl } from '../../server/src/trees/encoding.js';
import { containsDsl } from '../../server/src/trees/membership.js';
import { compileMeta } from '../../server/src/trees/rule-space.js';
import { printTerm } from '../../server/src/trees/term.js';
import { rulesOf, SIGNATURE, symbolOf } from '../support/meta-text.js';

const nonterminals = ['S: int', 'M(int): int'].map(symbolOf);
const dsl = { nonterminals, rules: rulesOf('S -> M(S); M -> g($1, $1); S -> a') };

test('a DSL is a tree with its rules down the right spine, and back', () => {
  expect(printTerm(encodeDsl(dsl))).toBe('@root(@lhs(S, M(S), @lhs(M, g($1, $1), @lhs(S, a, @end))))');
  expect(decodeDsl(encodeDsl(dsl), nonterminals)).toEqual(dsl);
});

test('the meta-grammar that derives only that tree has the DSL', () => {
  const space = compileMeta({ nonterminals, lines: [], productions: [{ lhs: 'Top', rhs: encodeDsl(dsl) }] }, SIGNATURE);
  expect([containsDsl(space, dsl), containsDsl(space, dsl.rules.slice(0, 2))]).toEqual([true, false]);
});

test.each([
  ['@lhs(S, a, @end)', 'begins with @lhs(_, _, _)'],
  ['@root(@lhs(S, a, b))', 'Rule 2 must be'],
  ['@root(@lhs(T, a, @end))', 'Rule 1 has T on its left'],
])('%s is no grammar', (tree, message) => {
  expect(() => decodeDsl(rulesOf(`_ -> ${tree}`)[0].rhs, nonterminals)).toThrow(message);
});
