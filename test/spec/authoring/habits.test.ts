import { expect, test } from 'vitest';
import { applyEdits } from '../../../server/src/spec/finding.js';
import { BASE, marked } from '../../support/marked-spec.js';

const body = (expression: string) =>
  `language M { enum E { A, B } input x: int, e: E; output bool; op f: bool = ${expression}; }`;
const example = (text: string) => `${BASE}instances I for L { instance i { train { ${text} } test { 2 => false; } } }`;
const meta = (lines: string) => `${BASE}meta M for L { nonterminal S: bool; ${lines} }`;

function errorsIn(text: string) {
  const { analysis } = marked(text);
  return analysis.findingsIn(analysis.root).filter(({ code }) => /^(syntax|unknown-)/.test(code));
}

// `[wrong/right]` is what was written and what is meant.
test.each([
  body('x [=/==] 1'),
  body('if x [=/==] 1 then true else false'),
  body('let y = x; (y [=/==] 1)'),
  body('x [===/==] 1'),
  body('x [<>/!=] 1'),
  body('x > 0 [and/&&] x < 9'),
  body('(x > 0 [or/||] x < 9)'),
  body('[not /!]f'),
  body('x [mod/%] 2 == 0'),
  body('match e { A [->/=>] true, _ => false }'),
  body('[True/true]'),
  body('x > 0 || [FALSE/false]'),
  example('1 [->/=>] true;'),
  example('1 [=/=>] true;'),
  example('1 => [True/true];'),
  'language R = regex; instances I for R { instance i { train { "a" => [False/false]; } } }',
  'language M { input x: int; output [boolean/bool]; op f: bool = true; }',
  'language M { input x: [Integer/int]; output bool; op f: bool = true; }',
  'language M { input x: list<[str/string]>; output bool; op f: bool = true; }',
  'language M { input x: [float/real]; output bool; op f: bool = true; }',
  `${BASE}dsl D for L { S: [boolean/bool] -> big; }`,
  `${BASE}dsl D for L { S: bool [=>/->] big; }`,
  `${BASE}dsl D for L { S: bool [=/->] big; }`,
  `${BASE}meta M for L { nonterminal S: [boolean/bool]; rules S 1 from big; }`,
  meta('rules S 1 from [any/@any] size 3;'),
  meta('rules S 1 from not([any/@any]) size 3;'),
  meta('rules S 1 from B; B [=>/->] big;'),
  meta('rules S 1 from B; B [=>/->] big | not(B);'),
])('the first quick fix mends a habit from another language: %#', (source) => {
  const [wrong, right] = ['$1', '$2'].map((side) => source.replace(/\[([^/]+)\/([^\]]+)\]/, side));
  const fix = errorsIn(wrong).find(({ fixes }) => fixes?.length)?.fixes?.[0];
  expect(applyEdits(wrong, fix?.edits ?? [])).toBe(right);
  expect(errorsIn(right)).toEqual([]);
});

test.each([body('x > 0 -> x > 1'), body('let y: int = 1; true'), 'language M { op f = 1; }'])(
  'no mark is offered where that would not help: %#',
  (source) => {
    expect(errorsIn(source)[0].fixes).toBeUndefined();
  },
);
