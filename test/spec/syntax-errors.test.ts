import { expect, test } from 'vitest';
import { BASE } from '../support/marked-spec.js';
import { loadText } from '../support/spec.js';

const member = (text: string) => `language M { enum C { Red } input x: int, xs: list<int>; output bool; ${text} }`;
const body = (text: string) => member(`op a: bool = ${text};`);

test.each([
  [body('x > 0 and x < 3'), '`&&`, `||` and `!`'],
  [body('not true'), '`&&`, `||` and `!`'],
  [body('x = 1'), 'Equality is `==`'],
  [body('true ==> true'), '`!a || b`'],
  [body('x ** 2 > 0'), '`pow(a, b)`'],
  [body('if x > 0 { true } else { false }'), '`if c then a else b`'],
  [body('match Red { Red -> true }'), 'A match is written'],
  [body('match Red { Red => true; }'), 'A match is written'],
  [body('any(xs, (y) => y > 0)'), 'no function values'],
  [body('forall y in xs { y > 0 }'), '`forall x in xs: condition`'],
  [body('all(y > 0 for y in xs)'), 'brackets of its own'],
  [body('xs.length > 0'), '`len(xs)`'],
  [body('.5 > 0'), 'a digit on each side'],
  [body('{y + 1 | y in xs && y > 0} == {}'), 'Nothing binds `y`. A comprehension is written'],
  [body('True'), 'Did you mean `true`?'],
  [member('op a(b: bool) = b;'), 'An operator is written'],
  [member('op a: money = 1;'), 'The sorts are `bool`, `int`, `real`, `string`, `C`, `list<T>` and `set<T>`.'],
  [member('enum Truth { true, maybe }'), '`true` is already a Boolean'],
  [`${BASE}meta M for L { nonterminal S: bool; rules S from big; }`, '`rules S 1..3 from Body;`'],
  [`${BASE}instances I for L { instance i { train { 1 -> true; } } }`, 'An example is written'],
])('a habit from another language gets one error that shows the form: %#', async (text, hint) => {
  expect((await loadText(text)).diagnostics).toMatchObject([{ message: expect.stringContaining(hint) }]);
});

test.each([body('{true | x in xs} == {true}'), `${BASE}dsl D for L { S(): bool -> big(); }`])(
  'what only looks like a slip loads: %#',
  async (text) => {
    expect((await loadText(text)).diagnostics).toEqual([]);
  },
);

test.each([
  ['language M {', 'op a: bool = 1 <', 'op b: bool = ; }'],
  ['language M {', 'output', 'op b: bool = ; }'],
  ['meta M for L {', 'rules', 'Body -> ; }'],
  ['dsl D for L {', 'S: bool -> and(big,', 'T: bool -> ; }'],
  ['synthesize T {', 'timeout', 'goal strict 1; }'],
])('a half-typed statement is marked on its own line, and the next is still read: %s %s', async (...lines) => {
  expect((await loadText(lines.join('\n  '))).diagnostics).toMatchObject([
    { line: 2, message: expect.stringContaining('unfinished') },
    { line: 3, message: expect.stringContaining('but found') },
  ]);
});
