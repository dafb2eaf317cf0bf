import { describe, expect, test } from 'vitest';
import { completionsAt } from '../../../server/src/spec/authoring/completion.js';
import { BASE, marked } from '../../support/marked-spec.js';

function complete(source: string, snippets = false) {
  const { analysis, offset, workspace } = marked(source);
  return completionsAt(analysis, offset, workspace, snippets);
}
const labels = (source: string) =>
  complete(source)
    .map(({ label }) => label)
    .join(' ');
const meta = (lines: string) => `${BASE}meta M for L { nonterminal S: bool; nonterminal F(int): int;\n${lines}\n}`;

describe('a term is completed with the symbols of the sort that its place needs', () => {
  test.each([
    [`${BASE}dsl D for L { S: bool -> ‸ }`, 'S big less and not'],
    [`${BASE}dsl D for L { S: bool -> not(less(zero, ‸\n N: int -> zero; }`, 'N zero'],
    [`${BASE}dsl D for L { S: bool -> big; F(int, bool): bool -> and(b‸, big); }`, '$2 S F big less and not'],
    [`${BASE}dsl D for L { S: bool -> less(‸`, 'zero'],
    ['language M { output int; op a: int = 1; op p: bool = true; grammar { A: int -> ‸; } }', 'a A'],
    [meta('rules S 1..2 from less(‸); N -> zero; B -> big;'), 'F N zero @any'],
    [meta('rules S 1..2 from big; rules F 1..1 from Body;\nBody -> zero | ‸'), '$1 F Body zero @any'],
    [meta('rules S 1..2 from big; Unused -> ‸'), 'S F Unused big zero less and not @any'],
    [meta('Top -> @root(R); R -> @end | @lhs(‸'), 'S F'],
    [meta('Top -> @root(R); R -> @end | @lhs(S, big, @‸);'), 'R @lhs @end'],
  ])('%#', (source, expected) => {
    expect(labels(source)).toBe(expected);
  });

  test('with a placeholder for each argument, and in place of what was typed', () => {
    const source = 'language T = ltl;\ndsl D for T { S: formula -> an‸; }';
    expect(complete(source, true).find(({ label }) => label === 'and')?.textEdit).toEqual({
      range: { start: { line: 1, character: 28 }, end: { line: 1, character: 30 } },
      newText: 'and(${1:formula}, ${2:formula})',
    });
    expect(complete(source).find(({ label }) => label === 'and')?.textEdit?.newText).toBe('and');
  });
});

test.each([
  ['‸', 'import language instances dsl meta check synthesize'],
  [`${BASE}dsl D for ‸`, 'L'],
  [`${BASE}check C { ‸ }`, 'instances holdout dsl meta goal order require timeout'],
  [`${BASE}synthesize C { instances T‸ }`, 'Tasks'],
  [`${BASE}synthesize C { goal ‸; }`, 'generalizing adequate strict'],
  [meta('rules ‸'), 'S F'],
  [meta('rules S 1..2 from big ‸'), 'size cost'],
  ['language T = ltl; meta M for T { nonterminal S: ‸ }', 'formula bool int real string list set'],
  ['language M { enum E { A } op f(a: list<‸ }', 'E bool int real string list set'],
  ['language M { op f(a: int, ‸ }', ''],
  [
    'language M { enum E { A, B } input e: E; output E; } instances I for M { instance i { train { A => ‸ } } }',
    'A B true false',
  ],
  ['language T = ltl; instances I for T { from "*" train 2 ‸ }', 'test by part'],
  ['language M { op f: int = let a = 1 in a; ‸ }', 'input output op fun answer enum sort grammar'],
  ['// check ‸', ''],
  ['import "a‸";', ''],
])('keywords, blocks and sorts: %#', (source, expected) => {
  expect(labels(source)).toBe(expected);
});

test('built-ins are offered after `=`', () => {
  expect(labels('language T = ‸').split(' ')).toEqual(expect.arrayContaining(['ltl', 'regex', 'sygus']));
});

test('a body is completed with its locals first, and then inputs, helpers and the library', () => {
  const found = labels(
    'language M { input x: int; fun help(n: int): int = n;' +
      'op f(a: int): int = let (b, c) = (1, 2); forall i in [b]: ‸ }',
  );
  expect(found).toMatch(/^i c b a x help /);
  expect(found.split(' ')).toContain('abs');
});

test.each([
  ['import "‸";', ['base.dsls', 'shared/']],
  ['import "base.dsls"; import "shared/pl‸', ['plane.dsls']],
  ['import "missing/‸";', []],
  [`${BASE}instances I for L { from "‸"; }`, ['*.csv', 'a.csv', 'b.csv', 'shared/']],
  ['language T = ltl; instances I for T { from "shared/‸', ['one.trace']],
  [`${BASE}instances I for L { from "a.csv" by "‸"; }`, []],
])('a path is completed with the folders, and the files that it could name: %#', (source, expected) => {
  const names = ['base.dsls', 'a.csv', 'b.csv', 'c.trace', 'shared/plane.dsls', 'shared/one.trace', 'shared/two.sl'];
  const { analysis, offset, workspace } = marked(source, Object.fromEntries(names.map((name) => [name, ''])));
  const items = completionsAt(analysis, offset, workspace, false);
  expect(items.map(({ label }) => label).sort()).toEqual(expected);
});
