import { expect, test } from 'vitest';
import { namesDropped, withRules } from '../../../server/src/synthesis/gain/drafts.js';
import { term } from '../../../server/src/trees/term.js';

test('a proposal lapses once another has made a nonterminal that it names unreachable', () => {
  const rules = [
    { lhs: 'S', rhs: term('p') },
    { lhs: 'S', rhs: term('not', term('T')) },
    { lhs: 'T', rhs: term('q') },
  ];
  const earlier = { nonterminals: ['S', 'T'].map((name) => ({ name, params: [], sort: 'formula' })), rules };
  const later = withRules(earlier, rules.toSpliced(1, 1))!;
  const adding = (symbol: string) => ({
    removed: [],
    added: [[{ lhs: 'S', rhs: term('G', term(symbol)) }, 1] as const],
    promise: 0,
  });
  expect(namesDropped(adding('T'), earlier, later)).toBe(true);
  expect(namesDropped(adding('S'), earlier, later)).toBe(false);
  expect(namesDropped(adding('T'), earlier, earlier)).toBe(false);
});
