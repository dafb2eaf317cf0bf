import { describe, expect, test } from 'vitest';
import { standaloneSyntax } from '../../../server/src/spec/syntax/syntax-module.js';
import { accepted } from '../../support/completions.js';
import { BASE } from '../../support/marked-spec.js';
import { problemsOf } from '../../support/spec.js';

const { Parser } = standaloneSyntax();
const FILES = { 'base.dsls': '', 'data/a.csv': 'x,output\n1,true\n2,false\n', 'data/b.csv': 'x,output\n1,true\n' };

const language = (members: string) => `language M {\n  enum E { A, B }\n  input e: E, xs: list<int>;\n  ${members}\n}`;
const body = (expression: string) => language(`op f(a: int): int = ${expression};`);
const instances = (members: string) => `${BASE}instances I for L {\n  ${members}\n}`;
const dsl = (rules: string) => `${BASE}dsl D for L {\n  ${rules}\n}`;
const meta = (lines: string) => `${BASE}meta M for L {\n  nonterminal S: bool;\n  ${lines}\n}`;
const task = (kind: string, options: string) =>
  `${meta('rules S 1 from big;')}\ndsl D for L { S: bool -> big; }\n${kind} T {\n  ${options}\n}`;

const PLACES = {
  'an empty spec': '‸',
  'between blocks': `${BASE}‸\ncheck C { }`,
  'a half-typed block': `${BASE}syn‸`,
  'an import': 'import "‸";',
  "after a language's name": 'language T ‸',
  'a built-in': 'language T = ‸',
  'a built-in before its semicolon': 'language T = l‸;',
  'a built-in to extend': 'language T extends ‸',
  "after a block's name": `${BASE}dsl D ‸`,
  "after a block's name, before its body": `${BASE}dsl D ‸ { }`,
  "a block's language": `${BASE}meta M for ‸`,
  "a block's language, before its body": `${BASE}meta M for ‸ { }`,
  'a member': language('‸'),
  'a member before another': language('o‸\n  output int;'),
  'a member of an extension': 'language T extends ltl {\n  ‸\n}',
  'a sort': language('output ‸;'),
  "a parameter's sort": language('op f(a: ‸): int = 1;'),
  "an element's sort": language('sort S = set<(int, ‸)>;'),
  'an operand': body('‸'),
  'an argument': body('max(a, ‸)'),
  'after an operand': body('a ‸'),
  'after a condition': body('if a > 0 ‸'),
  'after a branch': body('if a > 0 then 1 ‸'),
  "after a fold's start": body('fold t = 0 ‸'),
  'after a bound name': body('forall x ‸: true'),
  "after a list's first item": body('[a ‸]'),
  'in a comprehension': body('[x for x in xs ‸]'),
  'a pattern': body('match e { ‸ => 1 }'),
  'a base rule': language('op one: int = 1; output int; grammar { ‸ }'),
  'a start': language('op one: int = 1; output int; grammar { N: int -> one; start ‸ }'),
  'in instances': instances('‸'),
  'a path': instances('from "data/‸";'),
  "a data source's option": instances('from "data/*.csv" ‸;'),
  'a part': instances('from "data/*.csv" part 1 ‸;'),
  'in an instance': instances('instance i { ‸ }'),
  'an example': instances('instance i { train { 1 => true; ‸ } }'),
  "an example's input": instances('instance i { train { ‸ => true; } }'),
  "an example's output": instances('instance i { train { 1 => ‸; } }'),
  'a rule': dsl('‸'),
  "a nonterminal's sort": dsl('S: ‸ -> big;'),
  'a term': dsl('S: bool -> big | ‸;'),
  "a term's argument": dsl('S: bool -> big; F(bool): bool -> and(‸, big);'),
  'after a term': dsl('S: bool -> big ‸ | not(S);'),
  'in a meta-grammar': meta('‸'),
  'what to keep': meta('keep ‸'),
  "a line's nonterminal": meta('rules ‸ 1 from big;'),
  "after a line's count": meta('rules S 1..3 ‸;'),
  "a line's term": meta('rules S 1..3 from ‸;'),
  "after a line's term": meta('rules S 1..3 from big ‸;'),
  "after a line's size": meta('rules S 1..3 from big size 3 ‸;'),
  "a production's term": meta('Top -> @root(R); R -> @end | ‸;'),
  'in a check': task('check', '‸'),
  'in a synthesis': task('synthesize', 'inst‸\n  goal strict;'),
  "an option's block": task('check', 'instances ‸'),
  "an option's word": task('synthesize', 'require ‸;'),
};

describe('each completion leaves a spec without a syntax error', () => {
  test.each(Object.entries(PLACES))('%s', (_, source) => {
    const results = [...accepted(source, FILES)];
    expect(results.length).toBeGreaterThan(0);
    expect(results.filter(([, { text }]) => Parser.parseSpec(text).findings.length > 0)).toEqual([]);
  });
});

test('`inst` in a task gives the option, and no block', () => {
  const results = accepted(task('check', 'inst‸'));
  expect([...results.keys()].join(' ')).toBe('instances holdout dsl meta goal order require timeout');
  expect(results.get('instances')?.text).toBe(task('check', 'instances Tasks;'));
});

test('the blocks, with their defaults, make a valid spec together', async () => {
  let spec = '';
  for (const label of ['language', 'instances from', 'dsl', 'meta', 'meta tree', 'check', 'synthesize']) {
    spec = accepted(`${spec}\n‸`, FILES).get(label)!.text;
  }
  const problems = await problemsOf(spec, FILES);
  expect(problems.map(({ task, instances: { length } }) => [task, length])).toEqual([
    ['Audit', 2],
    ['Main', 2],
  ]);
});
