import { expect, test } from 'vitest';
import { MAX_NESTING, printSExpression, readSExpressions } from '../../server/src/formats/s-expression.js';
import { forSeeds } from '../support/builtins.js';
import { faultOf } from '../support/data-files.js';

test('reads atoms, strings and lists with their places', () => {
  expect(readSExpressions('; note (\n(f "a\n""b"";" |c d|) x ; end')).toEqual([
    {
      kind: 'list',
      line: 2,
      column: 1,
      items: [
        { kind: 'atom', text: 'f', line: 2, column: 2 },
        { kind: 'string', value: 'a\n"b";', line: 2, column: 4 },
        { kind: 'atom', text: 'c d', line: 3, column: 9 },
      ],
    },
    { kind: 'atom', text: 'x', line: 3, column: 16 },
  ]);
});

test.each([
  ['(a)\n (b (c)', '2:2: This "(" is never closed.'],
  ['(a))', '1:4: This ")" closes no bracket.'],
  ['(a "b"")', '1:4: The quote " that opens here is never closed.'],
  ['('.repeat(100_000), `1:${MAX_NESTING + 1}: Brackets are nested deeper than the limit of ${MAX_NESTING}.`],
])('locates a fault (%#)', (text, fault) => {
  expect(faultOf(() => readSExpressions(text))).toBe(fault);
});

test('reads what it prints', () => {
  forSeeds(200, (random) => {
    const text = () => random.list(0, 4, () => random.pick([...'ab"; ()\n\\é'])).join('');
    const node = (depth) =>
      depth > 0 && random.chance(0.6)
        ? { kind: 'list', items: random.list(0, 3, () => node(depth - 1)) }
        : random.pick([
            { kind: 'atom', text: text() },
            { kind: 'string', value: text() },
          ]);
    const tree = node(3);
    expect(readSExpressions(printSExpression(tree))).toMatchObject([tree]);
  });
});
